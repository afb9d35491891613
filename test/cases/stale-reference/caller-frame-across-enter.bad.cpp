#include <cassert>

#include "call-stack.h"
void Interpreter::call(int target) {
    Frame& caller = current();
    enter(target); // BUG
    caller.pc += 1; // BUG
}
int main() { Interpreter vm; vm.call(40); assert(vm.depth() == 2); }

#include <cassert>

#include "call-stack.h"
void Interpreter::call(int target) {
    Frame* frame = &current();
    frame->pc += 1;
    enter(target + frame->result);
    frame = &current();
    frame->result = 0;
}
int main() { Interpreter vm; vm.call(40); assert(vm.depth() == 2); }

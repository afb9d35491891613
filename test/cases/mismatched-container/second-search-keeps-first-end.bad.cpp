#include <cassert>
#include <string>

#include "symbol-table.h"
int SymbolTable::resolve(const std::string& name) const {
    Scope::const_iterator found = locals_.find(name);
    if (found != locals_.end()) return found->second.address;
    found = globals_.find(name);
    if (found != locals_.end()) // BUG
        return found->second.address; // BUG
    return -1;
}
int main() { SymbolTable t; t.defineGlobal("f", 8); assert(t.resolve("f") == 8); }

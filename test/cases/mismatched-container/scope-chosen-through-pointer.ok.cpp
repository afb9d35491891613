#include <cassert>
#include <string>

#include "symbol-table.h"
int SymbolTable::resolve(const std::string& name) const {
    const Scope* scope = &locals_;
    auto found = scope->find(name);
    if (found == locals_.end()) {
        scope = &globals_;
        found = scope->find(name);
    }
    return found == scope->end() ? -1 : found->second.address;
}
int main() { SymbolTable t; t.defineGlobal("f", 8); assert(t.resolve("f") == 8 && t.resolve("g") == -1); }

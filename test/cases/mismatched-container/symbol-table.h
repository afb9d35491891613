#pragma once
#include <string>
#include <unordered_map>

struct Symbol { int address = 0; };
class SymbolTable {
public:
    void defineGlobal(const std::string& n, int a) { globals_[n].address = a; }
    int resolve(const std::string& name) const;
private:
    using Scope = std::unordered_map<std::string, Symbol>;
    Scope locals_;
    Scope globals_;
};

#include <cassert>
#include <string>
#include <vector>

std::string trimLeft(const std::vector<char>& s) {
    std::vector<char>::const_iterator p = s.begin();
    while (*p == ' ' && p != s.end()) // BUG
        ++p;
    return std::string(p, s.end());
}
int main() { assert(trimLeft({' ', ' '}).empty()); }

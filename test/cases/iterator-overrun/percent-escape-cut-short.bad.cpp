#include <cassert>
#include <string>

std::string unescape(const std::string& in) {
    std::string out;
    for (auto it = in.begin(); it != in.end(); ++it) { // BUG
        if (*it == '\\') {
            ++it; // BUG
            out += *it == 'n' ? '\n' : *it; // BUG
        } else {
            out += *it;
        }
    }
    return out;
}
int main() { assert(unescape("ab\\").size() >= 2); }

#include <cassert>
#include <string>

std::string quote(std::string text) {
    for (auto c = text.begin(); c != text.end(); ++c) { // BUG
        if (*c == '"') {
            text.insert(c, '\\'); // BUG
            ++c; // BUG
        }
    }
    return text;
}
int main() { assert(quote("say \"hello\" now") == "say \\\"hello\\\" now"); }

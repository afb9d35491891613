#include <cassert>
#include <unordered_map>

class Glyphs {
    std::unordered_map<char, int> m_widths;
    static int measure(char c) { return c == 'i' ? 2 : 6; }
public:
    int width(char c)
    {
        auto cached = m_widths.find(c);
        if (cached == m_widths.end())
            m_widths.insert({c, measure(c)}); // BUG
        return cached->second; // BUG
    }
};
int main() { assert(Glyphs().width('i') == 2); }

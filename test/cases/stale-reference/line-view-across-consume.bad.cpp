#include <cassert>
#include <cstddef>
#include <string>
#include <string_view>

class LineReader {
    std::string m_buffer = "first line of the request\nsecond line of the request\n";
public:
    std::string next()
    {
        const std::size_t eol = m_buffer.find('\n');
        if (eol == std::string::npos) return {};
        std::string_view line(m_buffer.data(), eol);
        m_buffer.erase(0, eol + 1); // BUG
        return std::string(line); // BUG
    }
};
int main() { assert(LineReader().next() == "first line of the request"); }

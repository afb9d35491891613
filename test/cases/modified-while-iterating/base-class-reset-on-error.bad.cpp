#include <cstddef>
#include <list>
#include <stdexcept>
#include <string>

class Buffered {
protected:
    void discard() { m_chunks.clear(); m_bytes = 0; }
    std::list<std::string> m_chunks{"ok", "", "late"};
    std::size_t m_bytes = 0;
};
class Writer : private Buffered {
public:
    std::size_t flush()
    {
        for (const std::string& chunk : m_chunks) { // BUG
            try {
                if (chunk.empty()) throw std::runtime_error("short write");
                m_bytes += chunk.size();
            } catch (const std::runtime_error&) {
                discard(); // BUG
            }
        }
        return m_bytes;
    }
};
int main() { Writer().flush(); }

#include <cassert>
#include <mutex>
#include <vector>

struct Block { int offset, size; };
class Arena {
    std::mutex m_mutex;
    std::vector<Block> m_blocks{{0, 64}};
public:
    int take(int size)
    {
        std::lock_guard<std::mutex> guard(m_mutex);
        for (auto b = m_blocks.begin(); b != m_blocks.end(); ++b) {
            if (b->size < size) continue;
            if (b->size > size)
                m_blocks.insert(b + 1, Block{b->offset + size, b->size - size}); // BUG
            b->size = size; // BUG
            return b->offset; // BUG
        }
        return -1;
    }
};
int main() { Arena a; assert(a.take(16) == 0); }

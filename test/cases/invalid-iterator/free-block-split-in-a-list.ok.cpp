#include <cassert>
#include <iterator>
#include <list>

struct Block { int offset, size; };
template <class T> struct Storage { using type = std::list<T>; };
class Arena {
    Storage<Block>::type m_blocks{{0, 64}};
public:
    int take(int size)
    {
        for (auto b = m_blocks.begin(); b != m_blocks.end(); ++b) {
            if (b->size < size) continue;
            if (b->size > size)
                m_blocks.insert(std::next(b), Block{b->offset + size, b->size - size});
            b->size = size;
            return b->offset;
        }
        return -1;
    }
};
int main() { Arena a; assert(a.take(16) == 0); }

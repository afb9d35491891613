#include <cassert>
#include <vector>

class IdPool {
    std::vector<int> m_free;
    int m_next = 0;
    void grow() { for (int i = 0; i < 8; ++i) m_free.push_back(m_next++); }
public:
    int acquire()
    {
        if (m_free.empty()) grow();
        const int id = m_free.back();
        m_free.pop_back();
        return id;
    }
};
int main() { assert(IdPool().acquire() == 7); }

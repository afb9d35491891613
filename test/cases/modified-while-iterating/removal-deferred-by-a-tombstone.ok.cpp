#include <cassert>
#include <cstddef>
#include <vector>

class Signal {
    struct Slot { int id; bool dead; };
    std::vector<Slot> m_slots{{1, false}, {2, false}};
    void disconnect(int id) { for (auto& s : m_slots) if (s.id == id) s.dead = true; }
    void sweep() { std::erase_if(m_slots, [](const Slot& s) { return s.dead; }); }
public:
    std::size_t fireOnce()
    {
        for (const auto& slot : m_slots) disconnect(slot.id);
        sweep();
        return m_slots.size();
    }
};
int main() { assert(Signal().fireOnce() == 0); }

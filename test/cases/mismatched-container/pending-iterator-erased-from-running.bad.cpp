#include <cassert>
#include <set>

struct Pool {
    std::set<int> pending, running;
    void promote(int job) {
        if (auto it = pending.find(job); it != pending.end()) {
            running.insert(job);
            running.erase(it); // BUG
        }
    }
};
int main() { Pool p{{1}, {}}; p.promote(1); assert(p.pending.empty()); }

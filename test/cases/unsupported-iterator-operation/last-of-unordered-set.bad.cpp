#include <cassert>
#include <unordered_set>

struct Cluster {
    std::unordered_set<int> members;
    int anyMember() const
    {
        if (members.empty()) return -1;
        auto last = members.end();
        --last; // BUG: does not compile
        return *last;
    }
};
int main() { assert(Cluster{{1}}.anyMember() == 1); }

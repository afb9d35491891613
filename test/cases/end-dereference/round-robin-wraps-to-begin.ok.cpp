#include <cassert>
#include <set>

int nextWorker(const std::set<int>& workers, int previous)
{
    assert(!workers.empty() && "no workers");
    auto it = workers.upper_bound(previous);
    if (it == workers.end())
        it = workers.begin();
    return *it;
}
int main() { assert(nextWorker({1, 2}, 2) == 1); }

#include <algorithm>
#include <cassert>
#include <iterator>
#include <vector>

void normalise(std::vector<unsigned>& ports)
{
    std::sort(std::begin(ports), std::end(ports));
    auto const last = std::unique(std::begin(ports), std::end(ports)); // BUG
    if (last != std::end(ports))
        ports.erase(last); // BUG
}
int main() { std::vector<unsigned> p{80, 80, 80}; normalise(p); assert(p.size() == 1); }

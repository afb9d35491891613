#include <algorithm>
#include <cassert>
#include <vector>

long distinct(std::vector<unsigned> ports)
{
    std::sort(ports.begin(), ports.end());
    return std::unique(ports.begin(), ports.end()) - ports.begin();
}
int main() { assert(distinct({80, 80, 22}) == 2); }

#include <algorithm>
#include <cassert>
#include <deque>

bool acknowledge(std::deque<unsigned>& inFlight, unsigned seq)
{
    const auto acked = std::find(inFlight.begin(), inFlight.end(), seq);
    if (acked != inFlight.end())
        inFlight.erase(acked); // BUG
    return acked != inFlight.end(); // BUG
}
int main() { std::deque<unsigned> d{1, 2, 3}; bool ok = acknowledge(d, 3); assert(ok); }

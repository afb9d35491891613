#include <cassert>
#include <deque>

int trimTo(std::deque<int>& history)
{
    if (history.size() < 2) return 0;
    const int& oldest = history.front();
    history.pop_back();
    return oldest;
}
int main() { std::deque<int> h{1, 2, 3}; assert(trimTo(h) == 1); }

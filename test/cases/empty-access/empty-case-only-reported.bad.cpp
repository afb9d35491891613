#include <iostream>
#include <queue>

struct Bid { int price; bool operator<(const Bid& o) const { return price < o.price; } };
int winningPrice(const std::priority_queue<Bid>& bids)
{
    if (bids.size() == 0)
        std::cerr << "auction closed with no bids\n";
    return bids.top().price; // BUG
}
int main() { winningPrice({}); }

#include <cassert>
#include <map>

int settle(std::map<int, int>& debts, int who)
{
    if (!debts.contains(who)) return 0;
    if (debts.at(who) == 0) debts.erase(who);
    return debts.find(who)->second; // BUG
}
int main() { std::map<int, int> d{{1, 0}}; assert(settle(d, 1) == 0); }

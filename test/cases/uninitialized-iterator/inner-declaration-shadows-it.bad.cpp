#include <cassert>
#include <map>
#include <string>

int priceOf(const std::map<std::string, int>& sale, const std::string& item, bool member)
{
    std::map<std::string, int>::const_iterator offer; // BUG
    if (member) {
        auto offer = sale.find(item + "+");
        if (offer == sale.end()) return -1;
    } else {
        offer = sale.find(item);
        if (offer == sale.end()) return -1;
    }
    return offer->second; // BUG
}
int main() { assert(priceOf({{"tea+", 2}}, "tea", true) == 2); }

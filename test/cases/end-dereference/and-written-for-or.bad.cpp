#include <cassert>
#include <iterator>
#include <unordered_map>

struct Account { bool locked; };
bool mayLogIn(const std::unordered_map<int, Account>& accounts, int uid) {
    auto const it = accounts.find(uid);
    if (it == std::end(accounts) && it->second.locked) { // BUG
        return false;
    }
    return true;
}
int main() { assert(!mayLogIn({{1, {false}}}, 2)); }

#include <cassert>
#include <iterator>
#include <unordered_map>

struct Account { bool locked; int level; };
int levelOf(const std::unordered_map<int, Account>& accounts, int uid) {
    auto const it = accounts.find(uid);
    if (!(it != std::end(accounts) && !it->second.locked)) {
        return 0;
    }
    return it->second.level;
}
int main() { assert(levelOf({{1, {false, 3}}}, 2) == 0); }

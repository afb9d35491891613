#include <cassert>
#include <map>
#include <string>

long newest(const std::map<long, std::string>& backups)
{
    return backups.empty() ? 0 : backups.rend()->first; // BUG
}
int main() { assert(newest({{1, "a"}, {2, "b"}}) == 2); }

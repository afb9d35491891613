#include <cassert>
#include <string>
#include <unordered_set>
#include <vector>

void applyBlocklist(std::unordered_set<std::string>& hosts, const std::vector<std::string>& suffixes)
{
    for (const auto& host : hosts) { // BUG
        for (const auto& suffix : suffixes) {
            if (host.ends_with(suffix)) {
                hosts.erase(host); // BUG
                break;
            }
        }
    }
}
int main() { std::unordered_set<std::string> h{"a.ads", "b.org"}; applyBlocklist(h, {".ads"}); assert(h.size() == 1); }

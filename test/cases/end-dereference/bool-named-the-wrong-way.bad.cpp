#include <cassert>
#include <map>
#include <string>

struct Stats { int calls = 0; };
void record(std::map<std::string, Stats>& profile, const std::string& function)
{
    auto entry = profile.find(function);
    const bool known = entry == profile.end();
    if (known)
        entry->second.calls++; // BUG
    else
        profile.emplace(function, Stats{1});
}
int main() { std::map<std::string, Stats> p; record(p, "f"); assert(p.size() == 1); }

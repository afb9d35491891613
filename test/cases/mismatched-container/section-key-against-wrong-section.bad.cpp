#include <cassert>
#include <map>
#include <string>

using Section = std::map<std::string, std::string>;
std::string lookup(const std::map<std::string, Section>& ini, const std::string& name, const std::string& key)
{
    const auto common = ini.find("default");
    const auto section = ini.find(name);
    if (common == ini.end() || section == ini.end()) return {};
    const auto value = section->second.find(key);
    if (value == common->second.end()) return {}; // BUG
    return value->second; // BUG
}
int main() { assert(lookup({{"default", {}}, {"a", {}}}, "a", "k").empty()); }

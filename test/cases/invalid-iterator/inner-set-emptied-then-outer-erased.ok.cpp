#include <cassert>
#include <iterator>
#include <map>
#include <set>
#include <string>

using Topics = std::map<std::string, std::set<int>>;
void dropClient(Topics& topics, int client) {
    auto t = topics.begin();
    while (t != topics.end()) {
        t->second.erase(client);
        t = t->second.empty() ? topics.erase(t) : std::next(t);
    }
}
int main() {
    Topics t{{"a", {1}}, {"b", {1, 2}}};
    dropClient(t, 1);
    assert(t.size() == 1);
}

#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

typedef std::vector<std::string> ModuleList;
static void require(ModuleList* modules, const std::string& name) {
    if (std::find(modules->begin(), modules->end(), name) == modules->end())
        modules->push_back(name);
}
void closeOver(ModuleList& modules) {
    for (const std::string& m : modules) { // BUG
        if (m == "net") require(&modules, "tls"); // BUG
    }
}
int main() {
    ModuleList m{"net", "ui"};
    closeOver(m);
    assert(m.size() == 3);
}

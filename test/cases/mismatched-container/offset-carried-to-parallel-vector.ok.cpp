#include <algorithm>
#include <cassert>
#include <string>
#include <vector>

struct Columns {
    std::vector<std::string> names;
    std::vector<int> widths;
    void drop(const std::string& name)
    {
        auto it = std::find(names.begin(), names.end(), name);
        if (it == names.end()) return;
        widths.erase(widths.begin() + (it - names.begin()));
        names.erase(it);
    }
};
int main() { Columns c{{"a", "b"}, {1, 2}}; c.drop("a"); assert(c.widths.at(0) == 2); }

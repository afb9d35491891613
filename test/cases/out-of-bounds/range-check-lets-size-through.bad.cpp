#include <cassert>
#include <cstddef>
#include <string>
#include <vector>

class Menu {
    std::vector<std::string> items_{"open", "quit"};
public:
    std::string label(std::size_t index) const {
        if (index > items_.size()) return {}; // BUG
        return items_[index]; // BUG
    }
};
int main() { assert(Menu().label(2).empty()); }

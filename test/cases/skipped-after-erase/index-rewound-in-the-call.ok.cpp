#include <cassert>
#include <string>
#include <vector>

void stripBlank(std::vector<std::string>* lines) {
    for (int n = 0; n < static_cast<int>(lines->size()); n++) {
        if ((*lines)[n].empty()) lines->erase(lines->begin() + n--);
    }
}
int main() {
    std::vector<std::string> l{"", "", "a", ""};
    stripBlank(&l);
    assert(l.size() == 1);
}

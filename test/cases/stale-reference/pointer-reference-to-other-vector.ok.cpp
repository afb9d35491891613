#include <cassert>
#include <vector>

struct Atlas {
    std::vector<int> widths{8};
    std::vector<int> heights;
    void addRow(int h) { heights.push_back(h); }
    int grow()
    {
        if (widths.empty()) return 0;
        int* widest = &widths.front();
        addRow(*widest);
        addRow(2);
        return *widest;
    }
};
int main() { assert(Atlas().grow() == 8); }

#include <algorithm>
#include <cassert>
#include <vector>

struct Widget {
    bool hidden = false;
    std::vector<Widget*> children;
    void removeChild(Widget* child) {
        children.erase(std::remove(children.begin(), children.end(), child), children.end());
    }
};
static void pruneHidden(Widget* root) {
    for (Widget* child : root->children) { // BUG
        if (child->hidden) {
            root->removeChild(child); // BUG
        }
    }
}
int main() {
    Widget root, a, b, c;
    a.hidden = b.hidden = true;
    root.children = {&a, &b, &c};
    pruneHidden(&root);
    assert(root.children.size() == 1);
}

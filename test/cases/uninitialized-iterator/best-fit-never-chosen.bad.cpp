#include <list>

int allocate(std::list<int>& holes, int need) {
    std::list<int>::iterator best; // BUG
    int bestSize = 1 << 30;
    for (auto h = holes.begin(); h != holes.end(); ++h) {
        if (*h >= need && *h < bestSize) { best = h; bestSize = *h; }
    }
    *best -= need; // BUG
    return bestSize;
}
int main() { std::list<int> h{2, 3}; allocate(h, 9); }

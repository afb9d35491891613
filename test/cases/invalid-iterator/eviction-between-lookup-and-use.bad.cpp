#include <algorithm>
#include <cassert>
#include <iterator>
#include <vector>

class TileCache {
    struct Tile { int key; int hits; };
    std::vector<Tile> tiles_{{1, 0}, {2, 0}, {3, 0}};
    void evictOldest() { if (!tiles_.empty()) tiles_.erase(tiles_.begin()); }
public:
    int touch(int key) {
        auto pos = std::find_if(std::begin(tiles_), std::end(tiles_), [key](const Tile& t) { return t.key == key; });
        if (pos == std::end(tiles_)) return -1;
        if (std::size(tiles_) > 2) evictOldest(); // BUG
        return ++pos->hits; // BUG
    }
};
int main() { TileCache c; assert(c.touch(3) == 1); }

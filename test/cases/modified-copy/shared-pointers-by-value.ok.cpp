#include <cassert>
#include <map>
#include <memory>
#include <vector>

struct Sprite { std::vector<int> frames; int x = 0; };
void advanceAll(const std::map<int, std::shared_ptr<Sprite>>& sprites)
{
    for (auto [id, sprite] : sprites) {
        sprite->x += id;
        sprite->frames.push_back(id);
    }
}
int main() { auto s = std::make_shared<Sprite>(); advanceAll({{2, s}}); assert(s->x == 2); }

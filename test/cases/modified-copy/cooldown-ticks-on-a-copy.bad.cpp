#include <cassert>
#include <map>
#include <string>

struct Spell { int cooldown; };
struct Caster {
    std::map<std::string, Spell> book;
    void tick() {
        for (auto entry : book) { // BUG
            if (entry.second.cooldown > 0)
                entry.second.cooldown--; // BUG
        }
    }
};
int main() { Caster c{{{"fire", {2}}}}; c.tick(); assert(c.book.at("fire").cooldown == 1); }

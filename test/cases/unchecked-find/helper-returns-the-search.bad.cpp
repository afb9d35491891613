#include <algorithm>
#include <string>
#include <vector>

class Palette {
    struct Swatch { std::string name; unsigned rgb; };
    std::vector<Swatch> swatches_{{"red", 0xff0000}};
    std::vector<Swatch>::iterator lookup(const std::string& name) {
        return std::find_if(swatches_.begin(), swatches_.end(), [&](const Swatch& s) { return s.name == name; });
    }
public:
    bool has(const std::string& name) { return lookup(name) != swatches_.end(); }
    void recolour(const std::string& name, unsigned rgb) {
        auto swatch = lookup(name); // BUG
        swatch->rgb = rgb; // BUG
    }
};
int main() { Palette p; p.recolour("teal", 0x008080); }

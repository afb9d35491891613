#include <algorithm>
#include <cassert>
#include <vector>

struct Particle { float life; };
struct Emitter {
    std::vector<Particle> particles;
    void cull() {
        particles.erase( // BUG
            std::remove_if(particles.begin(), particles.end(), // BUG
                           [](const Particle& p) { return p.life <= 0; }));
    }
};
int main() { Emitter e{{{0}, {0}, {1}}}; e.cull(); assert(e.particles.size() == 1); }

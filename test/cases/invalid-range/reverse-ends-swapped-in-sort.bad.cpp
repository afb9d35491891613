#include <algorithm>
#include <cassert>
#include <vector>

struct Board {
    std::vector<int> scores;
    void rank() { std::sort(scores.rend(), scores.rbegin()); } // BUG
};
int main() { Board b{{1, 3, 2}}; b.rank(); assert(b.scores.at(0) == 3); }

#include <algorithm>
#include <cassert>
#include <cstddef>
#include <vector>

class Ranking {
    std::vector<int> scores_;
public:
    void reset(std::vector<int> scores) {
        scores.push_back(0);
        std::sort(scores.begin(), scores.end());
        scores_.swap(scores);
    }
    std::size_t size() const { return scores_.size(); }
};
int main() { Ranking r; r.reset({3, 1}); assert(r.size() == 3); }

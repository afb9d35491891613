#include <cassert>
#include <queue>

class Mixer {
    std::queue<int> left_, right_;
public:
    void feedLeft(int s) { left_.push(s); }
    int next() {
        int sum = 0;
        if (!left_.empty()) { sum += left_.front(); left_.pop(); }
        if (right_.empty()) {
            sum += right_.front(); // BUG
            right_.pop(); // BUG
        }
        return sum;
    }
};
int main() { Mixer m; m.feedLeft(2); assert(m.next() == 2); }

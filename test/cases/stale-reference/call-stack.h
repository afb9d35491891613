#pragma once
#include <vector>

struct Frame { int pc = 0; int result = 0; };
class Interpreter {
public:
    Interpreter() : frames(1) {}
    void call(int target);
    int depth() const { return static_cast<int>(frames.size()); }
private:
    Frame& current() { return frames.back(); }
    void enter(int target) { frames.push_back(Frame{target, 0}); }
    std::vector<Frame> frames;
};

#pragma once
#include <cstddef>
#include <map>
#include <vector>

namespace sched {
struct Timer { int id; long due; };
class TimerWheel {
public:
    using TimerMap = std::map<int, Timer>;
    void add(int id, long due) { timers_[id] = Timer{id, due}; }
    void cancel(int id);
    void expire(long now);
    std::size_t pending() const { return timers_.size(); }
private:
    void release(int id);
    TimerMap timers_;
    std::vector<int> cancelled_;
};
}

#include <cassert>
#include <vector>

#include "timer-wheel.h"
namespace sched {
void TimerWheel::release(int id) { timers_.erase(id); }
void TimerWheel::cancel(int id) {
    cancelled_.push_back(id);
    release(id);
}
void TimerWheel::expire(long now) {
    std::vector<int> due;
    for (const auto& [id, timer] : timers_)
        if (timer.due <= now) due.push_back(id);
    for (int id : due) cancel(id);
}
}
int main() {
    sched::TimerWheel w;
    w.add(1, 5); w.add(2, 50);
    w.expire(10);
    assert(w.pending() == 1);
}

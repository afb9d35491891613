#include <cassert>

#include "timer-wheel.h"
namespace sched {
void TimerWheel::release(int id) { timers_.erase(id); }
void TimerWheel::cancel(int id) {
    cancelled_.push_back(id);
    release(id);
}
void TimerWheel::expire(long now) {
    for (const auto& [id, timer] : timers_) { // BUG
        if (timer.due <= now)
            cancel(id); // BUG
    }
}
}
int main() {
    sched::TimerWheel w;
    w.add(1, 5); w.add(2, 50);
    w.expire(10);
    assert(w.pending() == 1);
}

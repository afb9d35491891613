#include <cassert>
#include <list>
#include <memory>

struct Observer { int seen = 0; };
struct Subject {
    std::list<std::weak_ptr<Observer>> observers;
    void notify() {
        auto it = observers.begin();
        while (it != observers.end()) {
            if (auto strong = it->lock()) {
                strong->seen++;
            } else {
                it = observers.erase(it); // BUG
            }
            ++it; // BUG
        }
    }
};
int main() {
    auto live = std::make_shared<Observer>();
    Subject s;
    s.observers.emplace_back();
    s.observers.push_back(live);
    s.notify();
    assert(live->seen == 1);
}

#include <cassert>
#include <cstddef>
#include <list>
#include <string>
#include <unordered_map>
#include <utility>

class Lru {
    using Order = std::list<std::pair<int, std::string>>;
    Order order_;
    std::unordered_map<int, Order::iterator> index_;
public:
    void put(int key, std::string value) {
        auto hit = index_.find(key);
        if (hit != index_.end()) {
            order_.erase(hit->second);
            index_.erase(hit);
        }
        order_.emplace_front(key, std::move(value));
        index_[key] = order_.begin();
        while (order_.size() > 2) {
            index_.erase(order_.back().first);
            order_.pop_back();
        }
    }
    std::size_t size() const { return index_.size(); }
};
int main() {
    Lru l;
    l.put(1, "a"); l.put(1, "b"); l.put(2, "c"); l.put(3, "d");
    assert(l.size() == 2);
}

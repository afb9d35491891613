#include <unordered_map>

template <typename Key, typename Value>
class ExpiringMap {
  struct Slot { Value value; int ttl; };
  std::unordered_map<Key, Slot> slots_;
 public:
  void put(Key k, Value v, int ttl) { slots_[k] = {v, ttl}; }
  void age() {
    for (typename std::unordered_map<Key, Slot>::iterator s = slots_.begin(); s != slots_.end(); s++) {  // BUG
      if (s->second.ttl == 0) {
        slots_.erase(s->first);  // BUG
        continue;
      }
      --s->second.ttl;
    }
  }
};
int main() { ExpiringMap<int, int> m; m.put(1, 1, 0); m.age(); }

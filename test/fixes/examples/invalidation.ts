import { examplesOf } from "../example";

const invalid = examplesOf("invalid-iterator");
const stale = examplesOf("stale-reference");
const dangling = examplesOf("dangling-view");
const shifted = examplesOf("shifted-reference");

// prettier-ignore
export const INVALIDATION = [
  invalid.safe("the result of insert", `
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it) {
          if (*it == 7) {
    -       v.insert(it, 0);
    +       it = v.insert(it, 0);
            ++it;
          }
        }
      }`, { run: "Ints v{7}; f(v); assert((v == Ints{0, 7}));" }),
  invalid.unsafe("an insert that no step follows", `
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it)
    -     if (*it == 7) v.insert(it, 0);
    +     if (*it == 7) it = std::next(v.insert(it, 0));
      }`, { run: "Ints v{7}; f(v); assert((v == Ints{0, 7}));" }),
  invalid.safe("a saved end", `
      void f(Ints& v) {
    -   const auto last = v.end();
    -   for (auto it = v.begin(); it != last;) {
    +   for (auto it = v.begin(); it != v.end();) {
          it = *it == 0 ? v.erase(it) : it + 1;
        }
      }`, { run: "Ints v{0, 1}; f(v); assert(v == Ints{1});" }),
  invalid.none("a saved end where every pass inserts", `
      void f(Ints& v) {
        const auto last = v.end();
        for (auto it = v.begin(); it != last; ++it) it = v.insert(it, 1);
      }`),
  invalid.unsafe("an index across a push", `
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it) {
          if (*it > 0) {
    +       const auto offset = it - v.begin();
            v.push_back(*it - 1);
    +       it = v.begin() + offset;
          }
        }
      }`, { run: "Ints v{2}; f(v); assert((v == Ints{2, 1, 0}));" }),
  invalid.unsafe("a read before the erase", `
      int f(Table& t) {
        auto it = t.find(1);
        if (it == t.end()) return 0;
    +   const auto value = it->second;
        t.erase(it);
    -   return it->second;
    +   return value;
      }`, { run: "Table t{{1, 5}}; assert(f(t) == 5);" }),
  stale.safe("a copy of what is popped", `
      std::string f(std::deque<std::string>& q) {
    -   const std::string& first = q.front();
    +   const std::string first = q.front();
        q.pop_front();
        return first;
      }`, { run: "std::deque<std::string> q{\"a\"}; assert(f(q) == \"a\");" }),
  stale.unsafe("the element by its index", `
      void f(Ints& v, int i) {
    -   int& slot = v[i];
        v.push_back(0);
    -   slot += 1;
    +   v[i] += 1;
      }`, { run: "Ints v{1}; f(v, 0); assert(v[0] == 2);" }),
  stale.unsafe("an index for the last element", `
      void f(Ints& v) {
    -   auto& first = v.emplace_back();
    +   v.emplace_back();
    +   const auto firstIndex = v.size() - 1;
        v.push_back(2);
    -   first = 1;
    +   v[firstIndex] = 1;
      }`, { run: "Ints v; f(v); assert((v == Ints{1, 2}));" }),
  stale.none("neither, for an element that is written after its erase", `
      void f(Ints& v) {
        int& last = v.back();
        v.pop_back();
        last = 1;
      }`),
  dangling.safe("a name for the temporary", `
      struct Route { Ints legs; const Ints& all() const { return legs; } };
      Route plan() { return Route{{1, 2}}; }
      int f() {
        int sum = 0;
    -   for (int leg : plan().all()) sum += leg;
    +   auto route = plan();
    +   for (int leg : route.all()) sum += leg;
        return sum;
      }`, { run: "assert(f() == 3);" }),
  shifted.safe("a copy of the value", `
      void f(Ints& v) {
    -   v.erase(std::remove(v.begin(), v.end(), v[0]), v.end());
    +   const auto value = v[0];
    +   v.erase(std::remove(v.begin(), v.end(), value), v.end());
      }`, { run: "Ints v{1, 2, 1}; f(v); assert(v == Ints{2});" }),
];

import { examplesOf } from "../example";

const prev = examplesOf("prefer-prev");
const prefix = examplesOf("prefer-prefix-increment");
const unsupported = examplesOf("unsupported-iterator-operation");

// prettier-ignore
export const ARITHMETIC = [
  prev.safe("std::prev", `
      void f(Ints& v) {
    -   v.erase(v.end() - 1);
    +   v.erase(std::prev(v.end()));
      }`, { run: "Ints v{1, 2}; f(v); assert(v == Ints{1});" }),
  prev.safe("back", `
      int f(const Ints& v) {
    -   return *(v.end() - 1);
    +   return v.back();
      }`, { run: "assert(f({1, 2}) == 2);" }),
  prev.safe("a member of the last entry of a map", `
      int f(const Table& t) {
    -   return (--t.end())->first;
    +   return std::prev(t.end())->first;
      }`, { run: "assert(f({{1, 2}}) == 1);" }),
  prev.none("nothing before C++11", `
      void f(Ints& v) {
        v.erase(v.end() - 1);
      }`, { standard: 98 }),
  prefix.safe("a step", `
      int f(const Ints& v) {
        int sum = 0;
    -   for (auto it = v.begin(); it != v.end(); it++) sum += *it;
    +   for (auto it = v.begin(); it != v.end(); ++it) sum += *it;
        return sum;
      }`, { run: "assert(f({1, 2}) == 3);" }),
  unsupported.safe("a sum", `
      int f(const std::list<int>& v, int n) {
    -   return *(v.begin() + n);
    +   return *std::next(v.begin(), n);
      }`, { run: "assert(f({1, 2, 3}, 2) == 3);" }),
  unsupported.safe("one before the end", `
      void f(std::list<int>& v) {
    -   v.erase(v.end() - 1);
    +   v.erase(std::prev(v.end()));
      }`, { run: "std::list<int> v{1, 2}; f(v); assert(v.back() == 1);" }),
  unsupported.safe("a step back by an unsigned number", `
      int f(const std::list<int>& v, unsigned n) {
        auto it = v.end();
    -   it -= n;
    +   it = std::prev(it, n);
        return *it;
      }`, { run: "assert(f({1, 2, 3}, 2) == 2);" }),
  unsupported.safe("a difference", `
      long f(const std::set<int>& s) {
    -   return s.lower_bound(2) - s.begin();
    +   return std::distance(s.begin(), s.lower_bound(2));
      }`, { run: "assert(f({1, 2, 3}) == 1);" }),
  unsupported.safe("an order", `
      int f(const std::list<int>& v) {
        int sum = 0;
    -   for (auto it = v.begin(); it < v.end(); ++it) sum += *it;
    +   for (auto it = v.begin(); it != v.end(); ++it) sum += *it;
        return sum;
      }`, { run: "assert(f({1, 2}) == 3);" }),
  unsupported.safe("a test as a bool", `
      int f(const Table& t) {
        auto it = t.find(1);
    -   if (!it) return -1;
    +   if (it == t.end()) return -1;
        return it->second;
      }`, { run: "assert(f({}) == -1 && f({{1, 2}}) == 2);" }),
  unsupported.safe("a reverse iterator given to erase", `
      void f(Ints& v) {
        auto it = std::find(v.rbegin(), v.rend(), 1);
    -   if (it != v.rend()) v.erase(it);
    +   if (it != v.rend()) v.erase(std::next(it).base());
      }`, { run: "Ints v{1, 2, 1}; f(v); assert((v == Ints{1, 2}));" }),
  unsupported.safe("remove_if on a set in C++20", `
      bool odd(int n) { return n % 2; }
      void f(std::set<int>& s) {
    -   s.erase(std::remove_if(s.begin(), s.end(), odd), s.end());
    +   std::erase_if(s, odd);
      }`, { standard: 20, run: "std::set<int> s{1, 2}; f(s); assert(s.size() == 1);" }),
  unsupported.safe("remove_if on a set before C++20", `
      bool odd(int n) { return n % 2; }
      void f(std::set<int>& s) {
    -   s.erase(std::remove_if(s.begin(), s.end(), odd), s.end());
    +   for (auto it = s.begin(); it != s.end();) {
    +     if (odd(*it)) {
    +       it = s.erase(it);
    +     } else {
    +       ++it;
    +     }
    +   }
      }`, { run: "std::set<int> s{1, 2}; f(s); assert(s.size() == 1);" }),
];

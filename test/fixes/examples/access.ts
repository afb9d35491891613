import { examplesOf } from "../example";

const end = examplesOf("end-dereference");
const unchecked = examplesOf("unchecked-find");
const empty = examplesOf("empty-access");
const bounds = examplesOf("out-of-bounds");
const underflow = examplesOf("size-underflow");

// prettier-ignore
export const ACCESS = [
  end.unsafe("the last element", `
      int f(const Ints& v) {
    -   return *v.end();
    +   return v.back();
      }`, { run: "assert(f({1, 2}) == 2);" }),
  end.safe("the address of the end", `
      int* f(Ints& v) {
    -   return &*v.end();
    +   return v.data() + v.size();
      }`, { run: "Ints v{1}; assert(f(v) == v.data() + 1);" }),
  end.unsafe("a test in the wrong sense", `
      void f(Table& t) {
        auto it = t.find(1);
    -   if (it == t.end()) t.erase(it);
    +   if (it != t.end()) t.erase(it);
      }`, { run: "Table t{{1, 1}}; f(t); f(t); assert(t.empty());" }),
  end.unsafe("an early return in the wrong sense", `
      int f(const Table& t) {
        auto it = t.find(1);
    -   if (it != t.end()) return 0;
    +   if (it == t.end()) return 0;
        return it->second;
      }`, { run: "assert(f({}) == 0 && f({{1, 5}}) == 5);" }),
  end.none("a right test, with a wrong read under it", `
      int f(const Table& t) {
        auto it = t.find(1);
        if (it == t.end()) return -it->second;
        return it->second;
      }`),
  end.safe("a test that comes too late", `
      bool f(const Ints& v, int x) {
        auto it = std::lower_bound(v.begin(), v.end(), x);
    -   return *it == x && it != v.end();
    +   return it != v.end() && *it == x;
      }`, { run: "assert(!f({1}, 2));" }),
  unchecked.unsafe("a test around the statement", `
      void f(Ints& v) {
        auto it = std::find(v.begin(), v.end(), 1);
    -   v.erase(it);
    +   if (it != v.end()) {
    +     v.erase(it);
    +   }
      }`, { run: "Ints v{2}; f(v); assert(v == Ints{2});" }),
  unchecked.unsafe("a search within the erase, over two lines", `
      void f(Ints& v) {
    -   v.erase(std::find(v.begin(),
    -                     v.end(), 1));
    +   auto it = std::find(v.begin(),
    +                       v.end(), 1);
    +   if (it != v.end()) {
    +     v.erase(it);
    +   }
      }`, { run: "Ints v{2}; f(v); assert(v == Ints{2});" }),
  unchecked.unsafe("a test within the condition", `
      bool f(const Ints& v, int x) {
        auto it = std::lower_bound(v.begin(), v.end(), x);
    -   return *it == x;
    +   return it != v.end() && *it == x;
      }`, { run: "assert(!f({1}, 2));" }),
  unchecked.unsafe("an early return like the one before it", `
      int f(const Table& t, int key) {
        if (key < 0)
          return -1;
        auto it = t.find(key);
    +   if (it == t.end())
    +     return -1;
        return it->second;
      }`, { run: "assert(f({{1, 1}}, 2) == -1);" }),
  unchecked.unsafe("at", `
      int f(const Table& t) {
    -   return t.find(1)->second;
    +   return t.at(1);
      }`, { title: /at/, run: "assert(f({{1, 5}}) == 5);" }),
  unchecked.none("no early return of a reference", `
      const int& f(const Ints& v) {
        auto it = std::find(v.begin(), v.end(), 1);
        return *it;
      }`),
  empty.unsafe("a test before the pop", `
      Ints f(bool fill) {
        Ints v;
        if (fill) v.push_back(1);
    -   v.pop_back();
    +   if (!v.empty()) {
    +     v.pop_back();
    +   }
        return v;
      }`, { run: "assert(f(false).empty());" }),
  empty.unsafe("a test in the wrong sense", `
      int f(const Ints& v) {
    -   if (!v.empty()) return 0;
    +   if (v.empty()) return 0;
        return v.front();
      }`, { run: "assert(f({}) == 0 && f({4}) == 4);" }),
  empty.safe("data", `
      int count(const int*, int n) { return n; }
      int f(bool fill) {
        Ints v;
        if (fill) v.push_back(1);
    -   return count(&v.front(), v.size());
    +   return count(v.data(), v.size());
      }`, { run: "assert(f(false) == 0);" }),
  bounds.safe("a loop that includes the size", `
      int f(const Ints& v) {
        int sum = 0;
    -   for (std::size_t i = 0; i <= v.size(); ++i) sum += v[i];
    +   for (std::size_t i = 0; i < v.size(); ++i) sum += v[i];
        return sum;
      }`, { run: "assert(f({1, 2}) == 3);" }),
  bounds.unsafe("the neighbour of the last element", `
      int f(const Ints& v) {
        int sum = 0;
    -   for (std::size_t i = 0; i < v.size(); ++i) sum += v[i + 1] - v[i];
    +   for (std::size_t i = 0; i + 1 < v.size(); ++i) sum += v[i + 1] - v[i];
        return sum;
      }`, { run: "assert(f({1, 2}) == 1);" }),
  bounds.unsafe("the size as an index", `
      int f(const Ints& v) {
    -   return v[v.size()];
    +   return v.back();
      }`, { run: "assert(f({1, 2}) == 2);" }),
  bounds.unsafe("resize", `
      Ints f() {
        Ints v;
    -   v.reserve(1);
    +   v.resize(1);
        v[0] = 5;
        return v;
      }`, { run: "assert(f() == Ints{5});" }),
  underflow.safe("a bound", `
      int f(const Ints& v) {
        int sum = 0;
    -   for (std::size_t i = 0; i < v.size() - 1; ++i) sum += v[i + 1] - v[i];
    +   for (std::size_t i = 0; i + 1 < v.size(); ++i) sum += v[i + 1] - v[i];
        return sum;
      }`, { run: "assert(f({}) == 0 && f({1, 3}) == 2);" }),
  underflow.safe("a countdown", `
      int f(const Ints& v) {
        int digits = 0;
    -   for (std::size_t i = v.size() - 1; i >= 0; --i) digits = digits * 10 + v[i];
    +   for (std::size_t i = v.size(); i-- > 0;) digits = digits * 10 + v[i];
        return digits;
      }`, { run: "assert(f({}) == 0 && f({1, 2}) == 21);" }),
];

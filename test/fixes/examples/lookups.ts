import { examplesOf } from "../example";

const subscript = examplesOf("map-subscript-lookup");
const repeated = examplesOf("repeated-lookup");

// prettier-ignore
export const LOOKUPS = [
  subscript.unsafe("a test and a use share one search", `
      int f(std::map<int, int*>& m, int key) {
    -   if (m[key]) {
    -     return *m[key];
    +   auto it = m.find(key);
    +   if (it != m.end() && it->second) {
    +     return *it->second;
        }
        return 0;
      }`, { run: "std::map<int, int*> m; assert(f(m, 1) == 0 && m.empty()); int x = 4; m[1] = &x; assert(f(m, 1) == 4);" }),
  subscript.unsafe("a negated test, with a key that is worked out once", `
      bool f(std::map<int, int*>& m, int& n) {
    -   return m[n++] == nullptr;
    +   auto it = m.find(n++);
    +   return it == m.end() || it->second == nullptr;
      }`, { run: "std::map<int, int*> m; int n = 0; assert(f(m, n) && n == 1 && m.empty());" }),
  subscript.unsafe("a test in an else-if", `
      int f(std::map<int, int*>& m, int key) {
        if (key < 0) {
          return -1;
    -   } else if (m[key] != nullptr) {
    +   } else if (auto it = m.find(key); it != m.end() && it->second != nullptr) {
          return 1;
        }
        return 0;
      }`, { run: "std::map<int, int*> m; assert(f(m, 1) == 0 && m.empty());" }),
  subscript.unsafe("count before C++20", `
      bool f(std::map<int, int*>& m) {
    -   return m[1] != nullptr;
    +   return m.count(1) != 0;
      }`, { title: /count/, run: "std::map<int, int*> m; assert(!f(m) && m.empty());" }),
  subscript.unsafe("contains in C++20", `
      bool f(std::map<int, int*>& m) {
    -   return !m[1];
    +   return !m.contains(1);
      }`, { title: /contains/, standard: 20, run: "std::map<int, int*> m; assert(f(m) && m.empty());" }),
  subscript.unsafe("a test before the pointer is followed", `
      struct Job { int id; };
      int f(std::map<int, Job*>& m) {
    -   return m[1]->id;
    +   auto it = m.find(1);
    +   if (it == m.end()) {
    +     return 0;
    +   }
    +   return it->second->id;
      }`, { run: "std::map<int, Job*> m; assert(f(m) == 0 && m.empty());" }),
  subscript.unsafe("a plain read keeps its default", `
      int f(Table& t, int key) {
    -   return t[key] + 1;
    +   auto it = t.find(key);
    +   return (it != t.end() ? it->second : 0) + 1;
      }`, { run: "Table t; assert(f(t, 1) == 1 && t.empty());" }),
  subscript.none("no at where an empty container may be counted on", `
      int f(std::map<int, Ints>& m, int key) {
        int sum = 0;
        for (int n : m[key]) sum += n;
        return sum;
      }`),
  subscript.unsafe("at on a const map", `
      int f(const Table& t) {
    -   return t[1];
    +   return t.at(1);
      }`, { run: "assert(f({{1, 5}}) == 5);" }),
  repeated.safe("the iterator in place of count", `
      int f(Table& t, int key) {
    -   if (t.count(key)) return t[key];
    +   auto it = t.find(key);
    +   if (it != t.end()) return it->second;
        return 0;
      }`, { run: "Table t{{1, 5}}; assert(f(t, 1) == 5 && f(t, 2) == 0);" }),
  repeated.safe("an iterator that is already there", `
      int f(Table& t, int key) {
        auto found = t.find(key);
        if (found == t.end()) return 0;
    -   return t.at(key);
    +   return found->second;
      }`, { run: "Table t{{1, 5}}; assert(f(t, 1) == 5);" }),
  repeated.safe("try_emplace", `
      void f(Table& t, int key) {
    -   if (t.find(key) == t.end()) {
    -     t[key] = 7;
    -   }
    +   t.try_emplace(key, 7);
      }`, { run: "Table t{{1, 5}}; f(t, 1); f(t, 2); assert((t == Table{{1, 5}, {2, 7}}));" }),
  repeated.none("no try_emplace for a value with side effects", `
      int make();
      void f(Table& t, int key) {
        if (!t.count(key)) t.emplace(key, make());
      }`),
  repeated.safe("the result of emplace", `
      bool f(Table& seen, int id) {
    -   if (seen.count(id) == 0) {
    -     seen.emplace(id, 0);
    +   if (seen.emplace(id, 0).second) {
          return true;
        }
        return false;
      }`, { run: "Table s; assert(f(s, 1) && !f(s, 1));" }),
];

import { examplesOf } from "../example";

const modified = examplesOf("modified-while-iterating");

// prettier-ignore
export const RANGE_LOOPS = [
  modified.safe("std::erase_if for a filter", `
      void f(Table& t) {
    -   for (const auto& [key, count] : t) {
    -     if (count == 0) t.erase(key);
    -   }
    +   std::erase_if(t, [](const auto& entry) { return entry.second == 0; });
      }`, { standard: 20, run: "Table t{{1, 0}, {2, 1}}; f(t); assert(t.size() == 1);" }),
  modified.safe("an iterator loop", `
      int f(Table& t) {
        int sum = 0;
    -   for (const auto& entry : t) {
    +   for (auto it = t.begin(); it != t.end();) {
    +     const auto& entry = *it;
          if (entry.second == 0) {
    -       t.erase(entry.first);
    +       it = t.erase(it);
          } else {
            sum += entry.second;
    +       ++it;
          }
        }
        return sum;
      }`, { run: "Table t{{1, 0}, {2, 0}, {3, 4}}; assert(f(t) == 4); assert(t.size() == 1);" }),
  modified.safe("an iterator loop from one without braces", `
      void f(std::set<int>* s) {
    -   for (int port : *s)
    +   for (auto it = s->begin(); it != s->end();) {
    +     int port = *it;
          if (port < 5)
    -       s->erase(port);
    +       it = s->erase(it);
    +     else
    +       ++it;
    +   }
      }`, { run: "std::set<int> s{1, 2, 9}; f(&s); assert(s.size() == 1);" }),
  modified.unsafe("erase-remove in place of a search for each element", `
      void f(Ints& v) {
    -   for (int x : v)
    -     if (x == 0) v.erase(std::find(v.begin(), v.end(), x));
    +   v.erase(std::remove_if(v.begin(), v.end(), [](const auto& x) { return x == 0; }), v.end());
      }`, { run: "Ints v{1, 0, 0}; f(v); assert(v == Ints{1});" }),
  modified.unsafe("an index loop over the old elements", `
      void f(Ints& v) {
    -   for (int x : v) {
    +   for (std::size_t i = 0, count = v.size(); i < count; ++i) {
    +     int x = v[i];
          if (x > 1) v.push_back(x / 2);
        }
      }`, { run: "Ints v{4, 1}; f(v); assert((v == Ints{4, 1, 2}));" }),
  modified.unsafe("an index loop over the new ones too, which copies an element that is read later", `
      int f(Ints& v) {
        int sum = 0;
    -   for (const int& x : v) {
    +   for (std::size_t i = 0; i < v.size(); ++i) {
    +     const int x = v[i];
          if (x > 1) v.push_back(x / 2);
          sum += x;
        }
        return sum;
      }`, { title: /new elements/, run: "Ints v{4}; assert(f(v) == 7);" }),
  modified.unsafe("a copy, where a callee erases", `
      void drop(std::set<int>& from, int id) { from.erase(id); }
      void f(std::set<int>& ids) {
    -   for (int id : ids) {
    +   const auto idsSnapshot = ids;
    +   for (int id : idsSnapshot) {
          drop(ids, id);
        }
      }`, { title: /snapshot/, run: "std::set<int> s{1, 2}; f(s); assert(s.empty());" }),
  modified.none("no copy of elements that cannot be copied", `
      void f(std::vector<std::unique_ptr<int>>& v) {
        for (const auto& p : v)
          if (!p) v.erase(v.begin());
      }`),
];

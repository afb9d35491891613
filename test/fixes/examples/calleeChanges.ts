import { examplesOf } from "../example";

const modified = examplesOf("modified-while-iterating");
const invalid = examplesOf("invalid-iterator");
const SNAPSHOT = /snapshot/;
const STEP = /Step to the next/;

// prettier-ignore
export const CALLEE_CHANGES = [
  modified.unsafe("stepping first, where a callee erases the current key", `
      void drop(Table& t, int key) { t.erase(key); }
      void f(Table& t) {
    -   for (const auto& [key, count] : t) { // each entry
    +   for (auto next = t.begin(); next != t.end();) { // each entry
    +     const auto& [key, count] = *next++;
          if (count > 0) continue;
          drop(t, key);
        }
      }`, { run: "Table t{{1, 0}, {2, 0}, {3, 4}, {4, 0}}; f(t); assert(t.size() == 1);" }),
  invalid.unsafe("stepping first, where a callee erases at the iterator", `
      typedef std::list<std::unique_ptr<int>> Owners;
      void drop(Owners& all, Owners::iterator at) { all.erase(at); }
      void f(Owners& all) {
    -   for (auto it = all.begin(); it != all.end(); ++it) {
    -     if (!*it) drop(all, it);
    +   for (auto it = all.begin(); it != all.end();) {
    +     const auto current = it++;
    +     if (!*current) drop(all, current);
        }
      }`, { run: "Owners all(3); all.emplace_back(new int); f(all); assert(all.size() == 1);" }),
  modified.none("no stepping first where the pass goes on to use the element", `
      void drop(Table& t, int key) { t.erase(key); }
      void f(Table& t, int& sum) {
        for (const auto& entry : t) {
          const int& count = entry.second;
          drop(t, entry.first);
          sum += count;
        }
      }`, { title: STEP }),
  modified.none("no stepping first where the callee erases another element too", `
      void drop(Table& t, int key, int other) { t.erase(key); t.erase(other); }
      void f(Table& t) {
        for (const auto& entry : t) drop(t, entry.first, entry.second);
      }`, { title: STEP }),
  invalid.none("no stepping first where the callee erases in a loop", `
      void dropRest(Table& t, Table::iterator at) { while (at != t.end()) at = t.erase(at); }
      void f(Table& t) {
        for (auto it = t.begin(); it != t.end(); ++it) {
          if (it->second == 0) dropRest(t, it);
        }
      }`, { title: STEP }),
  invalid.none("no stepping first in a vector, and no snapshot whose iterator the callee would get", `
      void drop(Ints& v, Ints::iterator at) { v.erase(at); }
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it) {
          if (*it == 0) drop(v, it);
        }
      }`),
  modified.unsafe("a snapshot, where a callee appends", `
      struct Log {
        std::vector<std::string> lines;
        void echo(const std::string& line) { lines.push_back(line + "!"); }
        void f() {
    +     const auto linesSnapshot = lines;
    -     for (const auto& line : lines) echo(line);
    +     for (const auto& line : linesSnapshot) echo(line);
        }
      };`, { run: `Log log{{"a", "b"}}; log.f(); assert(log.lines.size() == 4 && log.lines[3] == "b!");` }),
  modified.unsafe("a snapshot of callbacks, which the loop shows to be copyable", `
      typedef std::vector<std::function<void()>> Tasks;
      void repeat(Tasks& tasks) { tasks.push_back([] {}); }
      void f(Tasks& tasks) {
    +   const auto tasksSnapshot = tasks;
    -   for (auto task : tasks) {
    +   for (auto task : tasksSnapshot) {
          repeat(tasks);
          task();
        }
      }`, { run: "Tasks tasks(2, [] {}); f(tasks); assert(tasks.size() == 4);" }),
  invalid.unsafe("a snapshot for an iterator loop", `
      void twice(Ints& v, int n) { v.push_back(2 * n); }
      void f(Ints& v) {
    +   auto vSnapshot = v;
    -   for (Ints::iterator it = v.begin(), last = v.end(); it != last; ++it) {
    +   for (Ints::iterator it = vSnapshot.begin(), last = vSnapshot.end(); it != last; ++it) {
          twice(v, *it);
        }
      }`, { run: "Ints v{1, 2}; f(v); assert((v == Ints{1, 2, 2, 4}));" }),
  modified.unsafe("a snapshot of pointers skips those that a callee has removed, and may have destroyed", `
      void dropLast(std::vector<int*>& all) { delete all.back(); all.erase(all.end() - 1); }
      int f(std::vector<int*>& all) {
        int sum = 0;
    +   const auto allSnapshot = all;
    -   for (int* each : all) {
    +   for (int* each : allSnapshot) {
    +     if (std::find(all.begin(), all.end(), each) == all.end()) continue;
          sum += *each;
          dropLast(all);
        }
        return sum;
      }`, { run: "std::vector<int*> all{new int(1), new int(2), new int(4), new int(8)}; assert(f(all) == 3);" }),
  modified.unsafe("the same in a map", `
      typedef std::map<int, int*> Slots;
      void dropBoth(Slots& slots, int key) { delete slots.at(key); delete slots.at(key + 1); slots.erase(key); slots.erase(key + 1); }
      void f(Slots& slots) {
    +   const auto slotsSnapshot = slots;
    -   for (const auto& [key, value] : slots) {
    +   for (const auto& [key, value] : slotsSnapshot) {
    +     if (slots.count(key) == 0) continue;
          if (*value == 0) dropBoth(slots, key);
        }
      }`, { run: "Slots slots{{1, new int(0)}, {2, new int(0)}, {3, new int(1)}}; f(slots); assert(slots.size() == 1);" }),
  modified.none("no snapshot of pointers whose target the pass uses after the call", `
      void dropLast(std::vector<int*>& all) { delete all.back(); all.erase(all.end() - 1); }
      void f(std::vector<int*>& all) {
        for (int* each : all) {
          dropLast(all);
          ++*each;
        }
      }`),
  modified.none("no snapshot of elements that hold a pointer and cannot be looked up", `
      struct Timer { int* user; };
      void dropLast(std::vector<Timer>& all) { delete all.back().user; all.erase(all.end() - 1); }
      void f(std::vector<Timer>& all) {
        for (Timer timer : all) {
          if (*timer.user == 0) dropLast(all);
        }
      }`),
  modified.none("no snapshot of unique_ptrs", `
      void grow(std::vector<std::unique_ptr<int>>& all) { all.emplace_back(); }
      void f(std::vector<std::unique_ptr<int>>& all) {
        for (const auto& each : all) {
          if (each) grow(all);
        }
      }`, { title: SNAPSHOT }),
  modified.none("no snapshot where the loop writes to the elements", `
      void grow(Ints& v) { v.push_back(0); }
      void f(Ints& v) {
        for (int& n : v) {
          if (++n == 3) grow(v);
        }
      }`, { title: SNAPSHOT }),
  modified.none("no snapshot where a callee clears the container", `
      void reset(Ints& v) { v.clear(); }
      void f(Ints& v) {
        for (int n : v) {
          if (n == 0) reset(v);
        }
      }`),
  modified.unsafe("the new elements are visited where a clear would lose them", `
      void halve(Ints& v, int n) { v.push_back(n / 2); }
      int f(Ints& v) {
        int sum = 0;
    -   for (int n : v) {
    +   for (std::size_t i = 0; i < v.size(); ++i) {
    +     int n = v[i];
          sum += n;
          if (n > 1) halve(v, n);
        }
        v.clear();
        return sum;
      }`, { run: "Ints v{4}; assert(f(v) == 7);" }),
  modified.none("no index loop where the element's own method is running as the elements move", `
      struct Cell {
        int splits;
        void split(std::vector<Cell>& all) { all.push_back(Cell()); ++splits; }
      };
      void f(std::vector<Cell>& all) {
        for (Cell& cell : all) cell.split(all);
      }`),
  modified.unsafe("an index loop over owners, whose targets stay in place", `
      struct Cell {
        void split(std::vector<std::unique_ptr<Cell>>& all) { all.emplace_back(new Cell); }
      };
      void f(std::vector<std::unique_ptr<Cell>>& all) {
    -   for (auto& cell : all) {
    +   for (std::size_t i = 0, count = all.size(); i < count; ++i) {
    +     auto& cell = all[i];
          cell->split(all);
        }
      }`, { run: "std::vector<std::unique_ptr<Cell>> all; all.emplace_back(new Cell); f(all); f(all); assert(all.size() == 4);" }),
];

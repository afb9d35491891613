import { describe } from "vitest";
import { checks } from "../support/marked";

describe("severity follows the evidence", () => {
  checks(
    "always, on one path, and behind a condition that may rule it out",
    `int always(std::map<int, int>& m) { return m.end()->second; } // error end-dereference
    int onOnePath(std::map<int, int>& m) {
      auto it = m.find(1);
      if (it == m.end()) log("missing");
      return it->second; // warning end-dereference
    }
    int guarded(std::map<int, int>& m, bool known) {
      auto it = m.find(1);
      if (it == m.end()) log("missing");
      return known ? it->second : 0; // information end-dereference
    }
    int unchecked(std::map<int, int>& m) { return m.find(1)->second; } // information unchecked-find
    int nothingShown(std::vector<int>& v) { return v.front(); }`,
  );

  checks(
    "a test that comes too late is less sure if another path needs it",
    `void f(std::vector<int>& v) {
      use(v.front()); // warning empty-access
      if (v.empty()) return;
    }
    void g(std::vector<int>& v, bool wanted) {
      if (wanted) use(v.front()); // information empty-access
      if (v.empty()) return;
    }`,
  );
});

describe("what shows nothing", () => {
  checks(
    "a break in the first pass is no more than no pass, and a counter at zero is no constant",
    `int f(int n) { std::vector<int> v; for (int i = 0; i < n; ++i) { if (ends(i)) break; v.push_back(i); } return v.back(); } // information empty-access
    void g(std::vector<int>& v, int n) { for (int i = 0; i < n; ++i) use(v[v.size() - i - 1]); }`,
  );

  checks(
    "that a loop may make no pass",
    `int f(std::vector<int>& v) { for (int n : v) use(n); return v.back(); }
    int g(int n) { std::vector<int> v(n); for (int i = 0; i < n; ++i) v[i] = i; return v[0] + v[1]; }`,
  );

  checks(
    "a counter beside a test for emptiness",
    `void f(std::vector<int>& v, Source& source) {
      if (v.empty()) return;
      for (size_t i = 0; source.next(); ++i) use(v[i]);
    }`,
  );

  checks(
    "an index from elsewhere into a container that is filled on some paths",
    `int f(bool wanted, size_t chosen) { std::vector<int> v; if (wanted) v.push_back(1); return v[chosen]; }`,
  );

  checks(
    "what a helper tests for its own ends",
    `struct Table {
      std::vector<int> rows;
      size_t last() const { return rows.empty() ? 0 : rows.size() - 1; }
      int f() { use(last()); return rows.front(); }
    };`,
  );

  checks(
    "a condition that is handed to an unseen macro",
    `int f(std::map<int, int>& m) { auto it = m.find(1); BAIL_IF(it == m.end()); return it->second; }`,
  );

  checks(
    "the message of an assertion that holds",
    `void f(std::vector<int>& v) { EXPECT_TRUE(v.empty()) << v.front(); }`,
  );

  checks(
    "a parity test before a stride",
    `void f(std::vector<int>& v) {
      if (v.size() % 2 != 0) return;
      for (size_t i = 0; i < v.size(); i += 2) use(v[i], v[i + 1]);
    }`,
  );

  checks(
    "a deliberate unsigned wrap",
    `void f(std::vector<int>& v) { for (size_t i = v.size() - 1; i < v.size(); --i) use(v[i]); }`,
  );

  checks(
    "a path whose conditions contradict each other",
    `void f(std::set<int>& s) { for (auto it = s.begin(); it != s.end(); ++it) if (s.size() == 0) s.erase(s.begin()); }`,
  );
});

describe("helpers", () => {
  checks(
    "one that guards, and one that does not return",
    `[[noreturn]] void fatal();
    void missing() { fatal(); }
    struct Queue {
      std::deque<int> items; std::map<int, int> index;
      bool hasItems() const { return !items.empty(); }
      int good() { if (!hasItems()) return 0; return items.front(); }
      int bad() { if (hasItems()) return 0; return items.front(); } // warning empty-access
      int find(int k) { auto it = index.find(k); if (it == index.end()) missing(); return it->second; }
    };`,
  );

  checks(
    "a class that forwards size and the subscript",
    `struct Args {
      std::vector<int> all;
      size_t size() const { return all.size(); }
      int& operator[](size_t i) { return all[i]; }
    };
    void f(Args& args) {
      for (size_t i = 0; i <= args.size(); ++i) use(args[i]); // warning out-of-bounds
    }`,
  );
});

describe("sizes", () => {
  checks(
    "a container that only a loop fills, or that a loop drains",
    `std::string join(std::vector<std::string>& words) {
      std::string line;
      for (auto& word : words) line += word + ",";
      line.pop_back(); // information empty-access
      return line;
    }
    void trim(std::string& s) { while (s.back() == ' ') s.pop_back(); } // information empty-access
    int guarded(std::vector<int>& in) {
      if (in.empty()) return 0;
      std::vector<int> out;
      for (int n : in) out.push_back(n);
      return out.back();
    }`,
  );

  checks(
    "a test against the first or last element keeps a bound off the ends",
    `int f(std::map<int, int>& m, int k) { if (m.empty() || k < m.begin()->first) return 0; return std::prev(m.upper_bound(k))->second; }
    int g(std::vector<int>& v, int k) { if (v.empty() || k > v.back()) return 0; return *std::lower_bound(v.begin(), v.end(), k); }`,
  );

  checks(
    "a search by index that may run out",
    `int f(std::vector<int>& v) {
      size_t i = 0;
      while (i < v.size() && v[i] != 3) ++i;
      return v[i]; // information out-of-bounds
    }`,
  );

  checks(
    "a class with size and a subscript is taken for a sequence",
    `struct Row { int size() const; int operator[](int) const; };
    void f(const Row& row) {
      for (int i = 0; i < row.size(); ++i) use(row[i]);
      for (int i = 0; i <= row.size(); ++i) use(row[i]); // information out-of-bounds
    }`,
  );

  checks(
    "a loop's own test counts whatever was asked of the size before",
    `void f(std::vector<int>& v) {
      if (!valid(v.size())) return;
      for (size_t i = 0; i <= v.size(); ++i) use(v[i]); // warning out-of-bounds
    }`,
  );

  checks(
    "what is streamed into a fatal log is evaluated",
    `void f(std::vector<int>& v) { if (v.empty()) LOG(FATAL) << v.front(); } // warning empty-access`,
  );

  checks(
    "a constructor starts with its members empty, unless another member is given them",
    `struct A { std::vector<int> v; A() { v[0] = 1; } }; // warning empty-access
    struct B { std::vector<int> v; B() : v(4) { v[0] = 1; } };
    struct C { std::vector<int> v; Filler filler; C() : filler(v) { v[0] = 1; } };`,
  );

  checks(
    "a saved size still wraps",
    `void f(std::vector<int>& in) {
      std::vector<int> ids;
      for (int n : in) ids.push_back(n);
      size_t count = ids.size();
      for (size_t i = 0; i < count - 1; ++i) use(i); // information size-underflow
    }`,
  );

  checks(
    "a pointer that goes with its size is written for any size",
    `void f(std::vector<char>& v) { send(&v[0], v.size()); } // information empty-access
    void g(std::vector<char>& v, size_t n) { v.reserve(n); receive(&v[0], n); } // information out-of-bounds`,
  );
});

checks(
  "a store under the same key is recognised however the key is spelt",
  `#define KEY name
  struct Cache {
    std::map<std::string, Item*> items;
    std::string name;
    void byField() {
      if (!items[this->name]) items[KEY /* again */] = make();
    }
    void byLiteral() {
      if (!items["ab"]) items["a" "\\x62"] = make();
    }
    void byOtherLiteral() {
      if (!items["a b"]) items["ab"] = make(); // warning map-subscript-lookup
    }
    void byOtherVariable(int id) {
      if (!items[name]) { // warning map-subscript-lookup
        std::string name = nameOf(id);
        items[name] = make();
      }
    }
  };`,
);

checks(
  "a pointer read from a map is tested by its first use, whatever stands between",
  `void visit(std::map<int, Item*>& items, int id) {
    Item* item = items[id]; // warning map-subscript-lookup
    int tries = 0;
    if (nullptr == item) return;
    item->run(tries);
  }`,
);

checks(
  "an address that is passed with its size is recognised however the container is spelt",
  `struct Packet {
    std::vector<char> bytes;
    void flush(const std::vector<char>& other) {
      send(&bytes[0], this->bytes.size()); // information empty-access
      send(&other[0], bytes.size());
    }
  };`,
);

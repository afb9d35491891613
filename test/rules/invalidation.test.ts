import { describe, expect, it } from "vitest";
import { analyse } from "../support/findings";
import { checks } from "../support/marked";

describe("invalid-iterator", () => {
  checks(
    "an erase in an inner loop spares the outer iterator before it",
    `void f(std::vector<int>& v) {
      for (auto it = v.begin(); it != v.end(); ++it)
        for (auto other = it + 1; other != v.end();) { if (*other == *it) other = v.erase(other); else ++other; }
    }`,
  );

  checks(
    "erase_after ends the iterator that follows, and reset ends all",
    `void f(std::forward_list<int>& l, std::unique_ptr<std::vector<int>> p) {
      auto before = l.before_begin();
      for (auto it = l.begin(); it != l.end(); ++it) { // warning invalid-iterator
        if (*it) l.erase_after(before); else before = it;
      }
      auto first = p->begin();
      p.reset();
      use(*first); // warning dangling-view
    }`,
  );

  it("names the use, the cause and where the iterator came from", () => {
    const text = `void reap(std::vector<int>& jobs) {
      for (auto it = jobs.begin(); it != jobs.end(); ++it)
        if (*it) jobs.erase(it);
    }`;
    const [finding, ...others] = analyse(text).findings;
    expect(others).toEqual([]);
    expect(finding?.message).toBe("`it` is stepped after `jobs.erase(it)` on line 3 invalidated it");
    expect(finding?.related.map(({ role, span }) => `${role} ${text.slice(span.start, span.end)}`)).toEqual([
      "origin jobs.begin()",
      "cause jobs.erase(it)",
    ]);
  });

  checks(
    "a flag that ends the loop ends the path",
    `void f(std::list<int>& l) {
      bool done = false;
      for (auto it = l.begin(); !done && it != l.end();) {
        if (*it) { l.erase(it); done = true; } else ++it;
      }
    }`,
  );

  checks(
    "a subscript that may only read is less sure than an insert",
    `void f(std::unordered_map<int, int>& m, int a, int b) {
      auto it = m.find(a);
      if (it == m.end()) return;
      m[b] = 1;
      use(it->second); // information invalid-iterator
    }`,
  );

  checks(
    "a swap carries an iterator to the other container",
    `void f(std::vector<int>& a, std::vector<int>& b) {
      auto it = a.begin();
      if (it == a.end()) return;
      a.swap(b);
      a.clear();
      use(*it);
      b.clear();
      use(*it); // warning invalid-iterator
    }`,
  );

  checks(
    "two branches on one macro agree",
    `void f(std::list<int>& l, std::list<int>::iterator it) {
    #ifdef EAGER
      l.erase(it);
    #endif
    #ifndef EAGER
      use(*it);
    #endif
    }`,
  );
});

describe("callees", () => {
  checks(
    "a getter that rebuilds its cache kills nothing",
    `struct Word {
      mutable std::string text; std::map<int, Tree> trees; bool valid;
      const std::string& spelt() const { text.clear(); text.push_back('a'); return text; }
      Tree* tree(int k) { if (!valid) trees.clear(); return &trees[k]; }
    };
    void f(Word& word) {
      const char* text = word.spelt().c_str();
      use(word.spelt().size(), text);
      Tree* first = word.tree(1);
      use(word.tree(2), first->root);
    }`,
  );

  it("walks down the calls to the operation that kills", () => {
    const text = `struct Wheel {
      std::map<int, int> timers;
      void release(int id) { timers.erase(id); }
      void cancel(int id) { log(id); release(id); }
      void expire() { for (auto& [id, due] : timers) if (due) cancel(id); }
    };`;
    const [finding] = analyse(text).findings;
    expect(finding?.rule).toBe("modified-while-iterating");
    expect(finding?.related.map(({ span }) => text.slice(span.start, span.end))).toEqual([
      "timers",
      "release(id)",
      "timers.erase(id)",
    ]);
  });

  checks(
    "a kill that hangs on the callee's own flag is less sure",
    `struct Cache {
      std::vector<int> rows; bool stale;
      void refresh() { if (stale) rows.clear(); }
      int first() {
        const int& row = rows.at(0);
        refresh();
        return row; // information stale-reference
      }
    };`,
  );

  checks(
    "a function that calls itself has locals of its own",
    `struct Tree {
      std::vector<int> nodes;
      void build(int depth) {
        int& node = nodes.emplace_back();
        if (depth > 0) build(depth - 1);
        node = depth; // warning stale-reference
      }
    };`,
  );

  checks(
    "a class that forwards begin and end is walked as its container",
    `struct Bag {
      std::vector<int> items;
      auto begin() { return items.begin(); }
      auto end() { return items.end(); }
      void add(int n) { items.push_back(n); }
    };
    void f(Bag& bag) {
      for (int n : bag) bag.add(n); // warning modified-while-iterating
    }`,
  );

  checks(
    "a returned local is the range, whichever return gives it",
    `std::vector<int> list(std::vector<int>& all, bool some) { if (all.empty()) return {}; std::vector<int> r(all.begin(), all.end()); return r; }
    int f(std::vector<int>& all) { for (int n : list(all, true)) use(n); return all.empty() ? 0 : all[0]; }`,
  );
});

describe("modified-while-iterating", () => {
  checks(
    "a pop ends the hidden end",
    `void f(std::vector<int>& v) {
      for (int n : v) if (n) v.pop_back(); // warning modified-while-iterating
    }`,
  );

  checks(
    "a view walks the container below it",
    `void f(std::vector<int>& v) {
      for (int n : v | std::views::reverse) v.push_back(n); // warning modified-while-iterating
    }`,
  );
});

describe("skipped-after-erase", () => {
  checks(
    "a reverse iterator has moved on once its element is gone",
    `void f(std::list<int>& l) {
      for (auto it = l.rbegin(); it != l.rend(); ++it) // warning skipped-after-erase
        if (*it == 0) l.erase(std::next(it).base());
    }`,
  );

  checks(
    "one character of a string",
    `void f(std::string& s) {
      for (size_t i = 0; i < s.size(); ++i) // warning skipped-after-erase
        if (s[i] == ' ') s.erase(i, 1);
    }`,
  );

  checks(
    "an index that steps back, or whose loop ends, skips nothing",
    `void f(std::vector<int>& v) {
      for (size_t i = 0; i < v.size(); ++i) if (v[i]) { v.erase(v.begin() + i); --i; }
      bool found = false;
      for (size_t i = 0; !found && i < v.size(); ++i) if (v[i]) { v.erase(v.begin() + i); found = true; }
    }`,
  );
});

describe("references and views", () => {
  checks(
    "a constant reserve covers a counted loop, and is a guess for a work list",
    `void f() {
      std::vector<int> v;
      v.reserve(16);
      v.push_back(0);
      int& first = v.front();
      for (int i = 0; i < 8; ++i) v.push_back(first);
      while (more()) {
        int& top = v.back();
        v.push_back(1);
        use(top); // information stale-reference
      }
    }`,
  );

  checks(
    "a view of a temporary is wrong where it is stored",
    `std::string name();
    struct Options { const char* title; };
    void f(Options& options, std::vector<std::string_view>& views) {
      options.title = name().c_str(); // warning dangling-view
      views.push_back(name()); // warning dangling-view
      puts(name().c_str());
    }`,
  );
});

import { describe } from "vitest";
import { checks } from "../support/marked";

const comments = (count: number) => "// A line of commentary that goes on for long enough to count.\n".repeat(count);
const logging = (count: number) => 'log("step");\n'.repeat(count);

describe("every function is analysed", () => {
  checks(
    "a local that is returned by reference, or as a view under an alias",
    `using Text = std::string_view;
    const std::string& name() { std::string s = "x"; return s; } // warning dangling-view
    Text title() { std::string s = "x"; return s; } // warning dangling-view`,
  );
});

describe.each([
  ["nothing", ""],
  ["comments", comments(40)],
  ["unrelated statements", logging(60)],
])("a callee padded with %s", (_, padding) => {
  checks(
    "hands out its container",
    `struct Shelf {
      std::vector<int> books;
      std::vector<int>& all() { ${padding} return books; }
      int& first() { ${padding} return books[0]; }
    };
    void f(Shelf& shelf) {
      int& book = shelf.first();
      shelf.all().push_back(1);
      use(book); // warning stale-reference
    }`,
  );

  checks(
    "ends the path if it throws",
    `void fail(const char* why) { ${padding} throw std::runtime_error(why); }
    void giveUp() { ${padding} fail("no"); }
    int get(std::map<int, int>& m) {
      auto it = m.find(1);
      if (it == m.end()) fail("missing");
      return it->second;
    }
    int last(std::vector<int>& v) {
      if (v.empty()) giveUp();
      return v.back();
    }`,
  );

  checks(
    "lets the path go on if it returns",
    `void warn(const char* why) { ${padding} log(why); }
    int last(std::vector<int>& v) {
      if (v.empty()) warn("empty");
      return v.back(); // warning empty-access
    }`,
  );
});

describe("what a callee changes", () => {
  checks(
    "a test on the way to one of its several results is no evidence",
    `bool isList(const std::vector<std::string>& words) {
      if (words.empty()) return false;
      return hasComma(words[0]);
    }
    void f(const std::vector<std::string>& words) { if (!isList(words)) use(words[0]); }`,
  );

  checks(
    "a member that it passes on to a function that erases",
    `void dropFirst(std::vector<int>& from) { from.erase(from.begin()); }
    struct Queue {
      std::vector<int> jobs;
      void shrink() { dropFirst(jobs); }
      void run() { for (int job : jobs) shrink(); } // warning modified-while-iterating
    };`,
  );

  checks(
    "a size that it leaves on one of its own paths is no evidence",
    `void collect(std::vector<int>& into, const std::list<int>& from) { for (int x : from) into.push_back(x); }
    int f(const std::list<int>& from, int i) {
      std::vector<int> all;
      collect(all, from);
      return all.front();
    }`,
  );
});

describe("unrelated code", () => {
  checks(
    "a helper that also changes another container, and a method that touches none",
    `struct Table {
      std::vector<int> rows, log;
      std::map<int, int> index;
      int calls;
      bool has(int key) { if (calls) log.push_back(key); return index.count(key) > 0; }
      void reset() { if (calls) log.push_back(0); rows.clear(); }
      void tick() { ++calls; }
      int get(int key) { return has(key) ? index.find(key)->second : 0; }
      int last() { reset(); tick(); return rows.back(); } // warning empty-access
    };`,
  );

  checks(
    "a try block, and many branches on a global",
    `int hits;
    int sum(std::vector<int>& v) {
      int total = 0;
      for (size_t i = 0; i <= v.size(); ++i) {
        try { log("x"); } catch (...) {}
        ${"if (hits) ++hits; ".repeat(25)}
        total += v[i]; // warning out-of-bounds
      }
      return total;
    }`,
  );

  checks(
    "a reference that stands for a key",
    `void f(std::map<int, int*>& m, int k) { auto& j = k; if (!m[k]) m[j] = new int; }`,
  );

  checks(
    "an insert into another container does not hide a skip",
    `void f(std::list<int>& l, std::vector<int>& seen) {
      for (auto it = l.begin(); it != l.end(); ++it) { // warning skipped-after-erase
        if (*it == 0) it = l.erase(it);
        seen.push_back(1);
      }
    }`,
  );

  checks(
    "a macro that is given only constants stops nothing outside a branch",
    `int f() {
      std::vector<int> v;
      TRACE_POINT("f");
      return v.front(); // warning empty-access
    }`,
  );

  checks(
    "a comment in a try block names no variable",
    `void f(std::vector<int>& v) {
      int& first = v.at(0);
      try { run(); /* not v, nor first */ } catch (...) {
        v.push_back(1);
        use(first); // warning stale-reference
      }
    }`,
  );

  checks(
    "a class that has its namespace's name",
    `namespace Invite { class Invite; }
    class Invite::Invite {
      std::vector<int> users;
      void f() { for (int user : users) users.push_back(user); } // warning modified-while-iterating
    };`,
  );
});

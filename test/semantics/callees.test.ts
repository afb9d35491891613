import { describe } from "vitest";
import { callees } from "./marks";

describe("the tables", () => {
  callees(
    "rows are chosen by the kinds of the arguments",
    `
    void f(std::map<int*, int>& m, int* key, std::vector<int>& v, std::string& s) {
      m.erase(key); //: method erase(key)
      m.erase(m.begin()); //: method erase(position)
      m.erase(mystery()); //: method erase(key)
      v.erase(mystery()); //: method erase(position)
      v.insert(v.end(), 2, 3); //: method insert(position, count, value)
      v.insert(v.end(), s.begin(), s.end()); //: method insert(position, first, last)
      s.erase(s.begin(), s.end()); //: method erase(position, positionEnd)
      s.erase(1, 2); //: method erase(index, other)
      v.frobnicate(); //: method frobnicate(?)
      v.constructor(); //: method constructor(?)
    }`,
  );

  callees(
    "an iterator may be a key",
    `
    void f(std::set<std::list<int>::iterator>& marks, std::list<int>::iterator it) {
      marks.erase(it); //: method erase(key)
      marks.erase(marks.begin()); //: method erase(position)
    }`,
  );

  callees(
    "free functions",
    `
    void f(std::vector<int>& v, const char* path) {
      find(v.begin(), v.end(), 1); //: std::find
      std::begin(v); //: method begin()
      std::erase_if(v, odd); //: method erase_if(callback)
      std::move(v); //: intrinsic move
      std::move(v.begin(), v.end(), out); //: std::move
      std::remove(path); //: ?
      next(v.begin()); //: intrinsic next
      next(3); //: ?
      std::vector<int>(3); //: construct
    }`,
  );

  callees(
    "a derived class's own methods win",
    `
    struct Stack : std::vector<int> {
      void clear() { /* own */
        std::vector<int>::clear(); //: method clear()
        pop_back(); //: method pop_back()
      }
    };
    void f(Stack s) {
      s.clear(); //: own in main.cpp
      s.pop_back(); //: method pop_back()
    }`,
  );
});

describe("the user's functions", () => {
  callees(
    "overloads go by count, type and const",
    `
    struct Store {
      void drop(int id) { /* byId */ }
      void drop(const std::string& name) { /* byName */ }
      void drop(int from, int to, bool quietly = false) { /* range */ }
      int& at() { /* mutable */ }
      const int& at() const { /* constant */ }
    };
    void f(Store& s, const Store& c) {
      s.drop(1); //: byId in main.cpp
      s.drop("one"); //: byName in main.cpp
      s.drop(1, 2); //: range in main.cpp
      s.drop(mystery()); //: ?
      s.at(); //: mutable in main.cpp
      c.at(); //: constant in main.cpp
    }`,
  );

  callees(
    "bodies are found in headers and in their source files",
    `
    #include "store.h"
    void f(app::Store& s) {
      s.size(); //: size in store.h
      s.drop(1); //: byId in store.cpp
      s.drop("one"); //: byName in store.cpp
      s.flush(); //: flush with no body
      app::reset(s); //: reset in store.cpp
    }`,
    {
      "store.h": `namespace app {
      struct Store { int size() { return 0; } void drop(int); void drop(std::string); void flush(); };
      void reset(Store&);
    }`,
      "store.cpp": `#include "store.h"
      using namespace app;
      void Store::drop(std::string name) { /* byName */ }
      void Store::drop(int id) { /* byId */ }
      void Other::flush() {}
      namespace app { void reset(Store& s) {} }`,
    },
  );

  callees(
    "a prototype and its definition are one function",
    `
    void grow(std::vector<int>& v, int by = 1);
    void f(std::vector<int> v) {
      grow(v); //: grow in main.cpp
      grow(v, 2); //: grow in main.cpp
    }
    void grow(std::vector<int>& v, int by) {}`,
  );

  callees(
    "lambdas and function objects",
    `
    struct Less { bool operator()(int, int) { return true; } };
    void f(Less less, std::function<void()> any) {
      auto find = [](int, int, int) {};
      find(1, 2, 3); //: lambda
      less(1, 2); //: operator() in main.cpp
      any(); //: ?
    }`,
  );

  callees(
    "only an unseen base can supply a method",
    `
    struct Seen { void f() {
      mystery(); //: ?
    } };
    struct Widget : Unseen { void f() {
      mystery(); //: ? on this
      move(1, 2); //: ? on this
    } };`,
  );
});

describe("macros", () => {
  callees(
    "the project's are expanded, and those that the tables know stay calls",
    `
    #include "macros.h"
    void f(std::vector<int>& v) {
      DROP_LAST(v); //: method pop_back()
      CHECK(v.empty()); //: macro assertion
    }`,
    { "macros.h": "#define DROP_LAST(c) c.pop_back()\n#define CHECK(x) report(x)\n" },
  );

  callees(
    "definitions that disagree are not guessed at",
    `
    #ifdef REUSE
    #define RESET(c) c.shrink_to_fit()
    #else
    #define RESET(c) c.clear()
    #endif
    void f(std::vector<int>& v) {
      RESET(v); //: ?
    }`,
  );
});

callees(
  "a function out of sight may share its name with a container",
  `
  struct Worker : Unseen {
    void f(int job) {
      queue(job); //: ? on this
      queue<int>(); //: construct
      string("a"); //: construct
    }
  };`,
);

import { describe } from "vitest";
import { checks } from "../support/marked";

describe("map-subscript-lookup", () => {
  checks(
    "by what the value is used for",
    `struct Registry {
      std::map<int, Node*> nodes; std::map<int, int> counts;
      bool has(int k) { return nodes[k] != nullptr; } // warning map-subscript-lookup
      int read(int k) { return counts[k]; } // hint map-subscript-lookup
      int frozen(int k) const { return counts[k]; } // error map-subscript-lookup
      void count(int k) { ++counts[k]; }
      void fill(int k) { if (!nodes[k]) nodes[k] = make(); }
    };`,
  );

  checks(
    "a const method that inserts through a pointer",
    `struct Impl { std::map<int, int> counts; };
    struct Counter {
      Impl* impl;
      int count(int k) const { return impl->counts[k]; } // information map-subscript-lookup
    };`,
  );
});

describe("mismatched-container", () => {
  checks(
    "two parameters of a template",
    `template <typename T> void f(T& first, T& second) {
      for (auto it = second.begin(); it != second.end(); ++it) use(*it, first.size());
      for (auto it = first.begin(); it != second.end(); ++it) use(*it); // warning mismatched-container
    }`,
  );

  checks(
    "two elements of one container may be the same one",
    `bool f(std::map<int, std::set<int>>& m, int a, int b) {
      auto& first = m.at(a);
      if (first.find(1) == m.at(a).end()) return false;
      return first.find(2) != m.at(b).end(); // warning mismatched-container
    }`,
  );
});

describe("modified-copy", () => {
  checks(
    "an algorithm on a copy, unless the copy is read",
    `void f(std::vector<std::vector<int>>& rows) {
      for (auto row : rows) std::sort(row.begin(), row.end()); // warning modified-copy
      for (auto row : rows) { std::sort(row.begin(), row.end()); print(row); }
    }`,
  );
});

describe("hints", () => {
  checks(
    "prefer-prev stands only where the code compiles",
    `void f(std::vector<int>& v, std::list<int>& l) {
      use(v.end() - 1); // hint prefer-prev
      use(--l.end()); // hint prefer-prev
      use(l.end() - 1); // error unsupported-iterator-operation
    }`,
  );

  checks(
    "repeated-lookup spares an assertion",
    `int f(std::map<int, int>& m, int k) {
      if (m.count(k)) return m.at(k); // hint repeated-lookup
      assert(m.count(0));
      return m.at(0);
    }`,
  );
});

describe("incomplete-erase-remove", () => {
  checks(
    "with the subrange of std::ranges",
    `void f(std::vector<int>& v) {
      auto zeros = std::ranges::remove(v, 0);
      v.erase(zeros.begin(), zeros.end());
      auto ones = std::ranges::remove(v, 1);
      v.erase(ones.begin()); // warning incomplete-erase-remove
    }`,
  );
});

checks(
  "a macro for an iterator's name does not hide its misuse",
  `#define FOUND it
  bool has(std::map<int, int>& m) {
    auto it = m.find(1);
    if (FOUND) return true; // error unsupported-iterator-operation
    return false;
  }`,
);

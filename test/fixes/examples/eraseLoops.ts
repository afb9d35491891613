import { examplesOf } from "../example";

const invalid = examplesOf("invalid-iterator");
const skipped = examplesOf("skipped-after-erase");

// prettier-ignore
export const ERASE_LOOPS = [
  invalid.safe("a for loop with braces", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) {
    -       v.erase(it);
    +       it = v.erase(it);
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "Ints v{1, 0, 0, 2, 0}; f(v); assert((v == Ints{1, 2}));" }),
  invalid.safe("no braces", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); it++)
    +   for (auto it = v.begin(); it != v.end();)
          if (*it == 0)
    -       v.erase(it);
    +       it = v.erase(it);
    +     else
    +       it++;
      }`, { run: "Ints v{0, 0, 2}; f(v); assert(v == Ints{2});" }),
  invalid.safe("an else", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0)
    -       v.erase(it);
    -     else
    +       it = v.erase(it);
    +     else {
            *it *= 2;  // twice
    +       ++it;
    +     }
        }
      }`, { run: "Ints v{0, 3, 0}; f(v); assert(v == Ints{6});" }),
  invalid.safe("erases in a chain of else-ifs", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) {
    -       v.erase(it);
    +       it = v.erase(it);
          } else if (*it == 1) {
    -       v.erase(it);
    +       it = v.erase(it);
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "Ints v{0, 1, 2, 1}; f(v); assert(v == Ints{2});" }),
  invalid.safe("two erases one after the other", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) {
    -       v.erase(it);
    +       it = v.erase(it);
    +       continue;
          }
          if (*it == 1) {
    -       v.erase(it);
    +       it = v.erase(it);
    +       continue;
          }
    +     ++it;
        }
      }`, { run: "Ints v{0, 1, 2, 0}; f(v); assert(v == Ints{2});" }),
  invalid.safe("a continue before the erase", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    -     if (*it != 0) continue;
    -     v.erase(it);
    +   for (auto it = v.begin(); it != v.end();) {
    +     if (*it != 0) { ++it; continue; }
    +     it = v.erase(it);
        }
      }`, { run: "Ints v{0, 0, 2}; f(v); assert(v == Ints{2});" }),
  invalid.safe("a switch", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          switch (*it) {
            case 0:
    -         v.erase(it);
    -         break;
    +         it = v.erase(it);
    +         continue;
            default:
              break;
          }
    +     ++it;
        }
      }`, { run: "Ints v{0, 0, 1, 2}; f(v); assert((v == Ints{1, 2}));" }),
  invalid.safe("an inner loop", `
      void f(Ints& v, const Ints& banned) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
    +     bool erased = false;
          for (int each : banned) {
            if (*it == each) {
    -         v.erase(it);
    +         it = v.erase(it);
    +         erased = true;
              break;
            }
          }
    +     if (!erased) {
    +       ++it;
    +     }
        }
      }`, { run: "Ints v{1, 2, 3}; f(v, {1, 2}); assert(v == Ints{3});" }),
  invalid.none("an inner loop that goes on after the erase", `
      void f(Ints& v, const Ints& banned) {
        for (auto it = v.begin(); it != v.end(); ++it)
          for (int each : banned)
            if (*it == each) v.erase(it);
      }`),
  invalid.safe("statements after the erase, and a second variable in the step", `
      int f(Ints& v) {
        int seen = 0, passes = 0;
    -   for (auto it = v.begin(); it != v.end(); ++it, ++passes) {
    +   for (auto it = v.begin(); it != v.end(); ++passes) {
          if (*it == 0) {
    -       v.erase(it);
    +       it = v.erase(it);
    +     } else {
    +       ++it;
          }
          seen += 10;
        }
        return seen + passes;
      }`, { run: "Ints v{0, 0, 2}; assert(f(v) == 33); assert(v == Ints{2});" }),
  invalid.unsafe("the element is read after the erase", `
      int f(Ints& v) {
        int sum = 0;
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it < 0) {
    -       v.erase(it);
    +       it = v.erase(it);
    +       continue;
          }
          sum += *it;
    +     ++it;
        }
        return sum;
      }`, { run: "Ints v{-1, 2}; assert(f(v) == 2);" }),
  invalid.safe("a while loop, erasing by key", `
      void f(Table& t) {
        auto it = t.begin();
        while (it != t.end()) {
          if (it->second == 0)
    -       t.erase(it->first);
    -     ++it;
    +       it = t.erase(it);
    +     else
    +       ++it;
        }
      }`, { run: "Table t{{1, 0}, {2, 0}, {3, 1}}; f(t); assert(t.size() == 1);" }),
  invalid.safe("a map before C++11", `
      void f(Table& t) {
    -   for (Table::iterator it = t.begin(); it != t.end(); ++it) {
    +   for (Table::iterator it = t.begin(); it != t.end();) {
          if (it->second == 0) {
    -       t.erase(it);
    +       t.erase(it++);
    +     } else {
    +       ++it;
          }
        }
      }`, { standard: 98, run: "Table t; t[1] = t[2] = 0; f(t); assert(t.empty());" }),
  invalid.safe("a saved end", `
      void f(Ints& v) {
    -   for (auto it = v.begin(), end = v.end(); it != end; ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) {
    -       v.erase(it);
    +       it = v.erase(it);
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "Ints v{0, 0, 2}; f(v); assert(v == Ints{2});" }),
  invalid.safe("a post-increment on a vector", `
      void f(Ints* v) {
        for (auto it = v->begin(); it != v->end();) {
    -     if (*it == 0) v->erase(it++);
    +     if (*it == 0) it = v->erase(it);
          else ++it;
        }
      }`, { run: "Ints v{0, 0, 2}; f(&v); assert(v == Ints{2});" }),
  invalid.safe("a step back after the erase", `
      void f(Ints& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) {
    -       v.erase(it);
    -       --it;
    +       it = v.erase(it);
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "Ints v{0, 0, 2}; f(v); assert(v == Ints{2});" }),
  invalid.safe("a reverse loop", `
      void f(Ints& v) {
    -   for (auto it = v.rbegin(); it != v.rend(); ++it) {
    +   for (auto it = v.rbegin(); it != v.rend();) {
          if (*it == 0) {
    -       v.erase(std::next(it).base());
    +       it = std::make_reverse_iterator(v.erase(std::next(it).base()));
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "Ints v{0, 1, 0, 0}; f(v); assert(v == Ints{1});" }),
  invalid.safe("erase-remove for a filter, with its comment", `
      void f(Ints& v, int n) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    -     // Too small.
    -     if (*it < n) v.erase(it);
    -   }
    +   // Too small.
    +   v.erase(std::remove_if(v.begin(), v.end(), [&](const auto& item) { return item < n; }), v.end());
      }`, { title: /erase-remove/, run: "Ints v{1, 5, 2}; f(v, 3); assert(v == Ints{5});" }),
  invalid.safe("std::erase_if for a filter", `
      void f(Table& t) {
    -   for (auto it = t.begin(); it != t.end(); ++it)
    -     if (it->second == 0) t.erase(it);
    +   std::erase_if(t, [](const auto& entry) { return entry.second == 0; });
      }`, { title: /erase_if/, standard: 20, run: "Table t{{1, 0}, {2, 1}}; f(t); assert(t.size() == 1);" }),
  invalid.none("no filter where the test reads the container", `
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it)
          if (*it == v.back()) v.erase(it);
      }`, { title: /Replace/ }),
  invalid.unsafe("the element is deleted after the erase", `
      void f(std::vector<int*>& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (**it == 0) {
    -       v.erase(it);  // unused
            delete *it;
    +       it = v.erase(it);  // unused
    +     } else {
    +       ++it;
          }
        }
      }`, { run: "std::vector<int*> v{new int(0), new int(0)}; f(v); assert(v.empty());" }),
  invalid.safe("a key under another name, and a comment on the step", `
      void f(Table& t) {
        for (auto it = t.begin(); it != t.end();) {
    -     const int key = it->first;
          if (it->second == 0) {
    -       t.erase(key);
    +       it = t.erase(it);
    +     } else {
    +       ++it;  // next
          }
    -     ++it;  // next
        }
      }`, { run: "Table t{{1, 0}, {2, 0}}; f(t); assert(t.empty());" }),
  invalid.none("a step that is not one", `
      void f(Ints& v) {
        for (auto it = v.begin(); it < v.end(); it += 2)
          if (*it == 0) v.erase(it);
      }`),
  invalid.none("an erase inside a macro", `
      #define DROP(c, i) c.erase(i)
      void f(Ints& v) {
        for (auto it = v.begin(); it != v.end(); ++it)
          if (*it == 0) DROP(v, it);
      }`),
  skipped.safe("the result is taken, and the loop steps again", `
      void f(std::list<int>& v) {
    -   for (auto it = v.begin(); it != v.end(); ++it) {
    +   for (auto it = v.begin(); it != v.end();) {
          if (*it == 0) it = v.erase(it);
    +     else ++it;
        }
      }`, { run: "std::list<int> v{0, 0}; f(v); assert(v.empty());" }),
  skipped.safe("an index loop with a saved size", `
      void f(Ints& v) {
    -   for (std::size_t i = 0, n = v.size(); i < n; ++i) {
    +   for (std::size_t i = 0; i < v.size();) {
          if (v[i] == 0) {
            v.erase(v.begin() + i);
    +     } else {
    +       ++i;
          }
        }
      }`, { run: "Ints v{0, 0, 2}; f(v); assert(v == Ints{2});" }),
];

import { examplesOf } from "../example";

const removal = examplesOf("incomplete-erase-remove");
const mismatch = examplesOf("mismatched-container");
const range = examplesOf("invalid-range");
const copy = examplesOf("modified-copy");

// prettier-ignore
export const MISUSE = [
  removal.safe("a dropped result", `
      void f(Ints& v) {
    -   std::remove(v.begin(), v.end(), 0);
    +   v.erase(std::remove(v.begin(), v.end(), 0), v.end());
      }`, { run: "Ints v{0, 1, 0}; f(v); assert(v == Ints{1});" }),
  removal.safe("an erase with one argument", `
      void f(Ints& v) {
    -   v.erase(std::unique(v.begin(), v.end()));
    +   v.erase(std::unique(v.begin(), v.end()), v.end());
      }`, { run: "Ints v{1, 1, 1}; f(v); assert(v == Ints{1});" }),
  removal.safe("a range", `
      void f(Ints& v) {
    -   std::ranges::remove(v, 0);
    +   v.erase(std::ranges::remove(v, 0).begin(), v.end());
      }`, { standard: 20, run: "Ints v{0, 1}; f(v); assert(v == Ints{1});" }),
  mismatch.unsafe("the end of the container that was searched", `
      struct Tables {
        Table mine, theirs;
        bool f() const {
          auto it = mine.find(1);
    -     return it != theirs.end();
    +     return it != mine.end();
        }
      };`, { run: "assert(!Tables{}.f());" }),
  mismatch.safe("one temporary for both ends", `
      Ints weights() { return {1, 1, 2}; }
      long f() {
    -   return std::count(weights().begin(), weights().end(), 1);
    +   auto currentWeights = weights();
    +   return std::count(currentWeights.begin(), currentWeights.end(), 1);
      }`, { run: "assert(f() == 2);" }),
  range.safe("swapped ends", `
      long f(const Ints& v) {
    -   return std::count(v.end(), v.begin(), 1);
    +   return std::count(v.begin(), v.end(), 1);
      }`, { run: "assert(f({1, 1}) == 2);" }),
  range.safe("back_inserter", `
      Ints f(const Ints& v) {
        Ints out;
    -   std::copy(v.begin(), v.end(), out.begin());
    +   std::copy(v.begin(), v.end(), std::back_inserter(out));
        return out;
      }`, { run: "assert(f({1}) == Ints{1});" }),
  copy.unsafe("a loop variable", `
      void f(std::vector<Ints>& rows) {
    -   for (Ints row : rows) row.clear();
    +   for (Ints& row : rows) row.clear();
      }`, { run: "std::vector<Ints> rows{{1}}; f(rows); assert(rows[0].empty());" }),
  copy.unsafe("a parameter", `
    - static void f(Ints out) {
    + static void f(Ints& out) {
        out.push_back(1);
      }`, { run: "Ints v; f(v); assert(v == Ints{1});" }),
  copy.none("a parameter that is given a temporary", `
      static void f(Ints out) {
        out.push_back(1);
      }
      void g() { f(Ints()); }`),
];

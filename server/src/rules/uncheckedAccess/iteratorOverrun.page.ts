import type { PageText } from "../rule";

export const iteratorOverrunPage: PageText = {
  why: [
    "Iterators do not stop at the ends by themselves. `it != c.end()` proves that there is one more element, which allows one step. A second step, or `it += 2`, can hop over `end()`, and then `!=` never becomes false.",
    "Computing a position beyond `end()` or before `begin()` is undefined even if you never read it, so changing the test to `<` does not repair it.",
  ],
  instead: [
    "Test again before each further step or read. For a stride, count with an index, which may safely exceed `size()`.",
  ],
  examples: [
    {
      title: "A stride of two",
      wrong: `
int sumEveryOther(const std::vector<int>& values) {
  int sum = 0;
  for (auto it = values.begin(); it != values.end(); it += 2) sum += *it;
  return sum;
}`,
      right: `
int sumEveryOther(const std::vector<int>& values) {
  int sum = 0;
  for (std::size_t i = 0; i < values.size(); i += 2) sum += values[i];
  return sum;
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the step that leaves the range. Test with both an odd and an even number of elements.",
};

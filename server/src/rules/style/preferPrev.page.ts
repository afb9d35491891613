import type { PageText } from "../rule";

export const preferPrevPage: PageText = {
  why: [
    "`c.end() - 1` compiles only for random-access iterators, so it breaks when `c` becomes a `list` or a `map`. `--c.end()` modifies a temporary, so it breaks where the iterator is a plain pointer, as it usually is for `std::array`.",
  ],
  instead: [
    "`std::prev(c.end())` works wherever an iterator can step back. If you want the element and not its position, write `c.back()`. Either way, `c` must not be empty.",
  ],
  examples: [
    {
      title: "The position of the last element",
      wrong: `
void insertBeforeLast(std::vector<int>& values, int value) {
  if (values.empty()) return;
  values.insert(values.end() - 1, value);
}`,
      right: `
void insertBeforeLast(std::vector<int>& values, int value) {
  if (values.empty()) return;
  values.insert(std::prev(values.end()), value);
}`,
    },
  ],
  trap: "Nothing traps it, because the code is correct.",
};

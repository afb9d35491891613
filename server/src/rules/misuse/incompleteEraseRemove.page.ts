import type { PageText } from "../rule";

export const incompleteEraseRemovePage: PageText = {
  why: [
    "Despite its name, `std::remove` cannot shrink a container. It packs the elements to keep at the front and returns the position where they stop. Leftovers fill the rest, and `size()` is what it was. `remove_if` and `unique` work the same way.",
    "Giving that position alone to `erase` deletes a single leftover, and is undefined if nothing matched, since the position is then `end()`.",
  ],
  instead: [
    "Erase from the returned position to `end()`, or call `std::erase` or `std::erase_if` (C++20). The keys of a set or map cannot be overwritten, so `std::remove` does not apply to them: use `std::erase_if` or an erase loop.",
  ],
  examples: [
    {
      title: "The result is dropped",
      wrong: `
void dropZeros(std::vector<int>& values) {
  std::remove(values.begin(), values.end(), 0);
}`,
      right: `
void dropZeros(std::vector<int>& values) {
  values.erase(std::remove(values.begin(), values.end(), 0), values.end());
}`,
    },
    {
      title: "`erase` gets one argument",
      wrong: `
void dropRepeats(std::vector<int>& sorted) {
  sorted.erase(std::unique(sorted.begin(), sorted.end()));
}`,
      right: `
void dropRepeats(std::vector<int>& sorted) {
  sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
}`,
    },
  ],
  trap: "Nothing traps the leftovers: check `size()` in a test. `-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the one-argument `erase` when nothing matched.",
};

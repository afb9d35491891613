import type { PageText } from "../rule";

export const invalidRangePage: PageText = {
  why: [
    "An algorithm steps forward from its first iterator until it meets the second. With the two swapped, they never meet.",
    "An algorithm also sees iterators only, never their container, so it cannot add elements. `std::copy` and `std::fill_n` overwrite elements that must already exist, and `reserve` creates none.",
  ],
  instead: [
    "Pass `begin()` first; to go backwards, pass `rbegin()` and `rend()`. Write through `std::back_inserter`, or `resize` the destination beforehand.",
  ],
  examples: [
    {
      title: "Swapped ends",
      wrong: `
void order(std::vector<int>& values) {
  std::sort(values.end(), values.begin());
}`,
      right: `
void order(std::vector<int>& values) {
  std::sort(values.begin(), values.end());
}`,
    },
    {
      title: "A destination with no elements",
      wrong: `
std::vector<int> toVector(const std::list<int>& values) {
  std::vector<int> result;
  result.reserve(values.size());
  std::copy(values.begin(), values.end(), result.begin());
  return result;
}`,
      right: `
std::vector<int> toVector(const std::list<int>& values) {
  std::vector<int> result;
  result.reserve(values.size());
  std::copy(values.begin(), values.end(), std::back_inserter(result));
  return result;
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) check the ranges that algorithms are given. `-fsanitize=address,undefined` misses writes that stay within reserved memory.",
};

import type { PageText } from "../rule";

export const sizeUnderflowPage: PageText = {
  why: [
    "`size()` is unsigned, and unsigned arithmetic wraps. For an empty container `size() - 1` is not -1 but the greatest `size_t` there is, so a loop with that bound runs far outside the container.",
    "For the same reason an unsigned `i` always satisfies `i >= 0`. A countdown under that test wraps from 0 to the greatest value and keeps going.",
  ],
  instead: [
    "Move the subtraction to the other side: `i + 1 < v.size()`. Count down with `for (auto i = v.size(); i-- > 0;)`, or use reverse iterators.",
  ],
  examples: [
    {
      title: "A bound of `size() - 1`",
      wrong: `
int rises(const std::vector<int>& values) {
  int count = 0;
  for (std::size_t i = 0; i < values.size() - 1; ++i) count += values[i] < values[i + 1];
  return count;
}`,
      right: `
int rises(const std::vector<int>& values) {
  int count = 0;
  for (std::size_t i = 0; i + 1 < values.size(); ++i) count += values[i] < values[i + 1];
  return count;
}`,
    },
    {
      title: "An unsigned countdown",
      wrong: `
void reset(std::vector<int>& values) {
  for (std::size_t i = values.size() - 1; i >= 0; --i) values[i] = 0;
}`,
      right: `
void reset(std::vector<int>& values) {
  for (std::size_t i = values.size(); i-- > 0;) values[i] = 0;
}`,
    },
  ],
  trap: "The wrap itself is legal. `-D_GLIBCXX_DEBUG` (libstdc++), `-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG` (libc++) and a Debug build (MSVC) stop the bad index that follows it, so test with an empty container.",
};

import type { PageText } from "../rule";

export const endDereferencePage: PageText = {
  why: [
    "`end()` marks the position that follows the last element, and no element is there. You may compare with it and insert at it. Reading it, erasing it or stepping beyond it is undefined, and so is stepping back from `begin()`.",
    "A search that fails, and a loop that runs to completion, both leave their iterator at `end()`.",
  ],
  instead: [
    "For the last element, write `c.back()` or `*std::prev(c.end())`, once you know that `c` is not empty. Test against `end()` first and read second, and leave the function or loop in the not-found branch.",
  ],
  examples: [
    {
      title: "`end()` taken for the last element",
      wrong: `
int newest(const std::vector<int>& samples) {
  if (samples.empty()) return 0;
  return *samples.end();
}`,
      right: `
int newest(const std::vector<int>& samples) {
  if (samples.empty()) return 0;
  return samples.back();
}`,
    },
    {
      title: "A not-found branch that goes on",
      wrong: `
int price(const std::map<int, int>& prices, int item, int& misses) {
  auto it = prices.find(item);
  if (it == prices.end()) ++misses;
  return it->second;
}`,
      right: `
int price(const std::map<int, int>& prices, int item, int& misses) {
  auto it = prices.find(item);
  if (it != prices.end()) return it->second;
  ++misses;
  return 0;
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the bad use. `-fsanitize=address,undefined` sees it only where the position lies outside the allocation.",
};

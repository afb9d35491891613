import type { PageText } from "../rule";

export const repeatedLookupPage: PageText = {
  why: [
    "Asking `count` or `contains` and then using `[]`, `at` or `insert` is correct, but the container is searched for the same key a second time.",
  ],
  instead: [
    "Keep the iterator from `find`: it tells you whether the key is there and where. To insert only if absent, call `try_emplace` (C++17) or `insert`, whose result says which happened.",
  ],
  examples: [
    {
      title: "`count`, then `[]`",
      wrong: `
int stock(std::map<int, int>& shelf, int item) {
  if (shelf.count(item)) return shelf[item];
  return 0;
}`,
      right: `
int stock(std::map<int, int>& shelf, int item) {
  auto it = shelf.find(item);
  if (it != shelf.end()) return it->second;
  return 0;
}`,
    },
  ],
  trap: "Nothing traps it, because the code is correct.",
};

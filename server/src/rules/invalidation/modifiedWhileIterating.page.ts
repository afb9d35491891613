import type { PageText } from "../rule";

export const modifiedWhileIteratingPage: PageText = {
  why: [
    "A range-`for` is an iterator loop whose iterators you cannot name. `for (auto& x : c)` stands for `for (auto it = c.begin(), end = c.end(); it != end; ++it)`, so both ends are fetched a single time, ahead of the first pass. A foreach macro and an algorithm such as `std::for_each` hold a pair of iterators in the same way.",
    "When the body invalidates either one, nothing can renew it, and the loop's next step or test is undefined. It may seem to work until the data changes.",
  ],
  instead: [
    "To remove elements, use `std::erase_if` (C++20) or an iterator loop with `it = c.erase(it)`. To append, loop by index, or collect the new elements and add them after the loop. A change that is followed at once by `break` or `return` is fine.",
  ],
  examples: [
    {
      title: "Erasing in a range-`for`",
      wrong: `
void dropIdle(std::map<int, int>& load) {
  for (const auto& entry : load) {
    if (entry.second == 0) load.erase(entry.first);
  }
}`,
      right: `
void dropIdle(std::map<int, int>& load) {
  for (auto it = load.begin(); it != load.end();) {
    if (it->second == 0) it = load.erase(it);
    else ++it;
  }
}`,
    },
    {
      title: "Appending in a range-`for`",
      wrong: `
void mirror(std::vector<int>& offsets) {
  for (int offset : offsets) offsets.push_back(-offset);
}`,
      right: `
void mirror(std::vector<int>& offsets) {
  const std::size_t count = offsets.size();
  for (std::size_t i = 0; i < count; ++i) offsets.push_back(-offsets[i]);
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the bad use. libc++'s hardening modes check bounds only, so they miss it.",
};

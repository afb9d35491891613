import type { PageText } from "../rule";

export const uncheckedFindPage: PageText = {
  why: [
    "A search never returns null and never throws. It reports failure by returning the `end()` of the range that it searched, where there is no element to read or erase. `lower_bound` and `upper_bound` do so when no element is large enough, and `erase` when it removes the last one.",
  ],
  instead: [
    "Compare the result with that container's `end()` before you use it. Where a missing key would be a bug, `at()` or an `assert` says so, and iterlint accepts both.",
  ],
  examples: [
    {
      title: "Reading a result that was never tested",
      wrong: `
int portOf(const std::map<std::string, int>& ports, const std::string& name) {
  if (name.empty()) return -1;
  auto it = ports.find(name);
  return it->second;
}`,
      right: `
int portOf(const std::map<std::string, int>& ports, const std::string& name) {
  if (name.empty()) return -1;
  auto it = ports.find(name);
  return it != ports.end() ? it->second : -1;
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program when the search does fail, so test with a key that is absent.",
};

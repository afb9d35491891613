import type { PageText } from "../rule";

export const uninitializedIteratorPage: PageText = {
  why: [
    "Iterators have no null value. One that is declared without a value belongs to no container, so it cannot be read, stepped, or even compared with a container's `end()`.",
  ],
  instead: [
    'Start it at the `end()` of the container that you search. That is the value which means "not found", and you can test for it.',
  ],
  examples: [
    {
      title: "Set only when there is a match",
      wrong: `
bool hasNegative(std::vector<int>& values) {
  std::vector<int>::iterator match;
  for (auto it = values.begin(); it != values.end(); ++it) {
    if (*it < 0) match = it;
  }
  return match != values.end();
}`,
      right: `
bool hasNegative(std::vector<int>& values) {
  auto match = values.end();
  for (auto it = values.begin(); it != values.end(); ++it) {
    if (*it < 0) match = it;
  }
  return match != values.end();
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the bad use. libc++'s hardening modes check bounds only, so they miss it.",
};

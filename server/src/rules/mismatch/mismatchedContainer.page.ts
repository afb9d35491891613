import type { PageText } from "../rule";

export const mismatchedContainerPage: PageText = {
  why: [
    "Each container has an `end()` of its own, and an iterator means something only in the container that it came from. The compiler checks just the types, so it accepts a comparison between two containers of one type. The result is undefined; in practice the two never compare equal.",
    "A getter that returns by value hands out a fresh copy at each call, so `get().begin()` and `get().end()` belong to two containers.",
  ],
  instead: ["Take both iterators from the same object. Call such a getter once and keep its result in a variable."],
  examples: [
    {
      title: "The other container's `end()`",
      wrong: `
bool isActive(std::set<int>& active, std::set<int>& idle, int id) {
  return active.find(id) != idle.end();
}`,
      right: `
bool isActive(std::set<int>& active, std::set<int>& idle, int id) {
  return active.find(id) != active.end();
}`,
    },
    {
      title: "A getter that returns a copy",
      wrong: `
std::vector<int> scores();

long zeros() {
  return std::count(scores().begin(), scores().end(), 0);
}`,
      right: `
std::vector<int> scores();

long zeros() {
  const auto all = scores();
  return std::count(all.begin(), all.end(), 0);
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the bad use. libc++'s hardening modes check bounds only, so they miss it.",
};

import type { PageText } from "../rule";

export const skippedAfterErasePage: PageText = {
  why: [
    "`it = c.erase(it)` is half of the cure. It already puts `it` on the following element, so if the loop then runs its own `++it`, that element is never examined. When the erased element was the last, the extra step goes beyond `end()`, which is undefined.",
    "An index has the same flaw: erasing element `i` slides its successor into position `i`, and `++i` leaves it behind.",
  ],
  instead: [
    "Advance once a pass: by the erase, or by the step, never both. Take the step out of the loop's header and put it in the `else` branch.",
  ],
  examples: [
    {
      title: "With an iterator",
      wrong: `
void dropEmpty(std::list<std::string>& lines) {
  for (auto it = lines.begin(); it != lines.end(); ++it) {
    if (it->empty()) it = lines.erase(it);
  }
}`,
      right: `
void dropEmpty(std::list<std::string>& lines) {
  for (auto it = lines.begin(); it != lines.end();) {
    if (it->empty()) it = lines.erase(it);
    else ++it;
  }
}`,
    },
    {
      title: "With an index",
      wrong: `
void dropOdd(std::vector<int>& values) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (values[i] % 2 != 0) values.erase(values.begin() + i);
  }
}`,
      right: `
void dropOdd(std::vector<int>& values) {
  for (std::size_t i = 0; i < values.size();) {
    if (values[i] % 2 != 0) values.erase(values.begin() + i);
    else ++i;
  }
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop an iterator that steps beyond `end()`, which takes input whose last element is erased. No tool traps the skip itself: test with two neighbours that should both go.",
};

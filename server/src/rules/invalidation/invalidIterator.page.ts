import type { PageText } from "../rule";

export const invalidIteratorPage: PageText = {
  why: [
    "An iterator records where an element is kept. An operation that frees or moves that storage invalidates the iterator, and any later use is undefined: reading through it, stepping it, even comparing it.",
    "`erase(it)` does not move `it` on. It leaves `it` invalid and gives you the following position as its result. `erase(it++)` is sound only where an erase spares the other elements, as in a `list`, `set` or `map`, and before C++11 maps offered nothing else. A `vector` invalidates the stepped iterator as well.",
    "Appending is not harmless either. A full `vector` moves all its elements to a new buffer, the first one included, and a saved `end()` is lost even when there was room.",
    "Not every change invalidates. Inserting into a `list`, `set` or `map` spares everything, and a rehash spares references. After `swap`, `splice` or a move construction, iterators stay valid and belong to the other container, except `end()` and those of a `string`.",
    "A run that gives the right output proves nothing. Freed memory tends to keep its old contents for a while, so the failure waits for other input or another compiler.",
  ],
  instead: [
    "Continue from the iterator that `erase` or `insert` returns, and step only on the passes that erase nothing.",
    "Across growth, hold an index, or `reserve` enough before you take the iterator. Call `end()` in the loop's test each time: an optimised build pays nothing for it.",
  ],
  examples: [
    {
      title: "Erasing in a loop",
      wrong: `
void dropNegative(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end(); ++it) {
    if (*it < 0) values.erase(it);
  }
}`,
      right: `
void dropNegative(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end();) {
    if (*it < 0) it = values.erase(it);
    else ++it;
  }
}`,
    },
    {
      title: "A saved `end()`",
      wrong: `
void dropZeros(std::vector<int>& values) {
  for (auto it = values.begin(), end = values.end(); it != end;) {
    if (*it == 0) it = values.erase(it);
    else ++it;
  }
}`,
      right: `
void dropZeros(std::vector<int>& values) {
  for (auto it = values.begin(); it != values.end();) {
    if (*it == 0) it = values.erase(it);
    else ++it;
  }
}`,
    },
    {
      title: "Appending during a walk",
      wrong: `
void addHalves(std::vector<int>& work) {
  for (auto it = work.begin(); it != work.end(); ++it) {
    if (*it > 1) work.push_back(*it / 2);
  }
}`,
      right: `
void addHalves(std::vector<int>& work) {
  for (std::size_t i = 0; i < work.size(); ++i) {
    if (work[i] > 1) work.push_back(work[i] / 2);
  }
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++) and a Debug build (MSVC) stop the program at the bad use. libc++'s hardening modes check bounds only, so they miss it.",
};

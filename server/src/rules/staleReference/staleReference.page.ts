import type { PageText } from "../rule";

export const staleReferencePage: PageText = {
  why: [
    "A reference or pointer to an element is an address, and so is what `data()`, `c_str()`, a `string_view` or a `span` holds. It goes stale when the element is erased or moved elsewhere.",
    "Adding at the back can move the front: a `vector` or `string` that runs out of room transfers everything to a larger buffer and frees the old one. The old bytes often linger, so the program can print the right value for years before it fails.",
  ],
  instead: [
    "Copy the value if that is all you need. Otherwise keep an index, or take the reference after the change. `list`, `set`, `map` and the `unordered_` containers keep references valid through every insert, and a `deque` does for inserts at its ends.",
  ],
  examples: [
    {
      title: "A reference held across a push",
      wrong: `
int addAndCount(std::vector<int>& totals) {
  int& first = totals.at(0);
  totals.push_back(0);
  return ++first;
}`,
      right: `
int addAndCount(std::vector<int>& totals) {
  totals.push_back(0);
  int& first = totals.at(0);
  return ++first;
}`,
    },
  ],
  trap: "`-fsanitize=address,undefined` reports the use once the memory has really been freed, so run it on input that makes the container grow. The library debug modes track iterators only, and miss references and pointers.",
};

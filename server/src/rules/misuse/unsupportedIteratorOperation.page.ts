import type { PageText } from "../rule";

export const unsupportedIteratorOperationPage: PageText = {
  why: [
    "An iterator offers only what its container can do cheaply. `+`, `-`, `<` and `[]` need random access, as in a `vector`, `deque`, `string` or array. Iterators of a `list`, `set` or `map` move one element at a time, and those of a `forward_list` or an `unordered_` container move forward only. No iterator converts to `bool` or compares with null.",
    "`erase` does not take a reverse iterator, and its `base()` is no substitute: that names the element after the one that `*r` reads.",
    "`std::remove_if` and `std::sort` overwrite elements, which the keys of a set or map do not allow.",
  ],
  instead: [
    "Use `std::next`, `std::prev` and `std::distance`, and compare with `!=` against `end()`. To erase at a reverse iterator `r`, pass `std::next(r).base()`, and make the new `r` from what `erase` returns. To filter a set or map, use `std::erase_if` (C++20) or an erase loop.",
  ],
  examples: [
    {
      title: "Arithmetic on a list iterator",
      wrong: `
int last(const std::list<int>& values) {
  if (values.empty()) return 0;
  return *(values.end() - 1);
}`,
      right: `
int last(const std::list<int>& values) {
  if (values.empty()) return 0;
  return values.back();
}`,
    },
    {
      title: "Erasing at a reverse iterator",
      wrong: `
void dropZeros(std::list<int>& values) {
  for (auto r = values.rbegin(); r != values.rend();) {
    if (*r == 0) values.erase(r++);
    else ++r;
  }
}`,
      right: `
void dropZeros(std::list<int>& values) {
  for (auto r = values.rbegin(); r != values.rend();) {
    if (*r == 0) r = std::make_reverse_iterator(values.erase(std::next(r).base()));
    else ++r;
  }
}`,
    },
  ],
  trap: "The compiler rejects it, though often with pages of template errors that hide the cause.",
};

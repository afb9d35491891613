import type { PageText } from "../rule";

export const outOfBoundsPage: PageText = {
  why: [
    "Valid indices run from 0 to `size() - 1`. `[]` does not check them: a bad index reads or overwrites some other memory, raises no exception, and so reaches no `catch`. `at()` is the form that checks, by throwing `std::out_of_range`.",
    "`reserve` only sets memory aside. The size stays as it was, so the reserved positions cannot be indexed.",
  ],
  instead: [
    "Bound the loop with `<`, and with `i + 1 < v.size()` if it reads `v[i + 1]`. Use `back()` for the last element. Create elements with `resize` or `push_back` before you index them.",
  ],
  examples: [
    {
      title: "One pass too many",
      wrong: `
int total(const std::vector<int>& values) {
  int sum = 0;
  for (std::size_t i = 0; i <= values.size(); ++i) sum += values[i];
  return sum;
}`,
      right: `
int total(const std::vector<int>& values) {
  int sum = 0;
  for (std::size_t i = 0; i < values.size(); ++i) sum += values[i];
  return sum;
}`,
    },
    {
      title: "`reserve` taken for `resize`",
      wrong: `
std::vector<int> header() {
  std::vector<int> fields;
  fields.reserve(4);
  fields[0] = 1;
  return fields;
}`,
      right: `
std::vector<int> header() {
  std::vector<int> fields;
  fields.resize(4);
  fields[0] = 1;
  return fields;
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++), `-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG` (libc++) and a Debug build (MSVC) check every `[]` of a standard container. For a C array, use `-fsanitize=address,undefined`.",
};

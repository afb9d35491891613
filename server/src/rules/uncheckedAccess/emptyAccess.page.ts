import type { PageText } from "../rule";

export const emptyAccessPage: PageText = {
  why: [
    "`front`, `back`, `top` and the `pop` functions require at least one element, and do not check for it. On an empty container they are undefined: they throw nothing and return no default. The same holds for `*c.begin()`, `&v[0]` and `*std::max_element(…)`.",
  ],
  instead: [
    "Test `empty()` first, and again after each pop. For a pointer to a buffer that may be empty, call `data()`.",
  ],
  examples: [
    {
      title: "A container that is filled only sometimes",
      wrong: `
int firstPositive(int a, int b) {
  std::vector<int> found;
  if (a > 0) found.push_back(a);
  if (b > 0) found.push_back(b);
  return found.front();
}`,
      right: `
int firstPositive(int a, int b) {
  std::vector<int> found;
  if (a > 0) found.push_back(a);
  if (b > 0) found.push_back(b);
  return found.empty() ? 0 : found.front();
}`,
    },
  ],
  trap: "`-D_GLIBCXX_DEBUG` (libstdc++), `-D_LIBCPP_HARDENING_MODE=_LIBCPP_HARDENING_MODE_DEBUG` (libc++) and a Debug build (MSVC) stop `front`, `back` and the pops on an empty container. The first and the last also catch the forms that go through an iterator.",
};

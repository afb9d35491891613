import type { PageText } from "../rule";

export const mapSubscriptLookupPage: PageText = {
  why: [
    'On a map, `m[k]` means "give me the value, and create it if need be". An absent key is added with a default value: zero, an empty string, a null pointer. A mere question thus grows the map, and a later `count` or loop sees the phantom entry.',
    "Since it may insert, `[]` is not offered on a const map at all.",
  ],
  instead: [
    "To ask, use `find`, `count` or `contains` (C++20). To read a key that must be there, use `at()`, which throws if it is not. To add a key and learn whether it was new, use `try_emplace` (C++17). Counters such as `++m[k]` rely on the insertion, and are not reported.",
  ],
  examples: [
    {
      title: "`[]` as a presence test",
      wrong: `
bool isKnown(std::map<std::string, int>& ids, const std::string& name) {
  if (ids[name] != 0) return true;
  return false;
}`,
      right: `
bool isKnown(std::map<std::string, int>& ids, const std::string& name) {
  return ids.count(name) != 0;
}`,
    },
  ],
  trap: "Nothing traps the insertion, which is well defined. Compare `size()` before and after to see it. `-fsanitize=address,undefined` reports the use of an inserted null pointer, and the compiler rejects `[]` on a const map.",
};

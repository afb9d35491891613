import type { PageText } from "../rule";

export const preferPrefixIncrementPage: PageText = {
  why: [
    "`it++` saves a copy of the iterator in order to return the old position. When that result is unused, an optimised build almost always drops the copy, so this is a matter of style and not of speed or safety.",
  ],
  instead: ["Write `++it` when you do not need the old position."],
  examples: [
    {
      title: "A loop's step",
      wrong: `
void clearAll(std::list<int>& values) {
  for (auto it = values.begin(); it != values.end(); it++) *it = 0;
}`,
      right: `
void clearAll(std::list<int>& values) {
  for (auto it = values.begin(); it != values.end(); ++it) *it = 0;
}`,
    },
  ],
  trap: "Nothing traps it, because the code is correct.",
};

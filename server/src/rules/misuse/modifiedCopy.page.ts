import type { PageText } from "../rule";

export const modifiedCopyPage: PageText = {
  why: [
    "`for (auto x : c)` copies each element into `x`, and a parameter taken by value is a copy of the caller's container. A change to the copy is thrown away with it, and the original stays as it was.",
  ],
  instead: [
    "Declare it as a reference: `auto& x`. The elements of a set are const even through a reference, because their value fixes their place. To change one, `extract` it, edit it and `insert` it again.",
  ],
  examples: [
    {
      title: "A loop variable taken by value",
      wrong: `
void doubleAll(std::vector<int>& values) {
  for (auto value : values) value *= 2;
}`,
      right: `
void doubleAll(std::vector<int>& values) {
  for (auto& value : values) value *= 2;
}`,
    },
  ],
  trap: "No debug mode or sanitizer traps it, because it is well defined. Only a test of the result shows it.",
};

import type { PageText } from "../rule";

export const unusedSuppressionPage: PageText = {
  why: [
    "The comment silences a rule that reports nothing there. It misleads readers now, and would hide a real finding on that line later.",
  ],
  instead: ["Delete the comment, or move it to the line that it was meant for."],
  examples: [
    {
      title: "A comment that outlived its finding",
      wrong: `
int first(const std::vector<int>& values) {
  // NOLINTNEXTLINE(iterlint-empty-access)
  return values.empty() ? 0 : values.front();
}`,
      right: `
int first(const std::vector<int>& values) {
  return values.empty() ? 0 : values.front();
}`,
    },
  ],
  trap: "Nothing traps it, because the code is correct.",
};

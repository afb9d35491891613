import type { PageText } from "../rule";

export const shiftedReferencePage: PageText = {
  why: [
    "A reference is tied to a position in memory, not to the value that was there. `std::remove`, `std::unique` and a `vector`'s `erase` slide later values over earlier ones, and `std::replace` overwrites them, so the reference starts to show a different value.",
    "`std::remove` takes the value to remove by reference. If that is an element of the range, it is overwritten midway, and the rest of the range is compared with something else.",
  ],
  instead: ["Copy the value first, and use the copy."],
  examples: [
    {
      title: "Removing all that equal the first element",
      wrong: `
void dropLeader(std::vector<int>& votes) {
  if (votes.empty()) return;
  votes.erase(std::remove(votes.begin(), votes.end(), votes[0]), votes.end());
}`,
      right: `
void dropLeader(std::vector<int>& votes) {
  if (votes.empty()) return;
  const int leader = votes[0];
  votes.erase(std::remove(votes.begin(), votes.end(), leader), votes.end());
}`,
    },
  ],
  trap: "No debug mode or sanitizer traps it, because the memory stays in use. Only a test of the result shows it.",
};

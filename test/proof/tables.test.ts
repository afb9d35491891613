import { describe, expect, test } from "vitest";
import { BUFFER, NODES } from "../../server/src/library/invalidation";
import { words } from "../../server/src/library/rows";
import { type Suite, judge } from "./tables/run";
import { ABSEIL, BOOST, LLVM, QT, STANDARD, subjects } from "./tables/suites";

interface Differences {
  /** What dies here that the tables choose not to claim. */
  unclaimed?: RegExp[];
  /** What the library may end, and this implementation does not. */
  overstated?: string[];
  /** Methods of later versions. */
  later?: string;
  untried?: RegExp[];
}

function proves(title: string, suite: Suite | undefined, differences: Differences) {
  const { unclaimed = [], overstated = [], later = "", untried = [] } = differences;
  const beyond = (patterns: RegExp[], lines: string[]) =>
    lines.filter((line) => !patterns.some((known) => known.test(line)));
  test.skipIf(!suite)(title, async () => {
    const verdict = await judge(suite!);
    expect(verdict.observations).toBeGreaterThan(1000);
    expect(beyond(unclaimed, verdict.wrong)).toEqual([]);
    expect(verdict.overstated).toEqual(overstated.toSorted());
    expect(verdict.lacking.filter((name) => !words(later).includes(name))).toEqual([]);
    expect(beyond(untried, verdict.untried)).toEqual([]);
  });
}

describe("the tables say what dies, what is returned and which methods there are", () => {
  proves("the standard library, in libstdc++'s debug mode", STANDARD, {
    // The standard lets these reallocate a string, so debug mode ends every iterator. The addresses show that none moves.
    unclaimed: [/^std::string::.*: erase\w+ ends iterators$/, /^std::string::shrink_to_fit\(\): no change/],
    overstated: [
      // Only the shorter side moves, and which that is cannot be relied on.
      "std::deque eraseMiddle references",
      "std::deque insertMiddle references",
      // Debug mode keeps a deque's end on pop_back, which the standard ends.
      "std::stack eraseBack end",
      // Any insert may reallocate a string; this one does only when it is full.
      "std::string insertBack references",
      "std::string insertMiddle references",
      // Here the end of a hash table is a null pointer.
      ...words("map multimap set multiset").flatMap((kind) => [
        `std::unordered_${kind} grow end`,
        `std::unordered_${kind} replace end`,
      ]),
    ],
    later: `append_range assign_range insert_range insert_range_after prepend_range push_range replace_with_range
      resize_and_overwrite`,
  });

  proves("Qt 5, by addresses", QT, {
    unclaimed: [
      // This QList has no capacity(), so the harness cannot see it grow.
      /^QList<int>::.*: (insert\w+|no change) ends references$/,
      // It may close a gap from the front, which Qt 6 does not.
      /^QList<int>::.*: eraseMiddle ends references$/,
    ],
    overstated: ["QList<int> eraseFront references"],
    later: "assign emplace emplaceBack emplace_back removeIf sliced",
    // Overloads that only Qt 6 has.
    untried: [/count, value\)$/, /Map::erase\(position, positionEnd\)$/, /^QMulti\w+::insert\(container\)$/],
  });

  proves("Abseil, by addresses", ABSEIL, {
    // Only the nodes around the change are rebalanced.
    overstated: [
      "absl::btree_map eraseBack references",
      "absl::btree_map eraseMiddle references",
      "absl::btree_multiset eraseBack references",
    ],
    later: "starts_with ends_with",
  });

  proves("Boost, by addresses", BOOST, {
    overstated: ["boost::container::deque eraseMiddle references", "boost::container::deque insertMiddle references"],
  });

  proves("LLVM, by addresses", LLVM, {
    // The constant forms are reached through std::cbegin and its kin.
    later: "starts_with ends_with cbegin cend crbegin crend",
  });
});

test("a wrong table is found out, whichever way it errs", async () => {
  const [vector, list] = subjects("std::vector std::list");
  const verdict = await judge({
    ...STANDARD,
    subjects: [
      { ...vector!, model: { ...vector!.model, invalidation: NODES } },
      { ...list!, model: { ...list!.model, invalidation: BUFFER } },
    ],
    others: [],
  });
  expect(verdict.wrong).toContain("std::vector::push_back(value): insertBack and grow ends references");
  expect(verdict.overstated).toContain("std::list insertMiddle iterators");
});

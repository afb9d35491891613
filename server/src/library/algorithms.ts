/** `<algorithm>`, `<numeric>` and `<ranges>`. A row is written once, and spelt out for each library that has it. */
import type { Algorithm, AlgorithmParameter } from "./model";
import { type Signature, parameterLists, words } from "./rows";

type AlgorithmResult = Algorithm["result"];

/** `input` is the range that is worked on and `input2` a second one, as two iterators or as one argument. */
type RowParameter = AlgorithmParameter | "input" | "input2";

interface AlgorithmTraits extends Pick<Algorithm, "effect" | "writes" | "needs" | "keepsFirst" | "yields"> {
  /** What the `std::ranges` version returns, where that differs. */
  inRanges?: AlgorithmResult;
}

/** A function argument is a `callback` only if all that it is given are elements of the first range. */
type AlgorithmRow = readonly [
  names: string,
  parameters: Signature<RowParameter>,
  result: AlgorithmResult,
  traits?: AlgorithmTraits,
];

const SHIFTS: AlgorithmTraits = { effect: "shift", inRanges: "newEndRange" };
const OVERWRITES: AlgorithmTraits = { effect: "overwrite", inRanges: "position" };
const SORTS: AlgorithmTraits = { effect: "permute", needs: "random", inRanges: "position" };
const PERMUTES_BACKWARDS: AlgorithmTraits = { effect: "permute", needs: "bidirectional", inRanges: "unknown" };
const SAME_ELEMENTS: AlgorithmTraits = { yields: "elements" };
const WRITES_EACH: AlgorithmTraits = { writes: "each", inRanges: "unknown" };
const WRITES_SOME: AlgorithmTraits = { writes: "some", inRanges: "unknown" };

/** In `std` and in `std::ranges`. */
const COMMON: AlgorithmRow[] = [
  ["find", ["input", "value"], "found"],
  ["find_if find_if_not", ["input", "callback"], "found"],
  ["find_first_of", ["input", "input2", "other?"], "found"],
  ["search find_end", ["input", "input2", "other?"], "found", { inRanges: "unknown" }],
  ["search_n", ["input", "count", "value", "other?"], "found", { inRanges: "unknown" }],
  ["adjacent_find", ["input", "callback?"], "foundPair"],
  ["is_sorted_until", ["input", "callback?"], "found"],
  ["is_heap_until", ["input", "callback?"], "found", { needs: "random" }],
  ["lower_bound upper_bound", ["input", "value", "other?"], "bound"],
  ["partition_point", ["input", "callback"], "bound"],
  ["equal_range", ["input", "value", "other?"], "boundPair"],
  ["min_element max_element", ["input", "callback?"], "extreme"],
  ["minmax_element", ["input", "callback?"], "extremePair"],

  ["binary_search", ["input", "value", "other?"], "presence"],
  ["any_of", ["input", "callback"], "presence"],
  ["all_of none_of is_partitioned", ["input", "callback"], "bool"],
  ["is_sorted", ["input", "callback?"], "bool"],
  ["is_heap", ["input", "callback?"], "bool", { needs: "random" }],
  ["equal is_permutation includes lexicographical_compare", ["input", "input2", "other?"], "bool"],
  ["mismatch", ["input", "input2", "other?"], "unknown"],
  ["count", ["input", "value"], "count"],
  ["count_if", ["input", "callback"], "count"],
  ["for_each", ["input", "callback"], "unknown"],
  ["for_each_n", ["first", "count", "callback"], "unknown"],

  ["remove", ["input", "value"], "newEnd", SHIFTS],
  ["remove_if", ["input", "callback"], "newEnd", SHIFTS],
  ["unique", ["input", "callback?"], "newEnd", { ...SHIFTS, keepsFirst: true }],
  ["shift_left shift_right", ["input", "count"], "position", { effect: "permute", inRanges: "unknown" }],
  ["replace", ["input", "value", "other"], "void", OVERWRITES],
  ["replace_if", ["input", "callback", "other"], "void", OVERWRITES],
  ["fill generate", ["input", "other"], "void", OVERWRITES],
  ["iota", ["input", "other"], "void", { effect: "overwrite", inRanges: "unknown" }],

  ["sort stable_sort make_heap push_heap pop_heap sort_heap", ["input", "callback?"], "void", SORTS],
  ["partial_sort nth_element", ["first", "middle", "last", "callback?"], "void", SORTS],
  ["shuffle", ["input", "other"], "void", SORTS],
  ["partition", ["input", "callback"], "position", { effect: "permute", inRanges: "unknown" }],
  ["stable_partition", ["input", "callback"], "position", PERMUTES_BACKWARDS],
  ["rotate", ["first", "middle", "last"], "position", { effect: "permute", inRanges: "unknown" }],
  ["reverse", ["input"], "void", PERMUTES_BACKWARDS],
  ["inplace_merge", ["first", "middle", "last", "callback?"], "void", PERMUTES_BACKWARDS],
  ["next_permutation prev_permutation", ["input", "callback?"], "bool", PERMUTES_BACKWARDS],

  ["copy move", ["input", "output"], "output", WRITES_EACH],
  ["reverse_copy", ["input", "output"], "output", { ...WRITES_EACH, needs: "bidirectional" }],
  ["rotate_copy", ["first", "middle", "last", "output"], "output", WRITES_EACH],
  ["transform", ["input", "output", "callback"], "output", WRITES_EACH],
  ["replace_copy", ["input", "output", "other", "other"], "output", WRITES_EACH],
  ["replace_copy_if", ["input", "output", "callback", "other"], "output", WRITES_EACH],
  ["merge", ["input", "input2", "output", "other?"], "output", WRITES_EACH],
  ["copy_if remove_copy_if", ["input", "output", "callback"], "output", WRITES_SOME],
  ["remove_copy", ["input", "output", "other"], "output", WRITES_SOME],
  ["unique_copy", ["input", "output", "callback?"], "output", WRITES_SOME],
  ["partition_copy", ["input", "output", "other", "callback"], "unknown", WRITES_SOME],
  ["sample", ["input", "output", "other", "other"], "output", { writes: "some" }],
  ["set_union set_intersection set_difference", ["input", "input2", "output", "other?"], "output", WRITES_SOME],
  ["set_symmetric_difference", ["input", "input2", "output", "other?"], "output", WRITES_SOME],
  ["partial_sort_copy", ["input", "input2", "other?"], "unknown"],
  // Their last argument is where the writing ends, not where it starts.
  ["copy_backward move_backward", ["input", "other"], "unknown", { needs: "bidirectional" }],
  ["copy_n", ["first", "count", "output"], "output", { writes: "count", inRanges: "unknown" }],
  ["fill_n generate_n", ["output", "count", "other"], "output", { writes: "count" }],
];

const ONLY_STD: AlgorithmRow[] = [
  ["equal is_permutation", ["input", "first2", "other?"], "bool"],
  ["mismatch", ["input", "first2", "other?"], "unknown"],
  ["search", ["input", "other"], "found"],
  ["lexicographical_compare_three_way", ["input", "input2", "other?"], "unknown"],
  ["transform", ["input", "first2", "output", "other"], "output", WRITES_EACH],
  ["swap_ranges", ["input", "output"], "output", { effect: "permute", writes: "each" }],
  ["random_shuffle", ["input", "other?"], "void", SORTS],
  ["accumulate reduce transform_reduce", ["input", "..."], "unknown"],
  ["inner_product", ["input", "first2", "..."], "unknown"],
  ["partial_sum adjacent_difference inclusive_scan exclusive_scan", ["input", "output", "..."], "output", WRITES_EACH],
  ["transform_inclusive_scan transform_exclusive_scan", ["input", "output", "..."], "output", WRITES_EACH],
  ["uninitialized_copy uninitialized_move", ["input", "other"], "unknown"],
  // Not a `size`, which is unsigned.
  ["ssize", ["range"], "size"],
];

const ONLY_RANGES: AlgorithmRow[] = [
  ["contains", ["input", "value"], "presence"],
  ["contains_subrange starts_with ends_with", ["input", "input2", "other?"], "bool"],
  ["find_last", ["input", "value"], "unknown"],
  ["find_last_if find_last_if_not", ["input", "callback"], "unknown"],
  ["fold_left fold_left_first fold_left_with_iter fold_left_first_with_iter", ["input", "other", "other?"], "unknown"],
  ["fold_right fold_right_last", ["input", "other", "other?"], "unknown", { needs: "bidirectional" }],
  ["partial_sort nth_element", ["range", "middle", "callback?"], "position", SORTS],
  ["rotate", ["range", "middle"], "unknown", { effect: "permute" }],
  ["rotate_copy", ["range", "middle", "output"], "unknown", WRITES_EACH],
  ["inplace_merge", ["range", "middle", "callback?"], "position", PERMUTES_BACKWARDS],
  ["ssize", ["range"], "size"],
];

const VIEWS: AlgorithmRow[] = [
  ["filter take_while drop_while", ["range", "callback"], "view", SAME_ELEMENTS],
  ["transform chunk_by", ["range", "callback"], "view"],
  ["all common", ["range"], "view", SAME_ELEMENTS],
  ["keys", ["range"], "view", { yields: "keys" }],
  ["values", ["range"], "view", { yields: "values" }],
  ["as_const as_rvalue enumerate elements join adjacent pairwise", ["range"], "view"],
  ["reverse", ["range"], "view", { ...SAME_ELEMENTS, needs: "bidirectional" }],
  ["take drop stride", ["range", "count"], "view", SAME_ELEMENTS],
  ["chunk slide", ["range", "count"], "view"],
  ["split lazy_split join_with adjacent_transform pairwise_transform", ["range", "other"], "view"],
  ["zip cartesian_product", ["range", "..."], "view"],
];

const ONLY_ABSEIL: AlgorithmRow[] = [
  ["linear_search contains", ["input", "value"], "presence"],
  ["accumulate", ["input", "..."], "unknown"],
];

const ONLY_LLVM: AlgorithmRow[] = [
  ["is_contained", ["input", "value"], "presence"],
  ["reverse", ["input"], "view", { ...SAME_ELEMENTS, needs: "bidirectional" }],
  ["enumerate drop_begin zip", ["input", "..."], "view"],
  ["make_filter_range map_range", ["input", "callback"], "view"],
];

type Spelling = (list: RowParameter[], result: AlgorithmResult, traits: AlgorithmTraits) => Omit<Algorithm, "name">[];

function withIterators(list: RowParameter[]): AlgorithmParameter[] {
  return list.flatMap((parameter): AlgorithmParameter[] => {
    if (parameter === "input") return ["first", "last"];
    return parameter === "input2" ? ["first2", "last2"] : [parameter];
  });
}

function withRanges(list: RowParameter[]): AlgorithmParameter[] {
  return list.map((parameter) => (parameter === "input" ? "range" : parameter === "input2" ? "other" : parameter));
}

const classic: Spelling = (list, result, { inRanges, ...traits }) => [
  { parameters: withIterators(list), result, ...traits },
];

const wholeRange: Spelling = (list, result, { inRanges, ...traits }) =>
  list[0] === "input" || list[0] === "range" ? [{ parameters: withRanges(list), result, ...traits }] : [];

const constrained: Spelling = (list, result, { inRanges = result, ...traits }) =>
  (list[0] === "input" ? [withIterators(list), withRanges(list)] : [withIterators(list)]).map((parameters) => ({
    parameters,
    result: inRanges,
    ...traits,
  }));

/** A projection comes last, and stands between the elements and the callback. */
const projected: Spelling = (list, result, traits) =>
  constrained([...list.map((parameter) => (parameter === "callback" ? "other" : parameter)), "..."], result, traits);

/** The rows of these names. A library that copies only some of the standard's must not seem to have the rest. */
function only(names: string, rows: AlgorithmRow[]): AlgorithmRow[] {
  const wanted = words(names);
  return rows.flatMap(([all, ...rest]): AlgorithmRow[] => {
    const kept = words(all).filter((name) => wanted.includes(name));
    return kept.length > 0 ? [[kept.join(" "), ...rest]] : [];
  });
}

const IN_LLVM = `find find_if find_if_not lower_bound upper_bound partition_point min_element max_element any_of all_of
  none_of is_sorted count count_if for_each remove_if unique sort stable_sort partition copy copy_if transform`;

/** What comes before an algorithm's own name, the rows that have that prefix, and how they are spelt there. */
const PREFIXES: readonly (readonly [prefix: string, rows: AlgorithmRow[], spellings: Spelling[]])[] = [
  ["std::", [...COMMON, ...ONLY_STD], [classic]],
  ["std::ranges::", [...COMMON, ...ONLY_RANGES], [constrained, projected]],
  ["std::views::", VIEWS, [wholeRange]],
  ["std::ranges::views::", VIEWS, [wholeRange]],
  ["absl::c_", [...COMMON, ...ONLY_ABSEIL], [wholeRange]],
  ["llvm::", [...only(IN_LLVM, COMMON), ...ONLY_LLVM], [wholeRange]],
];

const BY_NAME = new Map<string, { rows: AlgorithmRow[]; spellings: Spelling[] }>();
for (const [prefix, rows, spellings] of PREFIXES) {
  for (const row of rows) {
    for (const name of words(row[0])) {
      const earlier = BY_NAME.get(prefix + name)?.rows ?? [];
      BY_NAME.set(prefix + name, { rows: [...earlier, row], spellings });
    }
  }
}

/** The overloads of that qualified name, in the order to try them; none if it is not an algorithm. */
export function algorithmOverloads(name: string): Algorithm[] {
  const known = BY_NAME.get(name);
  if (!known) return [];
  return known.spellings
    .flatMap((spell) =>
      known.rows.flatMap(([, signature, result, traits = {}]) =>
        parameterLists<RowParameter>(signature).flatMap((list) => spell(list, result, traits)),
      ),
    )
    .map((overload) => ({ name, ...overload }));
}

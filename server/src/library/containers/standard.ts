/** The containers, adaptors, strings and views of the standard library, up to C++23. */
import { ALWAYS, BLOCKS, BUFFER, HASHED_NODES, NEVER, NODES, STRING } from "../invalidation";
import { type MethodRow, READ, does, erase, eraseMany, insert, insertMany } from "../rows";
import { type ContainerRow, ANY_KEYS, type Family, type Behaviour, setsAndMaps } from "./family";
import * as rows from "./sharedRows";

const SEQUENCE = { library: "std", shape: "sequence", element: 0, handlesFollowMove: true } as const;

export const VECTOR: Behaviour = {
  ...SEQUENCE,
  layout: "buffer",
  iterators: "random",
  invalidation: BUFFER,
  rows: rows.VECTOR,
};

export const DEQUE: Behaviour = {
  ...SEQUENCE,
  layout: "blocks",
  iterators: "random",
  invalidation: BLOCKS,
  rows: [...rows.DOUBLE_ENDED, rows.SUBSCRIPT, rows.AT, rows.SHRINK],
};

export const LIST: Behaviour = {
  ...SEQUENCE,
  layout: "list",
  iterators: "bidirectional",
  invalidation: NODES,
  rows: [
    ...rows.DOUBLE_ENDED,
    ...rows.RELINKING,
    ["splice", ["position", "container", "first?", "last?"], does("splice"), "void"],
  ],
};

export const SINGLY_LINKED: MethodRow[] = [
  ...rows.FORWARD,
  ...rows.OWNING,
  ...rows.REFILL,
  ...rows.AT_FRONT,
  ...rows.RELINKING,
  ["before_begin cbefore_begin", [], does("beforeBegin"), "iterator"],
  ["empty", [], does("empty"), "bool"],
  ["front", [], does("front"), "reference"],
  ["insert_after", ["position", "first", "last"], insertMany("afterPosition"), "iterator"],
  ["insert_after", ["position", "count", "value"], insertMany("afterPosition"), "iterator"],
  ["insert_after", ["position", "container"], insertMany("afterPosition"), "iterator"],
  ["insert_after", ["position", "value"], insert("afterPosition"), "iterator"],
  ["emplace_after", ["position", "..."], insert("afterPosition"), "iterator"],
  ["insert_range_after", ["position", "other"], insertMany("afterPosition"), "iterator", 23],
  ["erase_after", ["position"], erase("afterPosition"), "iterator"],
  ["erase_after", ["position", "positionEnd"], eraseMany("afterPosition"), "iterator"],
  ["splice_after", ["position", "container", "first?", "last?"], does("splice"), "void"],
];

export const FORWARD_LIST: Behaviour = { ...LIST, iterators: "forward", rows: SINGLY_LINKED };

export const ARRAY: Behaviour = {
  ...SEQUENCE,
  layout: "fixed",
  iterators: "random",
  sizeArgument: 1,
  handlesFollowMove: false,
  invalidation: NEVER,
  rows: [
    ...rows.CONTIGUOUS,
    rows.AT,
    ["max_size", [], does("size"), "size"],
    ["fill", ["other"], does("rearrange"), "void"],
    // It exchanges values, and so keeps the size and every handle.
    ["swap", ["other"], does("rearrange"), "void"],
  ],
};

const TEXT: MethodRow[] = [
  ...rows.CONTIGUOUS,
  rows.AT,
  ["length", [], does("size"), "size"],
  ["find rfind find_first_of find_first_not_of find_last_of find_last_not_of copy", ["..."], READ, "size"],
  ["compare", ["..."], READ, "unknown"],
  ["starts_with ends_with", ["other"], READ, "bool", 20],
  ["contains", ["other"], READ, "bool", 23],
  ["substr", ["..."], READ, "sameType"],
];

export const BASIC_STRING: Behaviour = {
  ...VECTOR,
  shape: "string",
  terminated: true,
  handlesFollowMove: false,
  invalidation: STRING,
  rows: [
    ...TEXT,
    ...rows.OWNING,
    ...rows.CAPACITY,
    ...rows.ERASE_AT_POSITION,
    ["c_str", [], does("data"), "pointer"],
    ["push_back", ["value"], insert("back"), "void"],
    ["pop_back", [], erase("back"), "void"],
    ["append", ["first", "last"], insertMany("back"), "self"],
    ["append operator+=", ["..."], insertMany("back"), "self"],
    ["append_range", ["other"], insertMany("back"), "self", 23],
    ...rows.INSERT_AT_POSITION.filter(([name]) => name !== "emplace"),
    ["insert", ["index", "..."], insertMany("index"), "self"],
    ["erase", [], does("clear"), "self"],
    ["erase", ["index", "other?"], eraseMany("index"), "self"],
    ["assign", ["first", "last"], does("assign"), "self"],
    ["assign", ["..."], does("assign"), "self"],
    ["assign_range", ["other"], does("assign"), "self", 23],
    // A replacement may have any length, so nothing that was known of the contents holds after it.
    ["replace", ["position", "positionEnd", "..."], does("assign"), "self"],
    ["replace", ["..."], does("assign"), "self"],
    ["replace_with_range", ["position", "positionEnd", "other"], does("assign"), "self", 23],
    ["resize", ["count", "value?"], does("resize"), "void"],
    ["resize_and_overwrite", ["other", "other"], does("assign"), "void", 23],
  ],
};

export const VIEW = { ...SEQUENCE, layout: "view", iterators: "random", invalidation: NEVER } as const;

export const TRIMMING: MethodRow[] = [
  ["remove_prefix", ["count"], eraseMany("front"), "void"],
  ["remove_suffix", ["count"], eraseMany("back"), "void"],
];

export const BASIC_STRING_VIEW: Behaviour = { ...VIEW, shape: "string", rows: [...TEXT, ...TRIMMING] };

export const SPAN_ROWS: MethodRow[] = [...rows.CONTIGUOUS, ["first last subspan", ["..."], READ, "sameType"]];

/** A pair of iterators. Their category depends on the underlying range, so every operation is allowed. */
export const ITERATOR_RANGE: Behaviour = {
  ...VIEW,
  elementThroughIterator: true,
  rows: [...rows.FORWARD, ...rows.SIZED, ...rows.ENDS, rows.SUBSCRIPT],
};

/** The prefix of each string's name, and its character type. */
const CHARACTERS = { "": "char", w: "wchar_t", u8: "char8_t", u16: "char16_t", u32: "char32_t" };

export const TREE: Family = {
  library: "std",
  layout: "tree",
  iterators: "bidirectional",
  handlesFollowMove: true,
  invalidation: NODES,
  rows: [...rows.ORDERED, ...rows.NODE_HANDLES],
};

export const HASH_TABLE: Family = {
  library: "std",
  layout: "buckets",
  iterators: "forward",
  handlesFollowMove: true,
  invalidation: HASHED_NODES,
  rows: [...rows.HASHED, ...rows.NODE_HANDLES, ["bucket bucket_size max_bucket_count", ["..."], READ, "size"]],
};

const FLAT: Family = {
  library: "std",
  layout: "buffer",
  iterators: "random",
  handlesFollowMove: true,
  invalidation: ALWAYS,
  rows: [...rows.ORDERED, ["extract", [], does("clear"), "unknown"], ["replace", ["..."], does("assign"), "void"]],
};

function adaptor(name: string, over: Behaviour, own: MethodRow[]): ContainerRow {
  const all: MethodRow[] = [
    ...rows.SIZED,
    ...own,
    ["push", ["value"], insert("back"), "void"],
    ["push_range", ["other"], insertMany("back"), "void", 23],
    ["swap", ["other"], does("swap"), "void"],
  ];
  return { ...over, name, shape: "adaptor", underlyingArgument: 1, iterators: "none", rows: all };
}

const EMPLACE: MethodRow = ["emplace", ["..."], insert("back"), "reference"];
const POP_FRONT: MethodRow = ["pop", [], erase("front"), "void"];

const ALLOCATING: ContainerRow[] = [
  { ...VECTOR, name: "std::vector" },
  { ...DEQUE, name: "std::deque" },
  { ...LIST, name: "std::list" },
  { ...FORWARD_LIST, name: "std::forward_list" },
  ...setsAndMaps("std::", ANY_KEYS, TREE),
  ...setsAndMaps("std::unordered_", ANY_KEYS, HASH_TABLE),
  { ...BASIC_STRING, name: "std::basic_string" },
  ...Object.entries(CHARACTERS).map(([prefix, element]) => ({
    ...BASIC_STRING,
    name: `std::${prefix}string`,
    element,
  })),
];

export const STANDARD_CONTAINERS: ContainerRow[] = [
  ...ALLOCATING.map((model) => ({ ...model, aliases: [model.name.replace("std::", "std::pmr::")] })),
  { ...ARRAY, name: "std::array" },
  ...setsAndMaps("std::flat_", ANY_KEYS, FLAT),

  // Each over its default container.
  adaptor("std::stack", DEQUE, [EMPLACE, ["top", [], does("back"), "reference"], ["pop", [], erase("back"), "void"]]),
  adaptor("std::queue", DEQUE, [EMPLACE, ...rows.ENDS, POP_FRONT]),
  adaptor("std::priority_queue", VECTOR, [
    ["emplace", ["..."], insert("back"), "void"],
    ["top", [], does("front"), "reference"],
    POP_FRONT,
  ]),

  { ...BASIC_STRING_VIEW, name: "std::basic_string_view" },
  ...Object.entries(CHARACTERS).map(([prefix, element]) => ({
    ...BASIC_STRING_VIEW,
    name: `std::${prefix}string_view`,
    element,
  })),
  {
    ...VIEW,
    name: "std::span",
    sizeArgument: 1,
    rows: [...SPAN_ROWS, ["size_bytes", [], READ, "size"]],
  },
  // It also stands for what the adaptors of `std::views` give.
  { ...ITERATOR_RANGE, name: "std::ranges::subrange" },
  {
    ...VIEW,
    name: "std::initializer_list",
    // Beyond `begin`, `end` and `size`, these are reached through `std::rbegin`, `std::empty` and `std::data`.
    rows: [...rows.FORWARD, ...rows.REVERSE, ...rows.SIZED, rows.DATA],
  },
];

/** LLVM's ADT. */
import { ALL_ITERATORS, ALWAYS, BUFFER, EVERYTHING, NOTHING, anywhere } from "../invalidation";
import type { Invalidation } from "../model";
import { type MethodRow, READ, does, element, erase, eraseMany, insert, insertMany, without } from "../rows";
import { type ContainerRow, type Behaviour, copyOf } from "./family";
import * as rows from "./sharedRows";
import { ITERATOR_RANGE, VECTOR, VIEW } from "./standard";

const NOT_IN_LLVM = "at emplace get_allocator shrink_to_fit";

const SMALL_VECTOR: Behaviour = {
  ...copyOf({ ...VECTOR, rows: without(NOT_IN_LLVM, VECTOR.rows) }, "llvm", [
    ["append", ["first", "last"], insertMany("back"), "void"],
    ["append", ["..."], insertMany("back"), "void"],
    ["insert", ["position", "container"], insertMany("position"), "void"],
    ["pop_back_val", [], erase("back"), "copy"],
    ["pop_back_n", ["count"], eraseMany("back"), "void"],
    ["truncate resize_for_overwrite", ["count"], does("resize"), "void"],
  ]),
  handlesFollowMove: false,
};

const SLICES: MethodRow[] = [
  ...rows.CONTIGUOUS,
  [
    "slice drop_front drop_back drop_while drop_until take_front take_back take_while take_until",
    ["..."],
    READ,
    "sameType",
  ],
  ["equals", ["other"], READ, "bool"],
];

const STRING_REF: MethodRow[] = [
  ...SLICES,
  ["substr trim ltrim rtrim", ["..."], READ, "sameType"],
  ["find rfind find_first_of find_first_not_of find_last_of find_last_not_of count", ["..."], READ, "size"],
  ["contains startswith endswith starts_with ends_with", ["other"], READ, "bool"],
  ["str lower upper", [], READ, { container: "std::string" }],
];

const KEYED: MethodRow[] = [
  ...rows.FORWARD,
  ...rows.SIZED,
  ["count", ["key"], does("count"), "size"],
  ["contains", ["key"], does("contains"), "bool"],
  ["clear", [], does("clear"), "void"],
  ["swap", ["other"], does("swap"), "void"],
  ["insert", ["first", "last"], insertMany("key"), "void"],
];

const FIND: MethodRow = ["find", ["key"], does("find"), "iterator"];
const ERASE_KEY: MethodRow = ["erase", ["key"], erase("key"), "bool"];
const INSERT_KEY: MethodRow = ["insert", ["key"], insert("key"), "insertion"];
const REMOVE_IF: MethodRow = ["remove_if", ["callback"], eraseMany("predicate"), "unknown"];
const TABLE: MethodRow[] = [
  ...KEYED,
  FIND,
  ERASE_KEY,
  rows.RESERVE,
  ["erase", ["position"], erase("position"), "void"],
];

const MAPPED: MethodRow[] = [
  rows.MAP_SUBSCRIPT,
  ["lookup", ["key"], element("default"), "copy"],
  ["insert", ["value"], insert("key"), "insertion"],
  ["try_emplace insert_or_assign", ["key", "..."], insert("key"), "insertion"],
];

/** An erase leaves a tombstone, from which an iterator can still step on. */
const TOMBSTONE: Invalidation = { iterators: "none", references: "erased", end: false };

const OPEN_TABLE = {
  library: "llvm",
  layout: "slots",
  iterators: "forward",
  handlesFollowMove: false,
  // A build with assertions stops at any iterator that is older than the last insert.
  invalidation: anywhere({ insert: ALL_ITERATORS, erase: TOMBSTONE, replace: EVERYTHING, grow: EVERYTHING }),
} as const;

const SET = { shape: "set", element: 0 } as const;
const MAP = { shape: "map", key: 0, element: 1 } as const;

/** Its entries are allocated one by one, and only the table of pointers to them moves. */
const STRING_TABLE = {
  ...OPEN_TABLE,
  layout: "buckets",
  invalidation: anywhere({ insert: NOTHING, erase: TOMBSTONE, replace: EVERYTHING, grow: ALL_ITERATORS }),
} as const;

/** A vector in the order of insertion, with an index beside it. */
const INDEXED_VECTOR = {
  library: "llvm",
  layout: "buffer",
  iterators: "random",
  handlesFollowMove: false,
  invalidation: { ...BUFFER, insertMiddle: BUFFER.insertBack },
} as const;

const IN_ORDER: MethodRow[] = [
  ...KEYED,
  ...rows.REVERSE,
  REMOVE_IF,
  ["pop_back", [], erase("back"), "void"],
  ["erase", ["position"], erase("position"), "iterator"],
];

const POINTER_SET: Behaviour = { ...OPEN_TABLE, ...SET, rows: [...KEYED, FIND, ERASE_KEY, INSERT_KEY] };

export const LLVM_CONTAINERS: ContainerRow[] = [
  { ...SMALL_VECTOR, name: "llvm::SmallVector", inlineCapacityArgument: 1 },
  { ...SMALL_VECTOR, name: "llvm::SmallVectorImpl" },
  {
    ...VIEW,
    library: "llvm",
    name: "llvm::ArrayRef",
    aliases: ["llvm::MutableArrayRef"],
    rows: SLICES,
  },
  {
    ...VIEW,
    library: "llvm",
    name: "llvm::StringRef",
    shape: "string",
    element: "char",
    rows: STRING_REF,
  },
  {
    ...OPEN_TABLE,
    ...MAP,
    name: "llvm::DenseMap",
    aliases: ["llvm::SmallDenseMap"],
    rows: [...TABLE, ...MAPPED],
  },
  {
    ...OPEN_TABLE,
    ...SET,
    name: "llvm::DenseSet",
    aliases: ["llvm::SmallDenseSet"],
    rows: [...TABLE, INSERT_KEY],
  },
  { ...ITERATOR_RANGE, library: "llvm", name: "llvm::iterator_range" },
  { ...POINTER_SET, name: "llvm::SmallPtrSet", aliases: ["llvm::SmallPtrSetImpl"] },
  {
    ...OPEN_TABLE,
    ...SET,
    name: "llvm::SmallSet",
    invalidation: ALWAYS,
    rows: [...KEYED, ERASE_KEY, ["insert", ["key"], insert("key"), "unknown"]],
  },
  {
    ...STRING_TABLE,
    ...MAP,
    name: "llvm::StringMap",
    key: "llvm::StringRef",
    element: 0,
    rows: [...TABLE, ...MAPPED],
  },
  {
    ...STRING_TABLE,
    ...SET,
    name: "llvm::StringSet",
    element: "llvm::StringMapEntry",
    rows: [...TABLE, INSERT_KEY],
  },
  {
    ...INDEXED_VECTOR,
    ...MAP,
    name: "llvm::MapVector",
    aliases: ["llvm::SmallMapVector"],
    rows: [...IN_ORDER, ...MAPPED, FIND, rows.RESERVE, ["erase", ["key"], erase("key"), "size"]],
  },
  {
    ...INDEXED_VECTOR,
    ...SET,
    name: "llvm::SetVector",
    aliases: ["llvm::SmallSetVector"],
    rows: [
      ...IN_ORDER,
      ...rows.ENDS,
      rows.SUBSCRIPT,
      ["insert", ["key"], insert("key"), "bool"],
      ["remove", ["key"], erase("key"), "bool"],
      ["pop_back_val", [], erase("back"), "copy"],
    ],
  },
];

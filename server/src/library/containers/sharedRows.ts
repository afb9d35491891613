/** The methods that the standard's containers share, and that other libraries copy. */
import type { MethodResult } from "../model";
import { type MethodRow, READ, does, element, erase, eraseMany, insert, insertMany } from "../rows";

export const FORWARD: MethodRow[] = [
  ["begin cbegin", [], does("begin"), "iterator"],
  ["end cend", [], does("end"), "iterator"],
];

export const REVERSE: MethodRow[] = [
  ["rbegin crbegin", [], does("rbegin"), "reverseIterator"],
  ["rend crend", [], does("rend"), "reverseIterator"],
];

export const SIZED: MethodRow[] = [
  ["size", [], does("size"), "size"],
  ["empty", [], does("empty"), "bool"],
];

export const OWNING: MethodRow[] = [
  ["clear", [], does("clear"), "void"],
  ["swap", ["other"], does("swap"), "void"],
  ["max_size", [], READ, "size"],
  ["get_allocator", [], READ, "unknown"],
];

export const ENDS: MethodRow[] = [
  ["front", [], does("front"), "reference"],
  ["back", [], does("back"), "reference"],
];

export const SUBSCRIPT: MethodRow = ["operator[]", ["index"], element("undefined"), "reference"];
export const AT: MethodRow = ["at", ["index"], element("throws"), "reference"];
export const DATA: MethodRow = ["data", [], does("data"), "pointer"];

/** What can be asked of any contiguous run of elements. */
export const CONTIGUOUS: MethodRow[] = [...FORWARD, ...REVERSE, ...SIZED, ...ENDS, SUBSCRIPT, DATA];

export const RESERVE: MethodRow = ["reserve", ["count"], does("reserve"), "void"];
export const SHRINK: MethodRow = ["shrink_to_fit", [], does("shrink"), "void"];
export const CAPACITY: MethodRow[] = [["capacity", [], does("capacity"), "size"], RESERVE, SHRINK];

export const REFILL: MethodRow[] = [
  ["assign", ["first", "last"], does("assign"), "void"],
  ["assign", ["count", "value"], does("assign"), "void"],
  ["assign", ["container"], does("assign"), "void"],
  ["assign_range", ["other"], does("assign"), "void", 23],
  ["resize", ["count", "value?"], does("resize"), "void"],
];

export const AT_BACK: MethodRow[] = [
  ["push_back", ["value"], insert("back"), "void"],
  ["emplace_back", ["..."], insert("back"), "reference"],
  ["append_range", ["other"], insertMany("back"), "void", 23],
  ["pop_back", [], erase("back"), "void"],
];

export const AT_FRONT: MethodRow[] = [
  ["push_front", ["value"], insert("front"), "void"],
  ["emplace_front", ["..."], insert("front"), "reference"],
  ["prepend_range", ["other"], insertMany("front"), "void", 23],
  ["pop_front", [], erase("front"), "void"],
];

export const INSERT_AT_POSITION: MethodRow[] = [
  ["insert", ["position", "first", "last"], insertMany("position"), "iterator"],
  ["insert", ["position", "count", "value"], insertMany("position"), "iterator"],
  ["insert", ["position", "container"], insertMany("position"), "iterator"],
  ["insert", ["position", "value"], insert("position"), "iterator"],
  ["emplace", ["position", "..."], insert("position"), "iterator"],
  ["insert_range", ["position", "other"], insertMany("position"), "iterator", 23],
];

export const ERASE_AT_POSITION: MethodRow[] = [
  ["erase", ["position"], erase("position"), "iterator"],
  ["erase", ["position", "positionEnd"], eraseMany("range"), "iterator"],
];

export const SEQUENCE: MethodRow[] = [...OWNING, ...REFILL, ...AT_BACK, ...INSERT_AT_POSITION, ...ERASE_AT_POSITION];

export const VECTOR: MethodRow[] = [...CONTIGUOUS, AT, ...CAPACITY, ...SEQUENCE];

export const DOUBLE_ENDED: MethodRow[] = [...FORWARD, ...REVERSE, ...SIZED, ...ENDS, ...SEQUENCE, ...AT_FRONT];

export const RELINKING: MethodRow[] = [
  // `other`, not `value`: a list may be given one of its own elements to remove.
  ["remove", ["other"], eraseMany("value"), "size"],
  ["remove_if", ["callback"], eraseMany("predicate"), "size"],
  ["unique", ["callback?"], eraseMany("predicate"), "size"],
  ["sort", ["callback?"], does("rearrange"), "void"],
  ["reverse", [], does("rearrange"), "void"],
  ["merge", ["container", "other?"], does("splice"), "void"],
];

export const LOOKUP: MethodRow[] = [
  ["find", ["key"], does("find"), "iterator"],
  ["count", ["key"], does("count"), "size"],
  ["contains", ["key"], does("contains"), "bool", 20],
  ["equal_range", ["key"], does("equalRange"), "iteratorPair"],
];

export function bounds(lower: string, upper: string): MethodRow[] {
  return [
    [lower, ["key"], does("bound"), "iterator"],
    [upper, ["key"], { kind: "bound", isUpper: true }, "iterator"],
  ];
}

export const ORDERED: MethodRow[] = [
  ...REVERSE,
  ...bounds("lower_bound", "upper_bound"),
  ["key_comp value_comp", [], READ, "unknown"],
];

export const HASHED: MethodRow[] = [
  RESERVE,
  // `other`, not `count`: it counts buckets, and so promises no room for elements.
  ["rehash", ["other"], does("reserve"), "void"],
  ["bucket_count", [], READ, "size"],
  ["load_factor max_load_factor hash_function key_eq", [], READ, "unknown"],
];

export const NODE_HANDLES: MethodRow[] = [
  ["extract", ["position"], erase("position"), "unknown", 17],
  ["extract", ["key"], erase("key"), "unknown", 17],
  ["merge", ["container"], does("splice"), "void", 17],
];

const KEYED: MethodRow[] = [
  ...FORWARD,
  ...SIZED,
  ...OWNING,
  ...LOOKUP,
  ...ERASE_AT_POSITION,
  ["insert", ["first", "last"], insertMany("key"), "void"],
  ["insert_range", ["other"], insertMany("key"), "void", 23],
];

const ERASE_KEY: MethodRow = ["erase", ["key"], erase("key"), "size"];
const ERASE_EQUAL_KEYS: MethodRow = ["erase", ["key"], eraseMany("key"), "size"];

function setInserts(result: MethodResult): MethodRow[] {
  return [
    ["insert emplace_hint", ["position", "key"], insert("key"), "iterator"],
    ["insert emplace", ["key"], insert("key"), result],
    ["emplace", ["..."], insert("key"), result],
    ["emplace_hint", ["position", "..."], insert("key"), "iterator"],
  ];
}

function mapInserts(result: MethodResult): MethodRow[] {
  return [
    ["insert emplace_hint", ["position", "value"], insert("key"), "iterator"],
    ["insert emplace", ["value"], insert("key"), result],
    ["emplace", ["key", "..."], insert("key"), result],
    ["emplace_hint", ["position", "key", "..."], insert("key"), "iterator"],
  ];
}

export const MAP_SUBSCRIPT: MethodRow = ["operator[]", ["key"], element("inserts"), "reference"];

export const SET: MethodRow[] = [...KEYED, ERASE_KEY, ...setInserts("insertion")];
export const MULTISET: MethodRow[] = [...KEYED, ERASE_EQUAL_KEYS, ...setInserts("iterator")];
export const MULTIMAP: MethodRow[] = [...KEYED, ERASE_EQUAL_KEYS, ...mapInserts("iterator")];
export const MAP: MethodRow[] = [
  ...KEYED,
  ERASE_KEY,
  ...mapInserts("insertion"),
  MAP_SUBSCRIPT,
  ["at", ["key"], element("throws"), "reference"],
  ["try_emplace insert_or_assign", ["position", "key", "..."], insert("key"), "iterator", 17],
  ["try_emplace insert_or_assign", ["key", "..."], insert("key"), "insertion", 17],
];

/** The two models that have no name in C++: built-in arrays, and containers of unknown type. */
import { NEVER, NODES } from "../invalidation";
import type { ContainerModel } from "../model";
import { does, erase, eraseMany, insert, methodTable } from "../rows";
import { bounds, DATA, ENDS, ERASE_AT_POSITION, FORWARD, REVERSE, SIZED, SUBSCRIPT } from "./sharedRows";

export const BUILTIN_ARRAY: ContainerModel = {
  name: "array",
  library: "std",
  shape: "sequence",
  layout: "fixed",
  iterators: "random",
  element: 0,
  handlesFollowMove: false,
  invalidation: NEVER,
  // An array has no methods: `std::begin(a)`, `std::size(a)` and the like lead here.
  methods: methodTable([...FORWARD, ...REVERSE, ...SIZED, SUBSCRIPT, DATA]),
};

/** Each field has its most permissive value, so only what is wrong for every container is reported. A method whose meaning varies, such as `[]`, is left out. */
export const UNKNOWN_CONTAINER: ContainerModel = {
  name: "container",
  library: "unknown",
  shape: "sequence",
  layout: "unknown",
  iterators: "random",
  element: 0,
  signedSize: true,
  handlesFollowMove: true,
  invalidation: NODES,
  methods: methodTable([
    ...FORWARD,
    ...REVERSE,
    ...SIZED,
    ...ENDS,
    ...ERASE_AT_POSITION,
    ["erase", ["key"], eraseMany("key"), "unknown"],
    ["clear", [], does("clear"), "void"],
    ["find", ["key"], does("find"), "iterator"],
    ...bounds("lower_bound", "upper_bound"),
    ["count", ["key"], does("count"), "size"],
    ["contains", ["key"], does("contains"), "bool"],
    ["push_back emplace_back", ["..."], insert("back"), "unknown"],
    ["push_front emplace_front", ["..."], insert("front"), "unknown"],
    ["pop_back", [], erase("back"), "unknown"],
    ["pop_front", [], erase("front"), "unknown"],
  ]),
};

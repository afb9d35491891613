/** Boost.Container and Boost.Unordered, with Boost's array and views. */
import { ALWAYS, BUFFER, FROM_POSITION, HASHED_SLOTS, NODES, NOTHING } from "../invalidation";
import { type MethodRow, READ, does, without } from "../rows";
import { type ContainerRow, ANY_KEYS, type Family, UNIQUE_KEYS, copyOf, setsAndMaps } from "./family";
import * as rows from "./sharedRows";
import * as standard from "./standard";

const BY_RANK: MethodRow[] = [
  ["nth", ["other"], READ, "unknown"],
  ["index_of", ["other"], READ, "size"],
];

/** Unlike the standard's, Boost's `remove`, `remove_if` and `unique` return no count. */
const REMOVALS = rows.RELINKING.map(([names, parameters, action]): MethodRow => [names, parameters, action, "void"]);

const VECTOR = copyOf(standard.VECTOR, "boost", BY_RANK);
const INLINE = { ...VECTOR, inlineCapacityArgument: 1, handlesFollowMove: false };
const STRING = copyOf(standard.BASIC_STRING, "boost");
const STRING_VIEW = { ...copyOf(standard.BASIC_STRING_VIEW, "boost"), element: "char" };

const FLAT: Family = {
  library: "boost",
  layout: "buffer",
  iterators: "random",
  handlesFollowMove: true,
  invalidation: { ...ALWAYS, eraseMiddle: FROM_POSITION, eraseBack: BUFFER.eraseBack },
  rows: [...rows.ORDERED, ...rows.CAPACITY, ...BY_RANK],
};

const HASH_TABLE: Family = { ...standard.HASH_TABLE, library: "boost" };

const CONTAINER: ContainerRow[] = [
  { ...VECTOR, name: "boost::container::vector" },
  { ...INLINE, name: "boost::container::small_vector" },
  { ...INLINE, name: "boost::container::static_vector", invalidation: { ...BUFFER, grow: NOTHING } },
  {
    ...VECTOR,
    name: "boost::container::stable_vector",
    layout: "list",
    invalidation: NODES,
    rows: without("data", VECTOR.rows),
  },
  { ...copyOf(standard.DEQUE, "boost", BY_RANK), name: "boost::container::deque" },
  { ...copyOf(standard.LIST, "boost", REMOVALS), name: "boost::container::list" },
  {
    ...copyOf(standard.FORWARD_LIST, "boost", [
      ["size", [], does("size"), "size"],
      ...REMOVALS,
      ...rows.INSERT_AT_POSITION,
      ...rows.ERASE_AT_POSITION,
    ]),
    name: "boost::container::slist",
  },
  { ...STRING, name: "boost::container::basic_string" },
  { ...STRING, name: "boost::container::string", element: "char" },
  ...setsAndMaps("boost::container::", ANY_KEYS, { ...standard.TREE, library: "boost" }),
  ...setsAndMaps("boost::container::flat_", ANY_KEYS, FLAT),
];

const UNORDERED: ContainerRow[] = [
  ...setsAndMaps("boost::unordered_", ANY_KEYS, HASH_TABLE),
  ...setsAndMaps("boost::unordered_node_", UNIQUE_KEYS, HASH_TABLE),
  ...setsAndMaps("boost::unordered_flat_", UNIQUE_KEYS, {
    ...HASH_TABLE,
    layout: "slots",
    invalidation: HASHED_SLOTS,
    rows: rows.HASHED,
  }),
];

export const BOOST_CONTAINERS: ContainerRow[] = [
  ...CONTAINER.map((model) => ({ ...model, aliases: [model.name.replace("container::", "container::pmr::")] })),
  ...UNORDERED.map((model) => ({ ...model, aliases: [model.name.replace("boost::", "boost::unordered::")] })),
  { ...copyOf(standard.ARRAY, "boost"), name: "boost::array" },
  { ...standard.ITERATOR_RANGE, library: "boost", name: "boost::iterator_range" },
  { ...STRING_VIEW, name: "boost::string_view", aliases: ["boost::string_ref"] },
  {
    ...standard.VIEW,
    library: "boost",
    name: "boost::span",
    sizeArgument: 1,
    rows: standard.SPAN_ROWS,
  },
];

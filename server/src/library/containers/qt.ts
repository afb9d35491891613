/** Qt's containers. A plain name claims only what holds in both Qt 5 and Qt 6; a `Qt6::` name claims all that Qt 6 ends. */
import {
  ALL_ITERATORS,
  ALWAYS,
  BUFFER,
  EVERYTHING,
  HASHED_NODES,
  type InvalidationTable,
  NODES,
} from "../invalidation";
import { type MethodRow, READ, does, element, erase, eraseMany, insert, insertMany, without } from "../rows";
import type { ContainerRow, Behaviour } from "./family";
import * as rows from "./sharedRows";

export const QT = { library: "qt", signedSize: true, implicitlyShared: true, handlesFollowMove: true } as const;

export const COMMON: MethodRow[] = [
  ...rows.FORWARD,
  ...rows.SIZED,
  ["constBegin", [], does("begin"), "iterator"],
  ["constEnd", [], does("end"), "iterator"],
  ["count", [], does("size"), "size"],
  ["isEmpty", [], does("empty"), "bool"],
  ["clear", [], does("clear"), "void"],
  ["swap", ["other"], does("swap"), "void"],
  ["removeIf", ["callback"], eraseMany("predicate"), "size"],
];

export const ROOM: MethodRow[] = [...rows.CAPACITY, ["squeeze", [], does("shrink"), "void"]];

/** Unlike the standard's, Qt's `at` does not check. */
export const INDEXED: MethodRow[] = [
  ["at", ["index"], element("undefined"), "reference"],
  ["length", [], does("size"), "size"],
  ["indexOf lastIndexOf", ["..."], READ, "size"],
  rows.DATA,
  ["constData", [], does("data"), "pointer"],
];

/** These also take a whole list, so only an argument of the very element type is known to add just one. */
function adding(names: string, at: "front" | "back", result: "void" | "self"): MethodRow[] {
  return [
    [names, ["other"], insertMany(at), result],
    [names, ["value"], insert(at), result],
  ];
}

const LINKED: MethodRow[] = [
  ...COMMON,
  ...rows.REVERSE,
  ...rows.ENDS,
  ...rows.ERASE_AT_POSITION,
  ["first constFirst", [], does("front"), "reference"],
  ["last constLast", [], does("back"), "reference"],
  ["contains", ["key"], does("contains"), "bool"],
  ["count", ["key"], does("count"), "size"],
  ["startsWith endsWith", ["other"], READ, "bool"],
  ...adding("append", "back", "void"),
  ...adding("operator+= operator<<", "back", "self"),
  ["push_back", ["value"], insert("back"), "void"],
  ["prepend push_front", ["value"], insert("front"), "void"],
  ["insert", ["position", "value"], insert("position"), "iterator"],
  ["removeFirst pop_front", [], erase("front"), "void"],
  ["removeLast pop_back", [], erase("back"), "void"],
  ["takeFirst", [], erase("front"), "copy"],
  ["takeLast", [], erase("back"), "copy"],
  // `other`, not `value`: Qt copies the argument first, so it may be one of the elements.
  ["removeAll", ["other"], eraseMany("value"), "size"],
  ["removeOne", ["other"], eraseMany("value"), "bool"],
];

const LIST: MethodRow[] = [
  ["insert", ["index", "value"], insert("index"), "unknown"],
  ["insert", ["index", "count", "value"], insertMany("index"), "unknown"],
  ["insert", ["position", "count", "value"], insertMany("position"), "iterator"],
  ...LINKED,
  ...INDEXED,
  ...ROOM,
  ...rows.REFILL,
  rows.SUBSCRIPT,
  ["value", ["index", "other?"], element("default"), "copy"],
  ["mid sliced first last", ["other", "other?"], READ, "sameType"],
  ["toList", [], READ, { container: "QList", of: "element" }],
  ["toVector", [], READ, { container: "QVector", of: "element" }],
  ["toSet", [], READ, { container: "QSet", of: "element" }],
  ["toStdVector", [], READ, { container: "std::vector", of: "element" }],
  ["emplace_back emplaceBack", ["..."], insert("back"), "reference"],
  ["emplace", ["index", "..."], insert("index"), "iterator"],
  ["emplace", ["position", "..."], insert("position"), "iterator"],
  ["remove removeAt", ["index"], erase("index"), "void"],
  ["remove", ["index", "count"], eraseMany("index"), "void"],
  ["takeAt", ["index"], erase("index"), "copy"],
  ["replace move swap swapItemsAt", ["other", "other"], does("rearrange"), "void"],
  ["fill", ["other"], does("rearrange"), "self"],
  ["fill", ["other", "other"], does("assign"), "self"],
];

const STRING_LIST: MethodRow[] = [
  ["contains", ["other", "other"], READ, "bool"],
  ["join", ["other"], READ, { container: "QString" }],
  ["filter", ["..."], READ, "sameType"],
  ["sort replaceInStrings", ["..."], does("rearrange"), "unknown"],
  ["removeDuplicates", [], eraseMany("predicate"), "size"],
];

const QUEUE: MethodRow[] = [
  ["enqueue", ["value"], insert("back"), "void"],
  ["dequeue", [], erase("front"), "copy"],
  ["head", [], does("front"), "reference"],
];

const STACK: MethodRow[] = [
  ["push", ["value"], insert("back"), "void"],
  ["pop", [], erase("back"), "copy"],
  ["top", [], does("back"), "reference"],
];

/** Qt 5's `QList` is an array of pointers to its larger elements, which therefore never move. */
const POINTER_ARRAY: InvalidationTable = {
  ...BUFFER,
  insertFront: ALL_ITERATORS,
  insertMiddle: { ...BUFFER.insertMiddle, references: "none" },
  eraseFront: { ...EVERYTHING, references: "erased" },
  eraseMiddle: { ...BUFFER.eraseMiddle, references: "erased" },
  grow: ALL_ITERATORS,
};

function vector(name: string, extra: MethodRow[] = []): ContainerRow {
  const all: MethodRow[] = [...LIST, ...extra];
  return {
    ...QT,
    name,
    shape: "sequence",
    layout: "buffer",
    iterators: "random",
    element: 0,
    invalidation: BUFFER,
    rows: all,
  };
}

function list(name: string, extra: MethodRow[] = []): ContainerRow {
  const inPlace = vector(name, extra);
  return { ...inPlace, invalidation: POINTER_ARRAY, withSmallElements: inPlace };
}

const KEYED: MethodRow[] = [
  ...COMMON,
  ["find constFind", ["key"], does("find"), "iterator"],
  ["contains", ["key"], does("contains"), "bool"],
  ["erase", ["position"], erase("position"), "iterator"],
  ["values", ["other?"], READ, { container: "QList", of: "element" }],
];

const SET: MethodRow[] = [
  ...KEYED,
  ...without("shrink_to_fit", ROOM),
  ["contains intersects", ["container"], READ, "bool"],
  ["insert", ["key"], insert("key"), "iterator"],
  ["remove", ["key"], erase("key"), "bool"],
  ["unite operator+= operator<< operator|=", ["other"], insertMany("key"), "self"],
  ["subtract operator-=", ["other"], eraseMany("predicate"), "self"],
  ["intersect operator&=", ["other"], does("assign"), "self"],
  ["toList", [], READ, { container: "QList", of: "element" }],
];

const ANY_MAP: MethodRow[] = [
  ...KEYED,
  ["count", ["key"], does("count"), "size"],
  ["equal_range", ["key"], does("equalRange"), "iteratorPair"],
  ["value", ["key", "other?"], element("default"), "copy"],
  ["key keyBegin keyEnd keyValueBegin keyValueEnd constKeyValueBegin constKeyValueEnd", ["..."], READ, "unknown"],
  ["keys uniqueKeys", ["other?"], READ, { container: "QList", of: "key" }],
  ["insert insertMulti", ["key", "other"], insert("key"), "iterator"],
  ["insert", ["container"], insertMany("key"), "void"],
  ["unite", ["other"], insertMany("key"), "self"],
  ["take", ["key"], erase("key"), "copy"],
];

const UNIQUE: MethodRow[] = [rows.MAP_SUBSCRIPT, ["remove", ["key"], erase("key"), "size"]];

const MULTI: MethodRow[] = [
  ["remove", ["key"], eraseMany("key"), "size"],
  ["remove", ["other", "other"], eraseMany("predicate"), "size"],
  ["replace", ["key", "other"], insert("key"), "iterator"],
  ["contains", ["other", "other"], READ, "bool"],
  ["count", ["other", "other"], READ, "size"],
];

const SORTED: MethodRow[] = [
  ...rows.bounds("lowerBound", "upperBound"),
  ["first", [], does("front"), "reference"],
  ["last", [], does("back"), "reference"],
  ["firstKey lastKey toStdMap", [], READ, "unknown"],
  ["insert", ["position", "key", "other"], insert("key"), "iterator"],
  ["erase", ["position", "positionEnd"], eraseMany("range"), "iterator"],
];

const HASHED: MethodRow[] = [...without("shrink_to_fit", ROOM), ["emplace", ["key", "..."], insert("key"), "iterator"]];

type Storage = Pick<Behaviour, "layout" | "iterators" | "invalidation">;

const TREE: Storage = { layout: "tree", iterators: "bidirectional", invalidation: NODES };
/** Qt 5's hash iterators can step back. */
const CHAINS: Storage = { layout: "buckets", iterators: "bidirectional", invalidation: HASHED_NODES };
const SLOTS: Storage = { layout: "slots", iterators: "forward", invalidation: ALWAYS };

function maps(prefix: string, suffix: string, storage: Storage, own: MethodRow[]): ContainerRow[] {
  const map = { ...QT, ...storage, shape: "map", key: 0, element: 1, iteratesValues: true } as const;
  return [
    {
      ...map,
      name: `${prefix}Q${suffix}`,
      constSubscript: true,
      rows: [...ANY_MAP, ...UNIQUE, ...own],
    },
    {
      ...map,
      name: `${prefix}QMulti${suffix}`,
      duplicateKeys: true,
      rows: [...ANY_MAP, ...MULTI, ...own],
    },
  ];
}

function hashes(prefix: string, storage: Storage): ContainerRow[] {
  const set: ContainerRow = {
    ...QT,
    ...storage,
    name: `${prefix}QSet`,
    shape: "set",
    element: 0,
    rows: SET,
  };
  return [set, ...maps(prefix, "Hash", storage, HASHED)];
}

const MAPS = maps("", "Map", TREE, SORTED);
const HASHES = hashes("", CHAINS);

/** `QVariantMap` for `QMap`. */
function ofVariants(models: ContainerRow[], name: string): ContainerRow[] {
  return models
    .filter((model) => model.name === `Q${name}`)
    .map((model) => ({ ...model, name: `QVariant${name}`, key: "QString", element: "QVariant" }));
}

const { implicitlyShared, ...UNSHARED } = vector("QVarLengthArray");

export const QT_CONTAINERS: ContainerRow[] = [
  // A `QList<QString>` has the methods of a `QStringList`.
  list("QList", STRING_LIST),
  list("QQueue", QUEUE),
  vector("QVector"),
  { ...vector("QPolygon"), element: "QPoint" },
  { ...vector("QPolygonF"), element: "QPointF" },
  vector("QStack", STACK),
  { ...vector("QStringList", STRING_LIST), element: "QString" },
  { ...vector("QByteArrayList"), element: "QByteArray" },
  { ...list("QVariantList"), element: "QVariant" },
  { ...list("QModelIndexList"), element: "QModelIndex" },
  { ...UNSHARED, inlineCapacityArgument: 1, handlesFollowMove: false },
  {
    ...vector("QLinkedList"),
    layout: "list",
    iterators: "bidirectional",
    invalidation: NODES,
    rows: LINKED,
  },
  ...MAPS,
  ...HASHES,
  ...ofVariants(MAPS, "Map"),
  ...ofVariants(HASHES, "Hash"),

  vector("Qt6::QList", STRING_LIST),
  vector("Qt6::QQueue", QUEUE),
  ...hashes("Qt6::", SLOTS),
];

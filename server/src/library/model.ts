/** The vocabulary of the library tables. The flow analysis interprets these words and knows no container by name. */

/** Which handles an operation ends: none, those to the erased elements, those at or after the position, or all. */
export type Reach = "none" | "erased" | "fromPosition" | "all";

export interface Invalidation {
  iterators: Reach;
  /** References, pointers and views. */
  references: Reach;
  /** Whether a saved `end()` dies. */
  end: boolean;
}

export type ChangeKind =
  | "insertFront"
  | "insertBack"
  /** Also every insert by key. */
  | "insertMiddle"
  | "eraseFront"
  | "eraseBack"
  /** Also every erase by key, value or predicate. */
  | "eraseMiddle"
  /** `clear`, `assign` and `=`. */
  | "replace"
  /** Reallocation or rehash: `reserve`, `shrink_to_fit`, and on top of any insert that may pass the capacity. */
  | "grow";

/** How the elements are kept: what a picture draws and an explanation says. */
export type Layout = "buffer" | "blocks" | "list" | "tree" | "buckets" | "slots" | "fixed" | "view" | "unknown";

/** A template argument by its index, or a fixed type by its qualified name (`char`, `QString`). */
export type TypeSource = number | string;

export interface ContainerModel {
  /** Qualified, as users write it: `std::vector`, `QList`. */
  name: string;
  /** Other qualified names of the same template or class. */
  aliases?: readonly string[];
  library: "std" | "qt" | "absl" | "boost" | "llvm" | "unknown";
  shape: "sequence" | "string" | "set" | "map" | "adaptor";
  /** A `view` owns nothing: `string_view`, `span`, `ArrayRef`. */
  layout: Layout;
  iterators: "random" | "bidirectional" | "forward" | "none";
  /** For a map, the mapped type. */
  element: TypeSource;
  key?: TypeSource;
  /** The template argument that fixes the size, as in `std::array`. */
  sizeArgument?: number;
  /** The template argument that gives the capacity it starts with, as in `SmallVector<T, 8>`. */
  inlineCapacityArgument?: number;
  /** `element` gives an iterator to the elements, as in `std::ranges::subrange<It>`. */
  elementThroughIterator?: true;
  /** The template argument that names the container below an adaptor. */
  underlyingArgument?: number;
  /** A multiset or multimap. */
  duplicateKeys?: true;
  /** A map whose iterators give the mapped value, not a pair, as Qt's do. */
  iteratesValues?: true;
  /** `size()` is signed, as in Qt. */
  signedSize?: true;
  /** `c[c.size()]` may be read, as in `std::string`. */
  terminated?: true;
  /** Copies share their elements until one is changed, as in Qt. */
  implicitlyShared?: true;
  /** `m[k]` compiles on a const map, and there gives a default value without inserting, as in Qt. */
  constSubscript?: true;
  /** Takes this model's place where an element is no wider than a pointer: Qt 5's `QList` keeps only those in place. */
  withSmallElements?: ContainerModel;
  /** Whether `swap` and a move construction carry handles to the other container. */
  handlesFollowMove: boolean;
  invalidation: Readonly<Record<ChangeKind, Invalidation>>;
  /** Overloads by name, with `operator[]` and `operator+=`. The first whose parameters fit is taken. */
  methods: Readonly<Record<string, readonly Method[]>>;
}

/** What an argument of a method is. `position`, `positionEnd`, `first` and `last` fit only iterators. */
export type MethodParameter =
  /** An iterator into this container, and the end of a range that starts at it. */
  | "position"
  | "positionEnd"
  /** A range of some other container. */
  | "first"
  | "last"
  | "index"
  | "count"
  | "key"
  /** A whole element. For a map, a pair whose first part is the key. */
  | "value"
  /** Another container, or a braced list. It fits nothing else, so a `value` overload may follow it. */
  | "container"
  | "callback"
  | "other"
  /** Any number of further arguments. */
  | "...";

export type Action =
  | { kind: "begin" | "end" | "rbegin" | "rend" | "beforeBegin" }
  | { kind: "size" | "empty" | "capacity" }
  /** Needs an element: `front`, `back`, `top`, `first`. */
  | { kind: "front" | "back" }
  /** By `index`, or for a map by `key`. `missing` is what happens when there is no such element. */
  | { kind: "element"; missing: "undefined" | "throws" | "inserts" | "default" }
  | { kind: "data" }
  /** Gives the end unless the key is there. */
  | { kind: "find" | "equalRange" }
  /** May give the end even when the container is not empty. With `isUpper` it may when the key is there too. */
  | { kind: "bound"; isUpper?: true }
  | { kind: "count" | "contains" }
  | { kind: "insert"; at: "front" | "back" | "position" | "afterPosition" | "index" | "key"; many?: true }
  | {
      kind: "erase";
      at: "front" | "back" | "position" | "afterPosition" | "range" | "index" | "key" | "value" | "predicate";
      many?: true;
    }
  | { kind: "clear" | "assign" | "resize" | "reserve" | "shrink" | "swap" }
  /** Moves nodes in from the `container` argument: `splice`, `merge`. */
  | { kind: "splice" }
  /** Changes order or values, and keeps the size and every handle: `list::sort`, `fill`. */
  | { kind: "rearrange" }
  /** Changes nothing. */
  | { kind: "read" };

export type MethodResult =
  | "void"
  | "bool"
  | "size"
  | "iterator"
  | "reverseIterator"
  /** `pair<iterator, bool>`. */
  | "insertion"
  /** `pair<iterator, iterator>`. */
  | "iteratorPair"
  /** A reference to the element; for a map, to the mapped value. */
  | "reference"
  | "copy"
  | "pointer"
  /** A reference to the container itself. */
  | "self"
  /** A new value of the container's own type: `substr`. Of a view, that is a view of the same elements. */
  | "sameType"
  | "unknown";

export interface Method {
  parameters: readonly MethodParameter[];
  action: Action;
  result: MethodResult;
  /** The result is read-only even where the container is not: `cbegin`, `c_str`. */
  constResult?: true;
  /** The standard that brought it, where later than C++11. */
  since?: 14 | 17 | 20 | 23;
  /** The new container that an `unknown` result is: `QString::toUtf8` makes a `QByteArray`, `keys` a list of keys. */
  makes?: { container: string; of?: "key" | "element" };
}

/** What an argument of a free function is. `first`, `last` and their second forms fit only iterators or pointers. */
export type AlgorithmParameter =
  | "first"
  | "last"
  /** A whole container or view in place of `first` and `last`. */
  | "range"
  /** The start of a second range, and its end. */
  | "first2"
  | "last2"
  /** An iterator within the first range. */
  | "middle"
  /** Where results are written. */
  | "output"
  | "count"
  /** Taken by reference and compared with the elements. */
  | "value"
  /** Called with elements. */
  | "callback"
  | "other"
  | "...";

export interface Algorithm {
  /** Qualified: `std::find`, `std::ranges::find`, `absl::c_find`. */
  name: string;
  parameters: readonly AlgorithmParameter[];
  result:
    | "void"
    | "bool"
    /** How many elements match: `count`. */
    | "count"
    /** The size of the range, signed: `ssize`. */
    | "size"
    /** An iterator into the range, which is `last` when nothing is found. */
    | "found"
    /** The same, but a found one has a successor: `adjacent_find`. */
    | "foundPair"
    /** `last` if every element is before the value: `lower_bound`. */
    | "bound"
    /** `last` only if the range is empty: `max_element`. */
    | "extreme"
    | "extremePair"
    | "boundPair"
    /** The new end that the caller must erase from: `remove`, `unique`. */
    | "newEnd"
    /** The same as a subrange, from `std::ranges`. */
    | "newEndRange"
    /** Some iterator into the range, of which nothing is claimed. */
    | "position"
    | "output"
    /** True only if the range holds the value or a match: `binary_search`, `any_of`, `absl::c_contains`. */
    | "presence"
    /** A lazy view of the range: `std::views::filter`. */
    | "view"
    | "unknown";
  /** What it does to the range's elements: `shift` moves the keepers forward, `overwrite` assigns some in place. */
  effect?: "shift" | "overwrite" | "permute";
  /** How many elements go to `output`: one for each of the input, `count`, or some of the input. */
  writes?: "each" | "count" | "some";
  /** A `newEnd` leaves at least the first element, as `unique` does. */
  keepsFirst?: true;
  /** What a `view` gives of the range below: its elements, or the first or second part of each. */
  yields?: "elements" | "keys" | "values";
  /** It needs more than forward iterators. */
  needs?: "random" | "bidirectional";
}

/** Free functions that the analysis follows one by one. */
export type Intrinsic =
  | "next"
  | "prev"
  | "advance"
  | "distance"
  | "move"
  /** Returns its argument: `std::as_const`, `std::forward`, `std::ref`, `qAsConst`, `Q_LIKELY`. */
  | "identity"
  | "addressOf"
  | "swap"
  | "exchange"
  | "tie"
  | "makePair"
  | "get"
  | "min"
  | "max"
  | "makeReverse"
  /** `back_inserter`, `front_inserter` and `inserter`. */
  | "inserter"
  /** `make_unique` and `make_shared`. */
  | "makeOwner"
  | "noReturn";

export interface IntrinsicResult {
  /** An `identity` that gives a const reference. */
  addsConst?: true;
  /** A `makeOwner` that gives a shared pointer. */
  isShared?: true;
}

export type FreeFunction =
  | { kind: "algorithm"; overloads: readonly Algorithm[] }
  /** `overloads` are algorithms of the same name, which come first where they fit: `std::move(first, last, out)`. */
  | ({ kind: "intrinsic"; intrinsic: Intrinsic; overloads?: readonly Algorithm[] } & IntrinsicResult)
  /** A method of the first argument: `std::begin(c)`, `std::size(c)`. */
  | { kind: "forward"; method: string }
  /** Acts on the first argument as this method would: `std::erase_if(c, pred)`. */
  | { kind: "method"; method: Method };

export type MacroModel =
  /** Execution goes on only if the first argument, or the comparison of the first two, holds. */
  | { kind: "assertion"; test: "true" | "false" | "==" | "!=" | "<" | "<=" | ">" | ">=" }
  /** Never completes; with `whenArgument`, only if the first argument is one of these names, as in `LOG(FATAL)`. */
  | { kind: "noReturn"; whenArgument?: readonly string[] }
  | { kind: "foreach"; walksCopy: boolean };

/** Library types that are not containers. */
export type WrapperKind = "uniquePointer" | "sharedPointer" | "optional" | "pair" | "tuple" | "reverseIterator";

/** A function or class of which only results are known. Each is by value, and given by its type's qualified name. */
export type LibraryDeclaration =
  | { kind: "function"; returns: string }
  | { kind: "class"; methods: readonly (readonly [name: string, returns: string])[] };

/** What a project adds to the tables. */
export interface LibraryOptions {
  /** Qualified name to the name of the known container that it behaves like. */
  containers?: Readonly<Record<string, string>>;
  assertionMacros?: readonly string[];
  noReturnFunctions?: readonly string[];
}

export interface Library {
  container(qualifiedName: string): ContainerModel | undefined;
  /** The model of an adaptor over another container: the elements of a `stack<T, vector<T>>` move as a vector's do. */
  adaptorOver(below: ContainerModel, adaptor: ContainerModel): ContainerModel;
  /** Whether a standard container has a method of this name that reaches, counts or changes its elements. */
  isContainerMethod(name: string): boolean;
  wrapper(qualifiedName: string): WrapperKind | undefined;
  freeFunction(qualifiedName: string): FreeFunction | undefined;
  declaration(qualifiedName: string): LibraryDeclaration | undefined;
  /** Also matches the usual spellings with a project's prefix: `ABSL_DCHECK_NE`, `TR_ASSERT`. */
  macro(name: string): MacroModel | undefined;
  /** For a test macro whose body is a method of a fixture class, which argument names that class. */
  fixtureArgument(macro: string): number | undefined;
  readonly containers: readonly ContainerModel[];
  /** C arrays. */
  readonly builtinArray: ContainerModel;
  /** Stands for a container of unknown type: it claims only what holds for every container. */
  readonly unknownContainer: ContainerModel;
}

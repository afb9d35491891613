/** What the flow analysis records about one function. Rules, fixes, hovers and loop stories read only this. */
import type { Action, Algorithm, ChangeKind, ContainerModel, Invalidation } from "../library/model";
import type { BoundFunction, ContainerType, VariableSymbol } from "../semantics/model";
import type { Location } from "../syntax/sourceFile";
import type { Call, Expression, Loop, Node, Variable } from "../syntax/tree";

export interface ContainerInfo {
  /** Equal for the same container within one function's facts. */
  id: number;
  /** As the user would write it in this function: `jobs`, `cache.buckets[i]`. */
  name: string;
  model: ContainerModel;
  type: ContainerType;
}

export type HandleKind = "iterator" | "reference" | "pointer" | "view";

/** A call or an operation in a callee. */
export interface ChainLink extends Location {
  /** How the function that holds it was reached. */
  via: "direct" | "override" | "callback" | "destructor";
  /** That function's name, with its class. */
  function: string;
}

/** An operation that changes a container, in this function or in one that it calls. */
export interface Change {
  /** Where it happens in this function: the operation itself, or the call that leads to it. */
  node: Node;
  /** The calls below `node`, down to the operation. Empty where `node` is the operation. */
  calls: ChainLink[];
  container: ContainerInfo;
  /** The method or algorithm as written: `erase`, `operator[]`, `operator=`, `std::remove`. */
  operation: string;
  /** `shift` is an algorithm that moves values between slots. `destroy` is the end of a scope or of a temporary. */
  action: Action | { kind: "shift" } | { kind: "destroy"; temporary: boolean };
  kind: ChangeKind | undefined;
  /** What this very call ends, growth included. */
  invalidation: Invalidation;
  /** `reserved`: an earlier `reserve` or shrink leaves room. */
  growth: "none" | "possible" | "reserved";
  /** The variables that it acts at: `it` with offset 0 for `erase(it)`, -1 for `erase(it++)`, `i` for `begin() + i`. */
  at: { variable: VariableSymbol; offset: number }[];
  /** The handles that are still to be used after it. A hidden iterator of a loop has no variable. */
  affected: { variable: VariableSymbol | undefined; kind: HandleKind; survives: boolean }[];
}

export interface Death {
  change: Change;
  /** `erased`: its element is gone. `shifted`: others moved into its slot. `moved`: growth. `end`: it was `end()`. */
  how: "erased" | "shifted" | "moved" | "end" | "destroyed";
  /** False where the kill hangs on something that this function cannot see. */
  certain: boolean;
  /** It is not certain because the chain may act on another object, or the call may run another body. */
  assumes?: "sameObject" | "target" | undefined;
  /** The change was to a container that holds the handle's container. */
  outer: boolean;
}

/** Where a handle came from. */
export interface Origin {
  node: Node;
  /** `node` is a call of the user's function that gave it. */
  inCallee?: boolean;
  kind: "begin" | "end" | "find" | "bound" | "extreme" | "erase" | "insert" | "element" | "data" | "newEnd" | "unknown";
}

/** A handle on one path. */
export interface HandleFact {
  kind: HandleKind;
  container: ContainerInfo | undefined;
  origin: Origin | undefined;
  reverse: boolean;
  /** `maybeEnd`: nothing rules the end out. `unset`: default-constructed. */
  status: "valid" | "maybeEnd" | "end" | "dead" | "unset" | "unknown";
  death: Death | undefined;
}

/** How the path to a fact came about. */
export interface PathInfo {
  /** It needs a loop to make no pass at all, which the code neither shows nor rules out. */
  skipsLoop: boolean;
}

export type UseKind =
  "read" | "dereference" | "step" | "compare" | "erase" | "insertAt" | "pass" | "copy" | "store" | "return";

/** A use of a handle. There is one for each distinct state that reaches it. */
export interface HandleUse extends PathInfo {
  /** The handle's own expression, such as the name `it`. For a hidden iterator, the loop's range. */
  node: Node;
  /** The whole operation, such as `++it`. */
  operation: Node;
  use: UseKind;
  variable: VariableSymbol | undefined;
  /** The loop or algorithm call, where this is its hidden iterator. */
  hiddenIn: Loop | Call | undefined;
  /** Where the use really is, if in a function that `node` calls. */
  inCallee: Location | undefined;
  handle: HandleFact;
}

/** An operation that needs its position to be within the container. One for each distinct verdict. */
export interface Access extends PathInfo {
  /** The whole operation. */
  node: Node;
  /** The iterator or the index. */
  operand: Expression | undefined;
  container: ContainerInfo;
  operation: "dereference" | "erase" | "forward" | "backward" | "index" | "front" | "back" | "pop" | "write";
  /**
   * `outside`: on this path, for certain. `edge`: the test that guards it lets a position outside through.
   * `unchecked`: a search result that nothing has tested. `unknown`: the code shows nothing.
   */
  verdict: "inside" | "outside" | "edge" | "unchecked" | "unknown";
  side: "start" | "end";
  /** The container is empty on this path. */
  empty: boolean;
  /** The test that shows the verdict. */
  test: Node | undefined;
  /** That test comes after the access. */
  testedLater?: boolean;
  /** Where the access really is, if in a function that `node` calls. */
  inCallee?: Location;
  inTry?: boolean;
  /** A condition that we cannot read stands between the evidence and the access, and may rule the bad case out. */
  guarded: boolean;
  /** It throws, and is not undefined: `at()`. */
  throws: boolean;
  /** The container has had `reserve` and no elements. */
  onlyReserved: boolean;
  /** It started empty, and only a loop that may make no pass fills it. */
  filledInLoop?: boolean;
  /** The loop around it takes elements out, and has no test of the size. */
  drained?: boolean;
  /** It has had `reserve`, and nothing shows whether it had elements before. */
  afterReserve?: boolean;
  /** The last change of its size in this function. */
  resizedBy: Change | undefined;
  /** For an iterator. */
  origin: Origin | undefined;
  reverse: boolean;
  /** How far the iterator has moved since it was obtained or last compared. */
  steps: number;
  /** The iterator has been compared with the end on this path. */
  tested: boolean;
}

/** `size() - n` where the size may be below `n`, or an unsigned variable tested with `>= 0`. */
export type Underflow =
  | {
      kind: "bound" | "index";
      node: Expression;
      /** The comparison or subscript that uses it. */
      use: Node;
      container: ContainerInfo;
      amount: number;
      /** The size is signed, so the index is negative and does not wrap. */
      isSigned?: boolean;
      /** A test that allows a shorter container. */
      test: Node | undefined;
      /** On this path it is shorter for certain. */
      certain: boolean;
    }
  | { kind: "countdown"; node: Expression; variable: VariableSymbol; loop: Loop };

/** A step past the element that an erase has just moved under the cursor. */
export interface Skip {
  node: Node;
  variable: VariableSymbol;
  erase: Change;
  loop: Loop;
}

/** Two iterators, or an iterator and a container, that must belong together. */
export interface Pairing {
  node: Node;
  use: "compare" | "range" | "position";
  /** The iterator. */
  left: { node: Node; container: ContainerInfo };
  /** The other iterator, or the container whose method takes `left`. */
  right: { node: Node; container: ContainerInfo };
  relation: "same" | "distinct" | "backwards";
  /** They may happen to be one: two elements whose keys are equal, or two arguments that are views. */
  mayCoincide?: boolean;
  /** Each is a temporary of its own. */
  temporaries: boolean;
}

/** A reference into a range, given as the value to an algorithm that moves that range's elements. */
export interface AliasedValue {
  node: Expression;
  change: Change;
  origin: Origin | undefined;
}

/** A search by key, or an insert that searches. One for each distinct state. */
export interface Lookup {
  node: Expression;
  container: ContainerInfo;
  operation: "subscript" | "at" | "find" | "count" | "contains" | "insert";
  key: Expression;
  presence: "present" | "absent" | "unknown";
  /** The search for the same key that showed the presence, with no change to the map since. */
  earlier: Expression | undefined;
  /** For a subscript: the pointer that it gave is dereferenced here with no test. */
  dereferencedAt: Node | undefined;
}

/** A change to a by-value variable that nothing reads afterwards. */
export interface LostChange {
  node: Expression;
  variable: VariableSymbol;
  declaration: Variable;
  /** The loop whose variable it is, if it is not a parameter. */
  loop: Loop | undefined;
}

/** An assignment to, or a step of, an iterator or an index. */
export interface Move {
  node: Node;
  variable: VariableSymbol;
  to:
    | { kind: "step"; by: number | undefined }
    /** The iterator that a change returned. */
    | { kind: "result"; change: Change }
    | { kind: "variable"; variable: VariableSymbol; offset: number }
    | { kind: "begin" | "end"; offset: number }
    | { kind: "unknown" };
}

export interface LoopFacts {
  node: Loop;
  /** What it walks, where the analysis could tell. */
  walk:
    | {
        container: ContainerInfo;
        /** `drain`: it runs until the container is empty. */
        by: "range" | "iterator" | "index" | "drain";
        cursor: VariableSymbol | undefined;
        /** A variable that holds the end or the size from before the loop. */
        savedEnd: VariableSymbol | undefined;
        backwards: boolean;
        /** It walks a temporary or a foreach macro's copy. */
        copy: boolean;
      }
    | undefined;
  /** Calls in it that could reach the container, and that the analysis could not see into. */
  opaqueCalls: Node[];
}

/** A call of an algorithm that returns a new end. */
export interface Removal {
  node: Call;
  algorithm: Algorithm;
  container: ContainerInfo | undefined;
  /** `single`: the result goes to the one-argument `erase`, which is `erase`. */
  result: "dropped" | "single" | "used";
  erase: Call | undefined;
}

export interface FunctionFacts {
  function: BoundFunction;
  changes: Change[];
  uses: HandleUse[];
  accesses: Access[];
  underflows: Underflow[];
  skips: Skip[];
  pairings: Pairing[];
  aliasedValues: AliasedValue[];
  lookups: Lookup[];
  removals: Removal[];
  lostChanges: LostChange[];
  moves: Move[];
  loops: LoopFacts[];
  /** A budget stopped the analysis early. What it recorded still holds. */
  cutShort: boolean;
}

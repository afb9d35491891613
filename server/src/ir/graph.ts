/** The control-flow graph of one body. Blocks stand in source order, so an edge to an earlier block closes a loop. */
import type { Callee, FunctionSymbol, Type, VariableSymbol } from "../semantics/model";
import type * as Syntax from "../syntax/tree";
import type { ArithmeticOperator, ComparisonOperator, Expression, Loop, Node } from "../syntax/tree";

/** The value of an expression, which is used exactly once. */
export interface Operand {
  slot: number;
  node: Expression;
  /** The instruction that computes it, or one for each arm of a condition. */
  definitions: readonly Instruction[];
}

/** The slots that no operand has: for a swap, for an algorithm's own iterator, and for what a call gives. */
export const Slot = { spare: 0, hiddenCursor: 1, result: 2, firstFree: 3 } as const;

/** The variables that a range-`for` keeps out of sight. */
export interface HiddenRange {
  loop: Syntax.RangeFor;
  range: VariableSymbol;
  cursor: VariableSymbol;
  walksCopy: boolean;
  /** It walks the container through views, which may give other elements. */
  isAdapted: boolean;
}

export interface Declare {
  op: "declare";
  node: Node;
  variable: VariableSymbol;
  /** Missing where there is no initializer. */
  style: Syntax.Initializer["style"] | undefined;
  values: Operand[];
  bindings: VariableSymbol[];
}

export interface CallOperation {
  op: "call";
  node: Syntax.Call;
  callee: Callee;
  /** The object, or for a callee that is a value, that value. */
  receiver: Operand | undefined;
  values: Operand[];
  /** Nothing uses its result. */
  discarded: boolean;
  /** An argument is a condition, on which an unseen callee or macro may stop. */
  takesCondition: boolean;
  /** It takes a condition, or is a statement of an undeclared name in capitals, which by convention is a macro. */
  mayBeAssertion: boolean;
}

export type Operation =
  | { op: "constant"; node: Expression; value: number }
  | { op: "text"; node: Syntax.Literal }
  | { op: "variable"; node: Expression; variable: VariableSymbol }
  | { op: "this"; node: Expression }
  | { op: "member"; node: Syntax.Member; object: Operand }
  | { op: "subscript"; node: Syntax.Subscript; object: Operand; index: Operand; own: FunctionSymbol | undefined }
  | { op: "dereference" | "addressOf" | "cast" | "forward"; node: Expression; operand: Operand }
  | { op: "arithmetic"; node: Expression; operator: ArithmeticOperator; left: Operand; right: Operand }
  | { op: "step"; node: Syntax.Update; operand: Operand }
  | { op: "assign"; node: Syntax.Assignment; target: Operand; value: Operand }
  | { op: "braces"; node: Syntax.BracedList; values: Operand[] }
  | { op: "lambda"; node: Syntax.Lambda; captured: VariableSymbol[] }
  /** Reads its operands, and may change them if `escapes`. */
  | { op: "opaque"; node: Node; values: Operand[]; escapes: boolean }
  /** Code that is not followed ran here. With `mayHideTest`, it may have left the loop or the function on a condition. */
  | { op: "havoc"; node: Node; names: ReadonlySet<string>; mayHideTest: boolean }
  | { op: "initializeField"; node: Node; field: VariableSymbol; values: Operand[] }
  /** Of a base class, or of the class itself where a constructor delegates. */
  | { op: "initializeBase"; node: Node; type: Type | undefined; values: Operand[] }
  | { op: "emptyMembers"; node: Node; fields: { name: string; type: Type }[] }
  | { op: "discard"; node: Node; operand: Operand }
  | { op: "endStatement"; node: Node }
  | { op: "endScope"; node: Node; variables: VariableSymbol[] }
  | { op: "rangeStart"; node: Node; hidden: HiddenRange; range: Operand }
  | { op: "rangeElement" | "rangeStep"; node: Node; hidden: HiddenRange }
  | CallOperation
  | Declare;

export type Instruction = Operation & { result: number };

export type Test =
  | { kind: "compare"; node: Expression; operator: ComparisonOperator; left: Operand; right: Operand }
  | { kind: "truth"; node: Expression; operand: Operand }
  | { kind: "range"; node: Node; hidden: HiddenRange }
  | { kind: "defined"; node: Node; condition: string };

/** Why a branch is there. */
export type Purpose = "branch" | "loop" | "assertion";

export type Terminator =
  | { kind: "jump"; to: Block }
  | { kind: "branch"; test: Test; purpose: Purpose; whenTrue: Block; whenFalse: Block }
  /** Goes either way, for a reason that the code does not show. */
  | { kind: "choice"; targets: Block[] }
  | { kind: "switch"; subject: Operand; cases: SwitchCase[]; otherwise: Block; hasDefault: boolean }
  | { kind: "return"; node: Node; value: Operand | undefined }
  | { kind: "stop" };

export interface SwitchCase {
  node: Expression;
  value: number | undefined;
  /** For a name whose value is not known. */
  name: string | undefined;
  to: Block;
}

export interface PlainLoop {
  /** The integers that it assigns. */
  counters: VariableSymbol[];
}

export interface Block {
  index: number;
  instructions: Instruction[];
  terminator: Terminator;
  /** The innermost loop around it. */
  loop: Loop | undefined;
  inTry: boolean;
  isLoopHead: boolean;
  /** For a loop head: the last block that leads back to it. */
  latch: number | undefined;
  /** For a loop head, where the loop touches no position. */
  plainLoop: PlainLoop | undefined;
  /** It is the first block of a pass, or the first after the loop. */
  edgeOf: { loop: Loop; isBody: boolean } | undefined;
  predecessors: number;
  dominator: Block | undefined;
}

/** Among the accessed names, it stands for a container that is reached through a call or an index. */
export const ANY_CONTAINER = "";

export interface Graph {
  blocks: Block[];
  /** The last block in which each local may still be needed. */
  lastUse: Map<VariableSymbol, number>;
  /** The locals that the body itself declares. */
  locals: Set<VariableSymbol>;
  loops: Loop[];
  lambdas: Syntax.Lambda[];
  /** How many instructions it has. */
  size: number;
  /** The names of the containers whose size an access depends on, and of those whose keys one does. */
  accessed: Set<string>;
  searched: Set<string>;
  /** Those of both that are fields or globals, which a callee can name too. */
  shared: Set<string>;
}

export function reachableBlocks({ blocks }: Graph): Block[] {
  return blocks.filter(({ index, predecessors }) => index === 0 || predecessors > 0);
}

export function successorsOf({ terminator }: Block): Block[] {
  switch (terminator.kind) {
    case "jump":
      return [terminator.to];
    case "branch":
      return [terminator.whenTrue, terminator.whenFalse];
    case "choice":
      return terminator.targets;
    case "switch":
      return [...terminator.cases.map(({ to }) => to), terminator.otherwise];
    case "return":
    case "stop":
      return [];
  }
}

export function dominates(ancestor: Block, block: Block): boolean {
  let current: Block | undefined = block;
  while (current && current.index > ancestor.index) current = current.dominator;
  return current === ancestor;
}

/** How a function's code reaches an object, whatever path it takes: `this.rows[].cells`, or parameter 0, then `*`. */
import type { Operand } from "../ir/graph";
import type { ClassType, FunctionSymbol, VariableSymbol } from "../semantics/model";
import type { Node } from "../syntax/tree";

/**
 * A number is a parameter's index, a variable is a local, and a call stands for its result. A global is the first step of
 * its path.
 */
export type Root = "this" | "global" | "temporary" | "unknown" | number | VariableSymbol | CallSite;

/** A field, a global or a Qt signal. Its declaration identifies it across files, and is missing where that is out of sight. */
export interface Holder {
  readonly name: string;
  readonly declaration: Node | undefined;
}

export const ELEMENT = "[]";
/** A pointer or an iterator to what comes before. */
export const ADDRESS = "&";
export const POINTEE = "*";

export type Step = Holder | typeof ELEMENT | typeof ADDRESS | typeof POINTEE;

export interface AccessPath {
  readonly root: Root;
  readonly steps: readonly Step[];
}

/** How the code that a call runs is chosen. */
export type Dispatch =
  | { kind: "static" | "constructor"; symbol: FunctionSymbol }
  /** `type` is the static type of the object. */
  | { kind: "virtual"; symbol: FunctionSymbol; type: ClassType }
  /** `isExact`: the object is of that very type. */
  | { kind: "destructor"; symbol: FunctionSymbol; type: ClassType; isExact: boolean }
  /** The site's receiver is a `std::function`, a function pointer or a signal. */
  | { kind: "stored" };

/** A call of the user's code, written or implicit, with the objects that it may be given. */
export interface CallSite {
  readonly node: Node;
  readonly dispatch: Dispatch;
  readonly receiver: readonly AccessPath[];
  readonly operands: readonly Operand[];
  readonly args: readonly (readonly AccessPath[])[];
}

export function rootedAt(root: Root, ...steps: Step[]): AccessPath[] {
  return [{ root, steps }];
}

export function extended(paths: readonly AccessPath[], ...more: readonly Step[]): AccessPath[] {
  return paths.map((path) => more.reduce(withStep, path));
}

function withStep({ root, steps }: AccessPath, step: Step): AccessPath {
  return { root, steps: step === POINTEE && steps.at(-1) === ADDRESS ? steps.slice(0, -1) : [...steps, step] };
}

export function isCallSite(root: Root): root is CallSite {
  return typeof root === "object" && "dispatch" in root;
}

/** Whether the object is a part of a local or a temporary, which no caller can see. */
export function isPrivate({ root, steps }: AccessPath): boolean {
  return (root === "temporary" || (typeof root === "object" && !isCallSite(root))) && !steps.includes(POINTEE);
}

/** A pair's parts do not count: every map has them. */
export function isHolder(step: Step): step is Holder {
  return (
    typeof step === "object" && (step.declaration !== undefined || (step.name !== "first" && step.name !== "second"))
  );
}

/** The field or global that holds the object, or the elements among which it lies. */
export function holderOf({ steps }: AccessPath): Holder | undefined {
  return steps.findLast(isHolder);
}

export function isSameHolder(a: Holder, b: Holder): boolean {
  return a.name === b.name && a.declaration === b.declaration;
}

/** In a template, or through a type that is out of sight, only the name is known. */
export function mayBeSameHolder(a: Holder, b: Holder): boolean {
  return a.name === b.name && (!a.declaration || !b.declaration || a.declaration === b.declaration);
}

/** A callee's path as its caller would write it. */
export function atCall({ root, steps }: AccessPath, { receiver, args }: CallSite): AccessPath[] {
  if (root === "this") return extended(receiver, ...steps);
  if (typeof root === "number") return extended(args[root] ?? [], ...steps);
  return [{ root: typeof root === "string" ? root : "unknown", steps }];
}

/** Whether the call is of a callable that the function was given. */
export function callsParameter({ dispatch, receiver }: CallSite): boolean {
  return dispatch.kind === "stored" && !receiver.some(holderOf);
}

/** Calls whose body is not followed. */
import type { CallOperation, Instruction } from "../../ir/graph";
import type { FunctionSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import { EPOCH, type Place } from "../domain/places";
import { type SymbolicValue, type Term, ZERO, freshTerm } from "../domain/terms";
import { type Value, isCursor, placeOf, prvalue, referenceTo, scalar } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { isConstant } from "../transfer/arithmetic";
import { havoc, havocShared } from "../transfer/havoc";
import { temporaryFor } from "../transfer/objects";
import { passToUnseen } from "../transfer/passing";

export interface Invocation {
  node: Expression;
  symbol: FunctionSymbol | undefined;
  /** What the callee's `this` is, or may be. */
  object: Place | undefined;
  args: readonly Argument[];
  call?: CallOperation;
}

export type KnownInvocation = Invocation & { symbol: FunctionSymbol; instruction?: Instruction };

export function callUnseen(path: Path, { node, symbol, object, args, call }: Invocation): Value {
  const isQuery = asksOnly(path, node, symbol, args, call);
  const term = isQuery ? answerOf(path, symbol, object, args) : freshTerm();
  term.symbolic.parts = partsOf(path, object, args);
  for (const [index, argument] of args.entries()) {
    const parameter = symbol?.parameters[index];
    passToUnseen(path, argument, node, parameter ? parameter.writable : !symbol || !isQuery, parameter);
  }
  if (!isQuery) {
    if (object && !symbol?.isConst && !object.type?.isConst) havoc(path, object, node);
    if (symbol || !object) havocShared(path, node);
  }
  if (call && mayStopUnseen(path, call, args)) path.doubt();

  const type = path.typeOf(node);
  if (symbol?.returnsReference) return referenceTo(path.analysis.places.pointee(term, undefined));
  if (!symbol || (type.kind !== "container" && type.kind !== "class")) return scalar(term);
  const temporary = temporaryFor(path, node);
  temporary.type = type;
  path.state.store.set(temporary, scalar(term));
  return prvalue(temporary);
}

/** An assertion that the tables lack may stop on what it is given. With only constants, it can stop only a branch. */
function mayStopUnseen(
  path: Path,
  { takesCondition, mayBeAssertion }: CallOperation,
  args: readonly Argument[],
): boolean {
  if (takesCondition || !mayBeAssertion) return takesCondition;
  return args.some(({ node }) => !isConstant(path, node)) || path.state.guards.some(({ inLoop }) => !inLoop);
}

/** Whether the call is taken to change nothing, and so to give the same answer again. */
function asksOnly(
  path: Path,
  node: Expression,
  symbol: FunctionSymbol | undefined,
  values: readonly Argument[],
  call: CallOperation | undefined,
): boolean {
  if (call?.discarded || symbol?.parameters.some(({ writable, type }) => writable && type.kind !== "pointer"))
    return false;
  if (symbol?.isConst) return true;
  // A getter that hands out a part of its object is seldom marked `const`.
  const { kind } = symbol ? path.typeOf(node) : { kind: "unknown" };
  return symbol?.isMethod === true && (symbol.returnsReference || (kind === "pointer" && values.length === 0));
}

function answerOf(
  path: Path,
  symbol: FunctionSymbol | undefined,
  object: Place | undefined,
  values: readonly Argument[],
): Term {
  if (!object || !symbol) return freshTerm();
  object.root.isQueried = true;
  const epoch = path.state.scalarAt(object.root.field(EPOCH)).term;
  let label = `${symbol.name},${epoch.key}`;
  for (const { value } of values) label += `,${path.termOf(value).key}`;
  return path.state.identityOf(object).derive(label).term;
}

/** What a condition on the result may say something of. */
function partsOf(path: Path, object: Place | undefined, values: readonly Argument[]): SymbolicValue[] {
  const parts = object ? sizesWithin(path, object) : [];
  for (const { value } of values) {
    const held = path.load(value);
    const place = placeOf(value);
    if (isCursor(held)) parts.push(held.position.symbolic);
    else if (held.kind === "scalar" && held.term.symbolic !== ZERO) parts.push(held.term.symbolic);
    if (place?.root.containers) parts.push(...sizesWithin(path, place));
  }
  return parts;
}

function sizesWithin(path: Path, place: Place): SymbolicValue[] {
  return place.containersWithin.map((container) => path.sizeOf(container).symbolic);
}

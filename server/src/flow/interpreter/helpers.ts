/** Which small functions are worth stepping into: getters, guards and searches that bear on the caller's containers. */
import type { FunctionSymbol } from "../../semantics/model";
import { ownFrame } from "../engine/frame";
import { ANY_CONTAINER } from "../../ir/graph";
import { givesHandle, handsOut } from "./helperText";
import { isAccessed } from "../engine/merge";
import type { Path } from "../engine/path";
import type { Invocation } from "../transfer/unseenCalls";

/** Whether what a helper returns or tests can bear on a finding in this function. */
export function mayTell(path: Path, invocation: Invocation & { symbol: FunctionSymbol }): boolean {
  const { node, symbol, call, values } = invocation;
  const type = call?.discarded ? undefined : path.typeOf(node);
  if (!type || !givesHandle(symbol, type)) return type?.kind !== "class" && mayGuard(path, invocation);
  const isPointer = type.kind === "pointer" && !symbol.returnsReference;
  if (isPointer && !symbol.isMethod && values.length === 0) return false;
  const helper = path.analysis.callees.helperOf(symbol);
  if (!helper) return false;
  return handsOut(helper, symbol, type) || (isPointer && helper.isAccessor && !path.frame.isOwn);
}

function mayGuard(path: Path, { symbol, object, values, call }: Invocation & { symbol: FunctionSymbol }): boolean {
  const { frame, analysis } = path;
  if (values.some(({ value }) => path.load(value).kind === "iterator")) return true;
  const { accessed, searched } = ownFrame(frame).graph;
  if (accessed.size + searched.size === 0) return false;
  if (call?.takesCondition) return analysis.callees.helperOf(symbol)?.stops === true;
  const isGiven = values.some(
    ({ value }) =>
      value.kind === "reference" &&
      value.target?.container &&
      (isAccessed(frame, value.target) || isAccessed(frame, value.target, "searched")),
  );
  const helper = isGiven || object ? analysis.callees.helperOf(symbol) : undefined;
  if (!helper) return false;
  if (helper.asks && (isGiven || accessed.has(ANY_CONTAINER) || searched.has(ANY_CONTAINER))) return true;
  for (const names of [accessed, searched]) for (const name of names) if (helper.words.has(name)) return true;
  return false;
}

/** Which getters, guards and searches are worth running on the caller's state. */
import { ADDRESS, ELEMENT, holderOf } from "../../effects/accessPaths";
import { isHandleType } from "../../effects/pointsTo";
import type { ContainerChange } from "../../effects/summary";
import { ANY_CONTAINER } from "../../ir/graph";
import type { FunctionSymbol, Type } from "../../semantics/model";
import { classOf, classOfThis } from "../../semantics/types/types";
import { placeOf } from "../domain/values";
import { ownFrame } from "../engine/frame";
import { isAccessed, isDeepInChain, isShownEmpty } from "../engine/merge";
import type { Path } from "../engine/path";
import { MAX_HELPER_DEPTH, MAX_HELPER_OPERATIONS } from "../limits";
import { holdingPlaceOf } from "../transfer/aliasing";
import type { KnownInvocation } from "./unseenCalls";

export function isHelper({ frame, analysis: { effects } }: Path, symbol: FunctionSymbol): boolean {
  if (symbol.isVirtual || frame.helperDepth >= MAX_HELPER_DEPTH || effects.bodyOf(symbol) === frame.bound) return false;
  return (effects.summaryOf(symbol)?.containerOperations ?? Infinity) <= MAX_HELPER_OPERATIONS;
}

/** Whether what the callee returns or tests can bear on a finding in the analysed function. */
export function mayInform(path: Path, invocation: KnownInvocation): boolean {
  const { node, symbol, call } = invocation;
  if (symbol.isVirtual || path.frame.helperDepth >= MAX_HELPER_DEPTH) return false;
  if (symbol.parameters.some(isHandleOutput) && (path.analysis.effects.summaryOf(symbol)?.containerOperations ?? 0) > 0)
    return true;
  const type = call?.discarded ? undefined : path.typeOf(node);
  if (type && (symbol.returnsReference || isHandleType(type))) return mayHandOut(path, invocation, type);
  return type?.kind !== "class" && mayGuard(path, invocation, type);
}

/** `T*& found`, `T** found` or `iterator& found`. */
function isHandleOutput({ type, isReference }: FunctionSymbol["parameters"][number]): boolean {
  const output = isReference ? type : type.kind === "pointer" ? type.target : undefined;
  return !output?.isConst && (output?.kind === "iterator" || (output?.kind === "pointer" && !output.owner));
}

/** Whether the handle that the callee returns may lead to a container or into one. */
function mayHandOut({ frame, analysis: { effects } }: Path, { symbol }: KnownInvocation, type: Type): boolean {
  if (type.kind === "iterator" || type.kind === "container") return true;
  // `child->parent()` may be this object.
  const own = classOfThis(frame.bound);
  const mayBeThis = own && type.kind === "pointer" && classOf(type.target)?.declaration === own.declaration;
  const leadsToContainer = type.kind === "pointer" && type.target.kind === "container";
  return effects.results.returnedBy(symbol).some(({ root, steps }) => {
    if (root === "unknown") return false;
    if (symbol.returnsReference || leadsToContainer || steps.at(-1) === ADDRESS) return true;
    // A getter's pointer may be the way to the container that its caller hands out.
    return (!frame.isOwn || mayBeThis === true || root === "global") && !steps.includes(ELEMENT);
  });
}

/** Whether the callee may test, or fill, a container that the analysed function accesses. */
function mayGuard(path: Path, { symbol, object, args, call }: KnownInvocation, result: Type | undefined): boolean {
  const {
    frame,
    analysis: { effects },
  } = path;
  if (args.some(({ value }) => path.load(value).kind === "iterator")) return true;
  if ((result?.kind === "bool" || result?.kind === "integer") && mayReadFlag(path, symbol)) return true;
  if (isDeepInChain(frame)) return false;
  const { accessed, searched, shared } = ownFrame(frame).graph;
  if (accessed.size + searched.size === 0) return false;
  if (call?.takesCondition) return mayStop(path, symbol);
  const isPassed = args.some(({ value }) => {
    const place = placeOf(value);
    return place?.container && (isAccessed(frame, place) || isAccessed(frame, place, "searched"));
  });
  // `if (mesh.count() > 0) use(mesh.points()[0])`: the container has no name here, so any number may be its size.
  const isUnnamed = accessed.has(ANY_CONTAINER) || searched.has(ANY_CONTAINER);
  const mayMeasure = object && isUnnamed && (result?.kind === "bool" || result?.kind === "integer");
  const summary = isPassed || mayMeasure || (object && shared.size > 0) ? effects.summaryOf(symbol) : undefined;
  // Which of a callee's own branches or iterations runs says nothing of what its caller expects.
  const isInDoubt = ({ path: changed, isConditional }: ContainerChange): boolean => {
    const holder = holderOf(changed);
    return isConditional && (holder === undefined || isUnnamed || shared.has(holder.name));
  };
  if (!summary || summary.changes.some(isInDoubt)) return false;
  // An unseen call would cost the knowledge that the container is empty, though it may do nothing with it.
  if (object?.containersWithin.some((container) => isShownEmpty(path, container))) return true;
  if ([...shared].some((name) => summary.mentions.has(name))) return true;
  return (isPassed || mayMeasure === true) && effects.reaches(effects.bodyOf(symbol), 1, ({ queries }) => queries);
}

/** `if (isDispatching())` in a chain: a query of the class that has a watched container. */
function mayReadFlag({ frame, analysis }: Path, symbol: FunctionSymbol): boolean {
  const members: readonly unknown[] = (frame.chain && symbol.owner?.declaration.members) ?? [];
  const isOwner = frame.chain?.watched.some((container) =>
    members.includes(holdingPlaceOf(container)?.declared?.declaration),
  );
  return isOwner === true && analysis.effects.summaryOf(symbol)?.changes.length === 0;
}

export function mayStop({ analysis }: Path, symbol: FunctionSymbol): boolean {
  return analysis.effects.reaches(analysis.effects.bodyOf(symbol), MAX_HELPER_DEPTH - 1, (summary) => summary.mayStop);
}

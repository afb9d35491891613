import { within } from "../../syntax/text";
import type { ArithmeticOperator, Expression, Node, Update } from "../../syntax/tree";
import { type Term, ZERO, constant, plus } from "../domain/terms";
import {
  type Scalar,
  type Value,
  isAdvanced,
  isCursor,
  isHandle,
  isReverse,
  isUnset,
  number,
  placeOf,
  scalar,
  unknownValue,
} from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { advance } from "./cursors";
import { touch } from "./havoc";

const FOLDS: Partial<Record<ArithmeticOperator, (a: number, b: number) => number>> = {
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};

export function compute(
  path: Path,
  node: Expression,
  operator: ArithmeticOperator,
  left: Argument,
  right: Argument,
): Value {
  const [a, b] = [path.load(left.value), path.load(right.value)];
  if (a.kind === "scalar" && b.kind === "scalar") return ofNumbers(path, node, operator, a, b);
  const isText = path.typeOf(node).kind === "container";
  const isOffset = (operator === "+" || operator === "-") && !isText;
  for (const [value, argument] of [
    [a, left],
    [b, right],
  ] as const) {
    const isPointer = value.kind === "pointer";
    if (!isOffset || !isPointer)
      noteUse(path, value, { node: argument.node, operation: node, use: isOffset ? "step" : "pass" });
  }
  if (!isOffset) return unknownValue();
  if (isHandle(a) && isHandle(b)) return operator === "-" ? distance(path, b, a) : unknownValue();
  const [from, by, operand] = isHandle(a) ? [a, b, left.node] : [b, a, right.node];
  const isPosition = operator === "+" || (from === a && path.typeOf(right.node).kind === "integer");
  if (!isHandle(from) || from.kind === "view" || by.kind !== "scalar" || !isPosition) return unknownValue();
  return advance(path, from, operator === "+" ? by.term : negated(by.term), operand, node);
}

export function negated({ symbolic, offset }: Term): Term | undefined {
  return symbolic === ZERO ? constant(-offset) : undefined;
}

export function distance(path: Path, from: Value, to: Value): Value {
  if (!isCursor(from) || !isCursor(to) || from.container !== to.container || from.death || to.death) {
    const symbolic = unknownValue();
    symbolic.term.symbolic.parts = [from, to].flatMap((end) => (isCursor(end) ? [end.position.symbolic] : []));
    return symbolic;
  }
  return scalar(
    isReverse(from) ? difference(path, from.position, to.position) : difference(path, to.position, from.position),
  );
}

function difference(path: Path, a: Term, b: Term): Term {
  if (a.symbolic === b.symbolic) return constant(a.offset - b.offset);
  if (b.symbolic === ZERO) return plus(a, -b.offset);
  const { symbolic } = path.analysis.intern(`${a.symbolic.id}-${b.symbolic.id}`);
  symbolic.difference = [a.symbolic, b.symbolic];
  symbolic.parts = symbolic.difference;
  return plus(symbolic.term, a.offset - b.offset);
}

function ofNumbers(path: Path, node: Expression, operator: ArithmeticOperator, a: Scalar, b: Scalar): Value {
  const [x, y] = [a.term, b.term];
  const { kind } = path.typeOf(node);
  if (kind !== "integer" && kind !== "unknown" && kind !== "pointer" && kind !== "iterator")
    return opaqueResult(path, operator, x, y);
  if ((operator === "+" || operator === "-") && y.symbolic === ZERO)
    return shifted(path, node, a, operator === "+" ? y.offset : -y.offset);
  if (operator === "+" && x.symbolic === ZERO) return shifted(path, node, b, x.offset);
  if (operator === "-") return scalar(difference(path, x, y));
  const folded = x.symbolic === ZERO && y.symbolic === ZERO ? FOLDS[operator]?.(x.offset, y.offset) : undefined;
  if (folded !== undefined && Number.isSafeInteger(folded)) return number(folded);
  if (operator !== "+") return opaqueResult(path, operator, x, y);
  const sum = opaqueResult(path, operator, x.symbolic.term, y.symbolic.term);
  const term = plus(sum.term, x.offset + y.offset);
  if (a.sizeOf && y.symbolic.nonNegative && y.offset >= 0) path.state.order(x, term);
  return scalar(term);
}

function opaqueResult(path: Path, operator: string, x: Term, y: Term): Scalar {
  const term = path.analysis.intern(`${x.key}${operator}${y.key}`);
  term.symbolic.parts = [x.symbolic, y.symbolic];
  return scalar(term);
}

function shifted(path: Path, node: Expression, { term, sizeOf, shortfall, since }: Scalar, by: number): Scalar {
  const type = path.typeOf(node);
  const isUnsigned = type.kind === "integer" && type.unsigned;
  const amount = (shortfall?.amount ?? 0) - by;
  // Only a constant in the source makes `size() - n`. A counter may be constant in just this iteration.
  const isWritten = node.kind === "binary" && [node.left, node.right].some((part) => isConstant(path, part));
  const isShort = sizeOf && amount > 0 && isWritten;
  return {
    ...scalar(plus(term, by)),
    since,
    sizeOf: isWritten ? sizeOf : undefined,
    shortfall: isShort ? { node, amount, isUnsigned } : undefined,
  };
}

/** `size() - n` is used as a bound or an index. False where it wraps for certain. */
export function noteShortfall(
  path: Path,
  { term, shortfall, sizeOf }: Scalar,
  use: Node,
  kind: "bound" | "index",
): boolean {
  const { relations, state, frame } = path;
  if (!shortfall || !sizeOf || (kind === "bound" && !shortfall.isUnsigned) || relations.atMost(constant(0), term))
    return true;
  const certain = relations.less(term, constant(0));
  const route = certain ? relations.why(term, constant(0)) : relations.why(constant(0), term);
  const reasons = route
    .filter(({ from, to }) => from === term.symbolic || to === term.symbolic)
    .map(({ reason }) => reason);
  const reason = reasons.find((each) => each?.test && !each.inLoop);
  const time = reason?.time ?? 0;
  const isWeak = certain && state.skippedLoopAt >= time;
  const isGuarded = state.guards.some((guard) => guard.time > time && guard.test !== reason?.test && !guard.inLoop);
  if (frame.isOwn && !path.imprecision.isObscured(term.symbolic) && state.doubtedAt < time + 1) {
    const test = isWeak || isGuarded ? undefined : reason?.test;
    const isCertain = certain && !isWeak && !isGuarded;
    const { node, amount } = shortfall;
    const underflow = {
      kind,
      node,
      use,
      container: sizeOf.container,
      amount,
      test,
      certain: isCertain,
      isSigned: !shortfall.isUnsigned,
    };
    path.recorder.add("underflows", node, `${isCertain}${test !== undefined}`, underflow);
  }
  state.order(constant(0), term);
  if (certain) path.doubt();
  return !certain;
}

/** `++x`, `x += n` and their kin. Gives the old value. */
export function stepBy(path: Path, argument: Argument, amount: Term | undefined, node: Expression): Value {
  const place = placeOf(argument.value);
  const old = path.load(argument.value);
  if (old.kind === "closure") return old;
  const by = amount?.symbolic === ZERO ? amount.offset : undefined;
  if (old.kind !== "pointer") noteUse(path, old, { node: argument.node, operation: node, use: "step" });
  const variable = path.frame.isOwn ? path.variableOf(argument.node) : undefined;
  const { loop } = path.frame.block;
  if (isAdvanced(old) && variable && loop && by === 1 && within(old.advanced.erase.node, loop)) {
    const skip = { node, variable, erase: old.advanced.erase, loop };
    // An index that runs ahead does no harm if the loop ends there. An iterator may already be past the end.
    if (old.kind === "scalar") path.state.pendingSkip = skip;
    else path.recorder.addSkip(skip);
    if (place) path.state.write(place, unknownValue());
    return old;
  }
  if (variable && (isHandle(old) || variable.type.kind !== "class")) {
    path.recorder.add("moves", node, "", { node, variable, to: { kind: "step", by } });
  }
  let next: Value = unknownValue();
  if (isHandle(old)) next = advance(path, old, amount, argument.node, node);
  else if (by !== undefined) next = { ...scalar(plus(old.term, by)), sizeOf: old.sizeOf, since: old.since };
  else if (amount) next = ofNumbers(path, node, "+", old, scalar(amount));
  if (next.kind === "scalar" && by === undefined) path.imprecision.markStrided(next.term.symbolic);
  if (place) {
    path.state.write(place, next);
    touch(path, place);
  }
  return place ? old : next;
}

export function update(path: Path, node: Update, argument: Argument): Value {
  const old = stepBy(path, argument, constant(node.operator === "++" ? 1 : -1), node);
  if (node.prefix) return placeOf(argument.value) ? argument.value : old;
  // Its death has been noted at the step.
  return isHandle(old) && (old.death || isUnset(old)) ? unknownValue() : old;
}

export function isConstant(path: Path, node: Expression): boolean {
  return node.kind === "literal" || path.variableOf(node)?.constant !== undefined;
}

import { within } from "../../syntax/text";
import type { ArithmeticOperator, Expression, Node, Update } from "../../syntax/tree";
import { advance } from "./cursors";
import { touch } from "./havoc";
import type { Given, Path } from "../engine/path";
import { type Term, ZERO, constant, plus } from "../domain/terms";
import { noteUse } from "../evidence/uses";
import {
  type Scalar,
  type Value,
  isCursor,
  isHandle,
  number,
  placeOf,
  scalar,
  scalarWith,
  unknownValue,
} from "../domain/values";

const FOLDS: Partial<Record<ArithmeticOperator, (a: number, b: number) => number>> = {
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "%": (a, b) => a % b,
};

export function compute(path: Path, node: Expression, operator: ArithmeticOperator, left: Given, right: Given): Value {
  const [a, b] = [path.load(left.value), path.load(right.value)];
  if (a.kind === "scalar" && b.kind === "scalar") return ofNumbers(path, node, operator, a, b);
  const isText = path.typeOf(node).kind === "container";
  const isOffset = (operator === "+" || operator === "-") && !isText;
  for (const [value, given] of [
    [a, left],
    [b, right],
  ] as const) {
    const isPointer = value.kind === "pointer";
    if (!isOffset || !isPointer)
      noteUse(path, value, { node: given.node, operation: node, use: isOffset ? "step" : "pass" });
  }
  if (!isOffset) return unknownValue();
  if (isHandle(a) && isHandle(b)) return operator === "-" ? distance(path, b, a) : unknownValue();
  const [from, by, operand] = isHandle(a) ? [a, b, left.node] : [b, a, right.node];
  const isPosition = operator === "+" || (from === a && path.typeOf(right.node).kind === "integer");
  if (!isHandle(from) || from.kind === "view" || by.kind !== "scalar" || !isPosition) return unknownValue();
  return advance(path, from, operator === "+" ? by.term : negated(by.term), operand, node);
}

export function negated({ unknown, offset }: Term): Term | undefined {
  return unknown === ZERO ? constant(-offset) : undefined;
}

export function distance(path: Path, from: Value, to: Value): Value {
  if (!isCursor(from) || !isCursor(to) || from.container !== to.container || from.death || to.death) {
    const unknown = unknownValue();
    unknown.term.unknown.parts = [from, to].flatMap((end) => (isCursor(end) ? [end.position.unknown] : []));
    return unknown;
  }
  return scalar(
    from.reverse ? difference(path, from.position, to.position) : difference(path, to.position, from.position),
  );
}

function difference(path: Path, a: Term, b: Term): Term {
  if (a.unknown === b.unknown) return constant(a.offset - b.offset);
  if (b.unknown === ZERO) return plus(a, -b.offset);
  const { unknown } = path.analysis.intern(`${a.unknown.id}-${b.unknown.id}`);
  unknown.difference = [a.unknown, b.unknown];
  unknown.parts = unknown.difference;
  return plus(unknown.term, a.offset - b.offset);
}

function ofNumbers(path: Path, node: Expression, operator: ArithmeticOperator, a: Scalar, b: Scalar): Value {
  const [x, y] = [a.term, b.term];
  const { kind } = path.typeOf(node);
  if (kind !== "integer" && kind !== "unknown" && kind !== "pointer" && kind !== "iterator")
    return opaqueResult(path, operator, x, y);
  if ((operator === "+" || operator === "-") && y.unknown === ZERO)
    return shifted(path, node, a, operator === "+" ? y.offset : -y.offset);
  if (operator === "+" && x.unknown === ZERO) return shifted(path, node, b, x.offset);
  if (operator === "-") return scalar(difference(path, x, y));
  const folded = x.unknown === ZERO && y.unknown === ZERO ? FOLDS[operator]?.(x.offset, y.offset) : undefined;
  if (folded !== undefined && Number.isSafeInteger(folded)) return number(folded);
  if (operator !== "+") return opaqueResult(path, operator, x, y);
  const sum = opaqueResult(path, operator, x.unknown.term, y.unknown.term);
  const term = plus(sum.term, x.offset + y.offset);
  if (a.sizeOf && y.unknown.nonNegative && y.offset >= 0) path.state.order(x, term);
  return scalar(term);
}

function opaqueResult(path: Path, operator: string, x: Term, y: Term): Scalar {
  const term = path.analysis.intern(`${x.key}${operator}${y.key}`);
  term.unknown.parts = [x.unknown, y.unknown];
  return scalar(term);
}

function shifted(path: Path, node: Expression, { term, sizeOf, shortfall, since }: Scalar, by: number): Scalar {
  const type = path.typeOf(node);
  const isUnsigned = type.kind === "integer" && type.unsigned;
  const amount = (shortfall?.amount ?? 0) - by;
  // A counter that happens to be constant in this pass is no constant.
  const isWritten = node.kind === "binary" && [node.left, node.right].some((part) => isConstant(path, part));
  const isShort = sizeOf && amount > 0 && isWritten;
  return scalarWith(scalar(plus(term, by)), {
    since,
    sizeOf: isWritten ? sizeOf : undefined,
    shortfall: isShort ? { node, amount, isUnsigned } : undefined,
  });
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
  const reasons = (certain ? relations.why(term, constant(0)) : relations.why(constant(0), term)).map(
    ({ reason }) => reason,
  );
  const reason = reasons.find((each) => each?.test && !each.inLoop);
  const time = reason?.time ?? 0;
  const isWeak = certain && state.skippedLoopAt >= time;
  const isGuarded = state.guards.some((guard) => guard.time > time && guard.test !== reason?.test && !guard.inLoop);
  if (frame.isOwn && !term.unknown.obscured && state.doubtedAt < time + 1) {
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
export function stepBy(path: Path, given: Given, amount: Term | undefined, node: Expression): Value {
  const place = placeOf(given.value);
  const old = path.load(given.value);
  if (old.kind === "closure") return old;
  const by = amount?.unknown === ZERO ? amount.offset : undefined;
  if (old.kind !== "pointer") noteUse(path, old, { node: given.node, operation: node, use: "step" });
  const variable = path.frame.isOwn ? path.variableOf(given.node) : undefined;
  const { loop } = path.frame.block;
  if (old.advanced && variable && loop && by === 1 && within(old.advanced.erase.node, loop)) {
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
  if (isHandle(old)) next = advance(path, old, amount, given.node, node);
  else if (by !== undefined) next = scalarWith(scalar(plus(old.term, by)), { sizeOf: old.sizeOf, since: old.since });
  else if (amount) next = ofNumbers(path, node, "+", old, scalar(amount));
  if (next.kind === "scalar" && by === undefined) next.term.unknown.strided = true;
  if (place) {
    path.state.write(place, next);
    touch(path, place);
  }
  return place ? old : next;
}

export function update(path: Path, node: Update, given: Given): Value {
  const old = stepBy(path, given, constant(node.operator === "++" ? 1 : -1), node);
  if (node.prefix) return placeOf(given.value) ? given.value : old;
  // Its death has been noted at the step.
  return isHandle(old) && (old.death || old.unset) ? unknownValue() : old;
}

export function isConstant(path: Path, node: Expression): boolean {
  return node.kind === "literal" || path.variableOf(node)?.constant !== undefined;
}

/** The free functions and wrapper methods that are followed one by one. */
import type { Intrinsic } from "../../library/model";
import type { Call } from "../../syntax/tree";
import { type Term, constant, freshTerm } from "../domain/terms";
import { type Handle, type Value, isHandle, placeOf, pointerTo, prvalue, scalar, unknownValue } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { distance, negated, stepBy } from "../transfer/arithmetic";
import { advance, follow } from "../transfer/cursors";
import { havoc, touch } from "../transfer/havoc";
import { destroy } from "../transfer/lifetimes";
import { swapObjects } from "../transfer/moves";
import { assign, construct, initialize, temporaryFor } from "../transfer/objects";
import { passToUnseen } from "../transfer/passing";
import { checkRange } from "../transfer/ranges";

export function callIntrinsic(path: Path, node: Call, intrinsic: Intrinsic, values: readonly Argument[]): Value {
  const [first, second] = values;
  if (!first) return unknownValue();
  const held = path.load(first.value);
  const amount = (): Term => (second ? path.termOf(second.value) : constant(1));
  switch (intrinsic) {
    case "next":
    case "prev":
      if (!isHandle(held)) return unknownValue();
      noteUse(path, held, { node: first.node, operation: node, use: "step" });
      return held.death
        ? unknownValue()
        : advance(path, held, intrinsic === "next" ? amount() : negated(amount()), first.node, node);
    case "advance":
      stepBy(path, first, amount(), node);
      return unknownValue();
    case "distance": {
      const ends = second && checkRange(path, node, first, second);
      return ends ? distance(path, ends[0], ends[1]) : unknownValue();
    }
    case "move":
      return first.value.kind === "reference" ? { ...first.value, category: "xvalue" } : first.value;
    case "identity":
      // What `std::ref` wraps may be changed by whoever is given it, at any time.
      if (
        !path.typeOf(node).isConst &&
        placeOf(first.value)?.root.kind === "variable" &&
        path.typeOf(node).kind === "container"
      ) {
        path.analysis.places.escaped.add(path.placeFor(first));
      }
      return first.value;
    case "addressOf":
      return addressOf(path, first);
    case "swap":
      if (second)
        swapObjects(
          path,
          path.containerOf(first) ?? path.placeFor(first),
          path.containerOf(second) ?? path.placeFor(second),
        );
      return unknownValue();
    case "exchange": {
      const old = temporaryFor(path, node);
      initialize(
        path,
        old,
        path.typeOf(first.node),
        first.value.kind === "reference" ? { ...first, value: { ...first.value, category: "xvalue" } } : first,
      );
      if (second) assign(path, first, second, node);
      return prvalue(old);
    }
    case "tie": {
      const tied = temporaryFor(path, node);
      for (const [index, { value }] of values.entries()) path.state.store.set(tied.field(`&${index}`), value);
      return prvalue(tied);
    }
    case "makePair": {
      const pair = temporaryFor(path, node);
      construct(path, pair, path.typeOf(node), values, false, node);
      return prvalue(pair);
    }
    case "min":
    case "max":
      return second && values.length === 2
        ? scalar(extremeOf(path, intrinsic, path.termOf(first.value), amount()))
        : unknownValue();
    case "makeReverse":
      return held.kind === "iterator" ? { ...held, reverse: !held.reverse } : unknownValue();
    case "inserter":
      return { ...pointerTo(path.containerOf(first) ?? placeOf(first.value)), inserts: true };
    case "get":
      return partOf(path, node, first);
    case "makeOwner":
    case "noReturn":
      for (const argument of values) passToUnseen(path, argument, node, true);
      return unknownValue();
  }
}

function extremeOf({ relations, state }: Path, which: "min" | "max", a: Term, b: Term): Term {
  if (relations.atMost(a, b)) return which === "min" ? a : b;
  if (relations.atMost(b, a)) return which === "min" ? b : a;
  const result = freshTerm();
  result.symbolic.parts = [a.symbolic, b.symbolic];
  for (const term of [a, b]) {
    if (which === "min") state.order(result, term);
    else state.order(term, result);
  }
  return result;
}

function partOf(path: Path, { callee }: Call, whole: Argument): Value {
  const [written] = (callee.kind === "name" && callee.name.parts.at(-1)?.templateArguments) || [];
  const index = written?.kind === "literal" ? written.value : undefined;
  const label = index === undefined ? undefined : path.frame.bound.fieldsOf(path.typeOf(whole.node))[index]?.name;
  if (whole.value.kind !== "reference" || label === undefined) return unknownValue();
  return {
    ...whole.value,
    target: whole.value.target?.field(label),
    category: whole.value.category === "xvalue" ? "xvalue" : "lvalue",
  };
}

export function addressOf(path: Path, { value }: Argument): Value {
  if (value.kind !== "reference" || !value.target) return unknownValue();
  const { target, death } = value;
  // Through a pointer, anyone may set an iterator or an index.
  if (target.kind === "variable" && path.state.store.get(target)?.kind === "iterator")
    path.state.write(target, unknownValue());
  return { ...pointerTo(target, value), death };
}

/** `std::tie(a, b) = …`. False where the target is something else. */
export function assignTied(path: Path, target: Argument, argument: Argument): boolean {
  const callee = target.node.kind === "call" ? path.frame.bound.calleeOf(target.node) : undefined;
  if (callee?.kind !== "intrinsic" || callee.intrinsic !== "tie" || target.node.kind !== "call") return false;
  const [tied, source] = [placeOf(target.value), placeOf(argument.value)];
  const fields = path.frame.bound.fieldsOf(path.typeOf(argument.node));
  for (const index of target.node.arguments.keys()) {
    const place = tied && placeOf(path.state.read(tied.field(`&${index}`)));
    const label = fields[index]?.name;
    if (!place) continue;
    if (source && label !== undefined && !place.container) path.state.copy(source.field(label), place);
    else havoc(path, place);
    touch(path, place);
  }
  return true;
}

export function callWrapper(
  path: Path,
  node: Call,
  name: string,
  receiver: Argument,
  values: readonly Argument[],
): Value {
  const held = path.load(receiver.value);
  const type = path.typeOf(receiver.node);
  const { kind } = type;
  if (kind === "iterator" && name === "base")
    return held.kind === "iterator"
      ? { ...held, reverse: false, origin: held.origin && { ...held.origin, kind: "unknown" } }
      : unknownValue();
  if ((kind === "iterator" && (name === "key" || name === "value")) || (kind === "optional" && name === "value")) {
    const element: Handle = follow(path, receiver, node);
    return name === "key" ? { ...element, target: element.target?.parent?.field("first") } : element;
  }
  if (name === "get" || name === "lock" || name === "data" || name === "has_value") return held;
  for (const argument of values) passToUnseen(path, argument, node, false);
  const place = placeOf(receiver.value);
  const isSoleOwner = type.kind === "pointer" && type.owner === "unique";
  const owned =
    isSoleOwner && name === "reset" && held.kind === "scalar"
      ? path.analysis.places.knownPointee(held.term)
      : undefined;
  if (owned && path.frame.isOwn) destroy(path, owned, node);
  if (place && name !== "value_or" && name !== "isNull") havoc(path, place);
  return unknownValue();
}

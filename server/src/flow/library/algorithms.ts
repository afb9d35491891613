/** Calls of the standard's algorithms and their kin. */
import type { CallOperation } from "../../ir/graph";
import type { Algorithm, AlgorithmParameter } from "../../library/model";
import type { Call, Expression, Node } from "../../syntax/tree";
import { type Container, ELEMENTS, type Place, SIZE, START } from "../domain/places";
import { type Term, constant, freshTerm, plus } from "../domain/terms";
import {
  type Closure,
  type Cursor,
  type Value,
  asPointer,
  isCursor,
  isIteratorCursor,
  isReverse,
  placeOf,
  prvalue,
  scalar,
  traversedBy,
  unknownValue,
} from "../domain/values";
import type { Argument, Path } from "../engine/path";
import { checkBounds } from "../evidence/bounds";
import { noteUse } from "../evidence/uses";
import type { Origin } from "../facts";
import { cursorAt, keepsSlots } from "../transfer/cursors";
import { touch } from "../transfer/havoc";
import { killed, noteAffected } from "../transfer/invalidate";
import { presenceOf, trustIfRanked } from "../transfer/keys";
import { pairOf, temporaryFor } from "../transfer/objects";
import { checkRange, sizeOfRange } from "../transfer/ranges";
import { applyChange } from "../transfer/resize";
import { noteAliasedValue, shiftOf } from "../transfer/shifts";

/** The positions from `low` up to `high` of one container. */
export interface ElementRange {
  container: Container;
  low: Term;
  high: Term;
  reverse: boolean;
  kind: "iterator" | "pointer";
  node: Expression;
}

/** Running a lambda is the interpreter's job. `range` holds the elements that it is called with. */
export type CallbackRunner = (closure: Closure, callback: Argument, range: ElementRange | undefined) => void;

type Arguments = (parameter: AlgorithmParameter) => Argument | undefined;

export function callAlgorithm(
  path: Path,
  { node, discarded }: CallOperation,
  algorithm: Algorithm,
  values: readonly Argument[],
  runCallback: CallbackRunner,
): Value {
  const argument: Arguments = (parameter) => values[algorithm.parameters.indexOf(parameter)];
  const range = rangeOf(path, node, argument);
  const [first2, last2] = [argument("first2"), argument("last2")];
  if (first2 && last2) checkRange(path, node, first2, last2);
  for (const [index, operand] of values.entries()) {
    const parameter = algorithm.parameters[index] ?? "...";
    const value = path.load(operand.value);
    if (value.kind === "closure") runCallback(value, operand, parameter === "callback" ? range : undefined);
    else if (parameter !== "last" && parameter !== "last2")
      noteUse(path, value, { node: operand.node, operation: node, use: "pass" });
  }
  const output = argument("output");
  if (output)
    write(
      path,
      node,
      algorithm,
      output,
      algorithm.writes === "count" ? countOf(path, argument) : range && lengthOf(path, range, argument),
    );
  const value = argument("value");
  if (range && value && (algorithm.effect === "shift" || algorithm.effect === "overwrite")) {
    if (!liesOutside(path, range, placeOf(value.value)))
      noteAliasedValue(path, node, algorithm.name, range.container, value);
  }
  if (range && algorithm.effect) rearrange(path, node, algorithm, range);

  const isRemoval = algorithm.result === "newEnd" || algorithm.result === "newEndRange";
  const fact = {
    node,
    algorithm,
    container: range?.container.container,
    result: discarded ? "dropped" : "used",
    erase: undefined,
  } as const;
  if (algorithm.result === "newEndRange" && !path.frame.isOwn) return unknownValue();
  const removal = isRemoval && path.frame.isOwn ? path.recorder.add("removals", node, "", fact) : undefined;
  const result = range ? resultOf(path, node, algorithm, range, value && path.termOf(value.value)) : unknownValue();
  if (!removal || !isIteratorCursor(result)) return result;
  if (algorithm.result === "newEnd") return { ...result, removal };
  const leftovers = temporaryFor(path, node);
  path.state.store.set(leftovers.field(START), { ...result, removal });
  return prvalue(leftovers);
}

function rangeOf(path: Path, call: Node, argument: Arguments): ElementRange | undefined {
  const [whole, first, last] = [argument("range"), argument("first"), argument("last")];
  const container = whole && path.containerOf(whole);
  if (container)
    return {
      container,
      low: constant(0),
      high: path.sizeOf(container),
      reverse: false,
      kind: "iterator",
      node: whole.node,
    };
  const [a, b] = (first && last && checkRange(path, call, first, last)) ?? [];
  if (!first || !isCursor(a) || !isCursor(b)) return undefined;
  const reverse = isReverse(a);
  const [low, high] = reverse ? [b.position, a.position] : [a.position, b.position];
  return {
    container: a.container,
    low,
    high,
    reverse,
    kind: a.kind === "iterator" ? "iterator" : "pointer",
    node: first.node,
  };
}

function countOf(path: Path, argument: Arguments): Term | undefined {
  const count = argument("count");
  return count && path.termOf(count.value);
}

function lengthOf(path: Path, { high }: ElementRange, argument: Arguments): Term | undefined {
  return argument("range") ? high : sizeOfRange(path, argument("first"), argument("last"));
}

function resultOf(
  path: Path,
  node: Call,
  { result, keepsFirst }: Algorithm,
  range: ElementRange,
  sought: Term | undefined,
): Value {
  const { container, low, high, reverse, kind } = range;
  const { state, relations } = path;
  const at = (position: Term, origin: Origin["kind"]): Cursor => {
    const iterator = cursorAt(path, container, position, node, origin);
    return kind === "iterator" ? { ...iterator, reverse } : { ...asPointer(iterator), container, position };
  };
  const isWhole = relations.atMost(low, constant(0)) && relations.atMost(path.sizeOf(container), high);
  const isKeyable = sought && isWhole && container.container.model.shape !== "map";
  const presence = isKeyable
    ? isHeld(path, container, sought)
      ? constant(1)
      : presenceOf(path, container, sought).term
    : undefined;
  if (presence) state.order(presence, path.sizeOf(container));
  switch (result) {
    case "found": {
      const found = at(
        state.between(low, high),
        isWhole || relations.atMost(path.sizeOf(container), high) ? "find" : "unknown",
      );
      return reverse || found.kind !== "iterator" ? found : { ...found, search: { presence, sought } };
    }
    case "bound":
      return at(trustIfRanked(path, container, sought, state.between(low, high)), isWhole ? "bound" : "unknown");
    case "foundPair": {
      const found = at(state.between(low, high), "find");
      // Short of the end, it has a successor.
      state.relations = state.relations.withDifferent(found.position, plus(high, -1)) ?? state.relations;
      return found;
    }
    case "extreme":
    case "extremePair": {
      const extreme = (): Cursor => {
        if (relations.atMost(high, low)) return at(low, "extreme");
        const isFilled = relations.less(low, high);
        return at(
          reverse
            ? state.between(plus(low, isFilled ? 1 : 0), high)
            : state.between(low, plus(high, isFilled ? -1 : 0)),
          "extreme",
        );
      };
      return result === "extreme" ? extreme() : pairOf(path, node, extreme(), extreme());
    }
    case "boundPair":
      return pairOf(path, node, at(state.between(low, high), "unknown"), at(state.between(low, high), "unknown"));
    case "newEnd":
    case "newEndRange":
      return at(state.between(keepsFirst && relations.less(low, high) ? plus(low, 1) : low, high), "newEnd");
    case "position":
      return at(state.between(low, high), "unknown");
    case "presence":
    case "count": {
      const answer = presence ?? freshTerm(true);
      if (!presence) state.order(answer, path.sizeOf(container));
      return scalar(answer);
    }
    case "size":
      return scalar(path.sizeOf(container));
    default:
      return unknownValue();
  }
}

function write(path: Path, node: Call, { name, writes }: Algorithm, output: Argument, count: Term | undefined): void {
  const value = path.load(output.value);
  if (value.kind === "pointer" && value.inserts && value.target?.container) {
    const container = value.target as Container;
    const before = path.sizeOf(container);
    const isAll = writes !== "some" && count && path.relations.less(constant(0), count);
    const size = path.state.between(plus(before, isAll ? 1 : 0), undefined);
    applyChange(path, container, {
      node,
      operation: name,
      action: { kind: "insert", at: "back", many: true },
      kind: "insertBack",
      size,
      position: before,
    });
    return;
  }
  if (!isCursor(value) || value.death || value.kind !== "iterator" || value.reverse) return;
  const { container, position } = value;
  const room = path.sizeOf(container);
  const isFull = path.relations.atMost(room, position);
  const mayWriteNone = count && path.relations.atMost(count, constant(0));
  const check = { node, operand: output.node, container, operation: "write", sides: "high" } as const;
  if (isFull && !mayWriteNone && writes) checkBounds(path, { ...check, position });
  else if (count && writes !== "some" && path.relations.less(room, count))
    checkBounds(path, { ...check, position: count, mayBeEnd: true });
  path.state.write(container.field(ELEMENTS), unknownValue());
}

function rearrange(path: Path, node: Call, { name, effect }: Algorithm, range: ElementRange): void {
  const { state } = path;
  const { container } = range;
  if (effect === "shift") {
    const change = shiftOf(path, node, name, container);
    state.updateHandles((handle, holder) => {
      if (handle.kind === "iterator" || traversedBy(handle) || handle.death || !handle.target?.elementOf(container))
        return undefined;
      if (liesOutside(path, range, handle.target)) return undefined;
      noteAffected(path, change, handle, holder, false);
      return killed(handle, { change, how: "shifted", certain: true, outer: false });
    });
  }
  if (container.field(ELEMENTS).hasChildren) state.write(container.field(ELEMENTS), unknownValue());
  if (container.container.model.shape === "string" && keepsSlots(container)) {
    state.store.set(container.field(SIZE), state.scalarAt(container.field(SIZE))).set(container, unknownValue());
  }
  touch(path, container);
}

function liesOutside({ relations }: Path, { container, low, high }: ElementRange, place: Place | undefined): boolean {
  const index = place?.elementOf(container)?.index;
  return index !== undefined && (relations.less(index, low) || relations.atMost(high, index));
}

/** Whether the value is a copy of one of the elements. */
function isHeld({ state }: Path, container: Container, { symbolic }: Term): boolean {
  return symbolic.isDerivedFrom(state.identityOf(container.field(ELEMENTS)));
}

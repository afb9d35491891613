/** The hidden range and iterator of a range-`for`. */
import type { HiddenRange } from "../../ir/graph";
import type { FunctionSymbol } from "../../semantics/model";
import type { Container } from "../domain/places";
import { constant, freshTerm, plus } from "../domain/terms";
import { type Value, isCursor, isHandle, isIteratorCursor, referenceTo, scalar, unknownValue } from "../domain/values";
import type { Argument, Outcome, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { cursorAt, elementAt, elementUnder } from "../transfer/cursors";
import { extendLife } from "../transfer/lifetimes";
import { enterFunction } from "./calls";
import { type Comparison, isTrue } from "./comparisons";
import { isHelper } from "./worthEntering";

export function startRange(path: Path, hidden: HiddenRange, argument: Argument): Outcome[] | undefined {
  const { state, frame } = path;
  const { places } = path.analysis;
  const { loop, walksCopy } = hidden;
  const [range, cursor] = [places.variable(hidden.range), places.variable(hidden.cursor)];
  let container = path.containerOf(argument);
  if (argument.value.kind === "reference") extendLife(path, argument.value);
  noteUse(path, path.load(argument.value), { node: argument.node, operation: argument.node, use: "read" });
  const begin = container || walksCopy || hidden.isAdapted ? undefined : frame.bound.rangeFunctions(loop)?.begin;
  if (begin) return startForwarded(path, hidden, argument, begin);
  if (container) noteRange(path, hidden, container);
  if (container && walksCopy) {
    state.copy(container, range);
    container = path.asContainer(range, container.container.type);
  }
  if (container) state.write(cursor, cursorAt(path, container, constant(0), argument.node, "begin"));
  else
    state.write(
      cursor,
      argument.node.kind === "braces" && argument.node.elements.length > 0 ? scalar(constant(0)) : unknownValue(),
    );
  return undefined;
}

/** A class whose `begin` hands out an iterator of a container that it holds. */
function startForwarded(path: Path, hidden: HiddenRange, argument: Argument, symbol: FunctionSymbol): Outcome[] {
  const invocation = { node: argument.node, symbol, object: path.placeFor(argument), args: [] };
  const outcomes = isHelper(path, symbol) ? enterFunction(path, invocation) : undefined;
  return (outcomes ?? [{ state: path.state, value: unknownValue() }]).map(({ state, value }) => {
    const isStart = isIteratorCursor(value) && !value.reverse && value.origin?.kind === "begin" && !value.steps;
    if (isStart) noteRange(path, hidden, value.container);
    state.write(path.analysis.places.variable(hidden.cursor), isStart ? value : unknownValue());
    return { state, value: unknownValue() };
  });
}

function noteRange({ frame, recorder }: Path, { loop, walksCopy }: HiddenRange, { container, root }: Container): void {
  const copy = walksCopy || root.kind === "temporary";
  if (frame.isOwn)
    recorder.loop(loop).walk ??= {
      container,
      by: "range",
      cursor: undefined,
      savedEnd: undefined,
      backwards: false,
      copy,
    };
}

export function rangeTest(path: Path, hidden: HiddenRange): Comparison | undefined {
  const cursor = path.state.read(path.analysis.places.variable(hidden.cursor));
  const { range } = hidden.loop;
  if (isHandle(cursor) && cursor.death)
    noteUse(path, cursor, { node: range, operation: range, use: "compare", hiddenIn: hidden.loop });
  if (cursor.kind === "scalar" && range.kind === "braces")
    return { operator: "<", left: cursor.term, right: constant(range.elements.length) };
  if (!isCursor(cursor) || cursor.death) return isTrue(freshTerm());
  return { operator: "<", left: cursor.position, right: path.sizeOf(cursor.container), isPlain: true };
}

export function rangeElement(path: Path, hidden: HiddenRange): Value {
  const cursor = path.state.read(path.analysis.places.variable(hidden.cursor));
  if (!isCursor(cursor) || cursor.death || hidden.isAdapted)
    return referenceTo(path.analysis.places.pointee(freshTerm(), undefined));
  return elementUnder(path, cursor, hidden.loop.range);
}

export function stepRange(path: Path, hidden: HiddenRange): void {
  const place = path.analysis.places.variable(hidden.cursor);
  const cursor = path.state.read(place);
  const { range } = hidden.loop;
  if (isHandle(cursor) && cursor.death?.how !== "destroyed")
    noteUse(path, cursor, { node: range, operation: range, use: "step", hiddenIn: hidden.loop });
  if (cursor.kind === "scalar") {
    if (range.kind === "braces") path.state.write(place, scalar(plus(cursor.term, 1)));
  } else if (!isCursor(cursor) || cursor.death) {
    path.state.write(place, unknownValue());
    path.doubt();
  } else {
    const position = plus(cursor.position, 1);
    path.state.write(place, {
      ...cursor,
      position,
      target: elementAt(path, cursor.container, position),
      since: path.analysis.now(),
    });
  }
}

/** The hidden range and iterator of a range-`for`. */
import { type Question, isTrue } from "./conditions";
import { cursorAt, elementAt, elementUnder } from "./cursors";
import type { HiddenRange } from "./graph";
import { extendLife } from "./lifetimes";
import type { Given, Path } from "./path";
import { constant, freshTerm, plus } from "./terms";
import { noteUse } from "./uses";
import { type Value, isCursor, isHandle, referenceTo, unknownValue } from "./values";

export function startRange(path: Path, hidden: HiddenRange, given: Given): void {
  const { state, frame } = path;
  const { places } = path.analysis;
  const { loop, walksCopy } = hidden;
  const [range, cursor] = [places.variable(hidden.range), places.variable(hidden.cursor)];
  let container = path.containerOf(given);
  if (given.value.kind === "reference") extendLife(path, given.value);
  noteUse(path, path.load(given.value), { node: given.node, operation: given.node, use: "read" });
  const facts = frame.isOwn ? path.recorder.loop(loop) : undefined;
  if (facts && container) {
    const copy = walksCopy || container.root.kind === "temporary";
    facts.walk ??= {
      container: container.container,
      by: "range",
      cursor: undefined,
      savedEnd: undefined,
      backwards: false,
      copy,
    };
  }
  if (container && walksCopy) {
    state.copy(container, range);
    container = path.asContainer(range, container.container.type);
  }
  if (container) state.write(cursor, cursorAt(path, container, constant(0), given.node, "begin"));
  else
    state.write(
      cursor,
      given.node.kind === "braces" && given.node.elements.length > 0
        ? { kind: "scalar", term: constant(0) }
        : unknownValue(),
    );
}

export function rangeTest(path: Path, hidden: HiddenRange): Question | undefined {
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
  if (!isCursor(cursor) || cursor.death) return referenceTo(path.analysis.places.pointee(freshTerm(), undefined));
  return elementUnder(path, cursor, hidden.loop.range);
}

export function stepRange(path: Path, hidden: HiddenRange): void {
  const place = path.analysis.places.variable(hidden.cursor);
  const cursor = path.state.read(place);
  const { range } = hidden.loop;
  if (isHandle(cursor) && cursor.death?.how !== "destroyed")
    noteUse(path, cursor, { node: range, operation: range, use: "step", hiddenIn: hidden.loop });
  if (cursor.kind === "scalar") {
    if (range.kind === "braces") path.state.write(place, { kind: "scalar", term: plus(cursor.term, 1) });
  } else if (!isCursor(cursor) || cursor.death) {
    path.state.write(place, unknownValue());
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

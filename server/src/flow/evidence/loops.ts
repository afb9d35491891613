/** What a loop walks, and how its cursor moves. */
import type { VariableSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import { ZERO } from "../domain/terms";
import { type Value, isCursor, isFreshFrom, isReverse } from "../domain/values";
import type { Argument, Path } from "../engine/path";
import type { Move } from "../facts";

/** From the first test of a loop that speaks of a container. */
export function noteWalk(path: Path, first: Argument, second?: Argument): void {
  const { loop } = path.frame.block;
  const facts = loop && path.frame.isOwn ? path.recorder.loop(loop) : undefined;
  if (!facts || facts.walk) return;
  const sides = (second ? [first, second] : [first]).map(({ node, value }) => {
    const part = node.kind === "binary" ? node.left : node;
    return { node, value: path.load(value), variable: path.variableOf(part) };
  });
  const isEnd = ({ value }: { value: Value }): boolean =>
    isFreshFrom(value, "end") || (value.kind === "scalar" && value.sizeOf !== undefined);
  const cursor = sides.find((side) => side.variable && !isEnd(side)) ?? sides.find(({ variable }) => variable);
  const bound = sides.find((side) => side !== cursor);
  const held = cursor?.value;
  if (isCursor(held) && cursor?.variable) {
    const goesToStart = isFreshFrom(bound?.value, "begin");
    const { container } = held.container;
    facts.walk = {
      container,
      by: "iterator",
      cursor: cursor.variable,
      savedEnd: bound?.variable,
      backwards: isReverse(held) || goesToStart,
      copy: false,
    };
    return;
  }
  const sized = sides.find(isEnd);
  const container = sized?.value.kind === "scalar" ? sized.value.sizeOf?.container : undefined;
  if (!container) return;
  const isDrain =
    !cursor &&
    sides.every((side) => side === sized || (side.value.kind === "scalar" && side.value.term.symbolic === ZERO));
  if (!cursor && !isDrain) return;
  const savedEnd = sized === cursor ? undefined : sized?.variable;
  facts.walk = {
    container,
    by: isDrain ? "drain" : "index",
    cursor: cursor?.variable,
    savedEnd,
    backwards: sized === cursor,
    copy: false,
  };
}

export function noteAssignment(path: Path, node: Expression, target: Argument, argument: Argument): void {
  const variable = path.frame.isOwn ? path.variableOf(target.node) : undefined;
  if (!variable || !["iterator", "integer", "unknown", "pointer"].includes(variable.type.kind)) return;
  path.recorder.add("moves", node, "", { node, variable, to: destinationOf(path, argument) });
}

function destinationOf(path: Path, { node, value }: Argument): Move["to"] {
  const held = path.load(value);
  const named = node.kind === "name" ? path.variableOf(node) : undefined;
  if (named) return { kind: "variable", variable: named, offset: 0 };
  if (!isCursor(held)) return { kind: "unknown" };
  const { origin } = held;
  const steps = held.kind === "iterator" ? held.steps : 0;
  const isHere = origin && node.start <= origin.node.start && origin.node.end <= node.end;
  const change = isHere && path.recorder.facts.changes.find((each) => each.node === origin.node);
  if (change) return { kind: "result", change };
  if (isHere && (origin.kind === "begin" || origin.kind === "end") && Number.isFinite(steps))
    return { kind: origin.kind, offset: steps };
  for (const { place, value: other } of path.state.handles()) {
    const { variable } = place;
    const isNear =
      isCursor(other) && other.container === held.container && other.position.symbolic === held.position.symbolic;
    const isNamed = variable?.name && node.kind !== "name" && mentions(path, node, variable);
    if (isNear && isNamed)
      return {
        kind: "variable",
        variable,
        offset: (held.position.offset - other.position.offset) * (isReverse(held) ? -1 : 1),
      };
  }
  return { kind: "unknown" };
}

export function mentions(path: Path, node: Expression, variable: VariableSymbol): boolean {
  let isNamed = false;
  walk(node, (part) => {
    isNamed ||= part.kind === "name" && path.variableOf(part) === variable;
  });
  return isNamed;
}

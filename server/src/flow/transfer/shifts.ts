/** Algorithms that move values between the slots of a container. */
import { NOTHING } from "../../library/invalidation";
import type { Node } from "../../syntax/tree";
import type { Container } from "../domain/places";
import type { Argument, Path } from "../engine/path";
import type { Change } from "../facts";
import { noteChange } from "./invalidate";

export function shiftOf(path: Path, node: Node, operation: string, container: Container): Change {
  return noteChange(path, container, { node, operation, action: { kind: "shift" }, kind: undefined }, NOTHING);
}

export function noteAliasedValue(
  path: Path,
  node: Node,
  operation: string,
  container: Container,
  { node: argument, value }: Argument,
): void {
  if (value.kind !== "reference" || !value.target?.elementOf(container) || !path.frame.isOwn) return;
  path.recorder.add("aliasedValues", argument, "", {
    node: argument,
    change: shiftOf(path, node, operation, container),
    origin: value.origin,
  });
}

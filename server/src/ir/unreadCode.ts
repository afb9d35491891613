import { lastName } from "../semantics/declarationIndex";
import type { BoundFunction } from "../semantics/model";
import { tokenize } from "../syntax/scan/lexer";
import type { AnyNode } from "../syntax/tree";
import { walk } from "../syntax/walk";
import type { Operation } from "./graph";

/** The instruction for code whose effect is not followed: it may have done anything to what it names. */
export function havocOf(node: AnyNode, bound: BoundFunction): Operation {
  let mayHideTest = false;
  const names = new Set<string>();
  walk(node, (part) => {
    if (part.kind === "name") names.add(lastName(part.name));
    mayHideTest ||=
      part.kind === "macroBlock" || (part.kind === "name" && bound.variableOf(part)?.declaration !== undefined);
    if (part.kind !== "broken" && !(part.kind === "opaque" && part.broken)) return;
    mayHideTest = true;
    for (const { kind, text } of tokenize(bound.definition.file.text, part.start, part.end))
      if (kind === "word") names.add(text);
  });
  return { op: "havoc", node, names, mayHideTest };
}

import type { Change } from "../../flow/facts";
import { factsIn } from "../../analysis/analyseFile";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Node, Span } from "../../syntax/tree";
import { guaranteeOf } from "../text/guarantee";
import type { InlayHint } from "../story";

/** A mark after each change that invalidates a handle with a later use. */
export function inlayHints(analysis: FileAnalysis, range: Span): InlayHint[] {
  const deaths = new Map<Node, { change: Change; names: Set<string> }>();
  for (const change of factsIn(analysis, range).flatMap((facts) => facts.changes)) {
    if (change.node.end < range.start || change.node.end > range.end) continue;
    for (const { variable, survives } of change.affected) {
      if (survives) continue;
      const entry = deaths.get(change.node) ?? { change, names: new Set() };
      entry.names.add(variable?.name ?? "the loop's iterator");
      deaths.set(change.node, entry);
    }
  }
  return [...deaths.values()]
    .map(({ change, names }) => ({
      offset: change.node.end,
      label: `invalidates ${[...names].join(", ")}`,
      tooltip: guaranteeOf(change),
    }))
    .sort((a, b) => a.offset - b.offset);
}

import type { Node } from "web-tree-sitter";
import type { Subject } from "./declarations";

export interface Edit {
  start: number;
  end: number;
  text: string;
}

/** Finds every place in a function where one kind of bug can be planted. */
export type Planter = (subject: Subject) => Edit[];

export function replace(node: Node, text: string): Edit {
  return { start: node.startIndex, end: node.endIndex, text };
}

/** Keeps every later line's number, so that findings can be compared with the original's. */
export function applyEdit(source: string, { start, end, text }: Edit): string {
  const lost = source.slice(start, end).split("\n").length - text.split("\n").length;
  return source.slice(0, start) + text + "\n".repeat(Math.max(lost, 0)) + source.slice(end);
}

/** A graph as text, for tests and for debugging. */
import type { SourceFile } from "../syntax/sourceFile";
import { textOf } from "../syntax/text";
import { type Block, type Graph, reachableBlocks, successorsOf } from "./graph";

export function printGraph(graph: Graph, file: SourceFile): string {
  return reachableBlocks(graph)
    .map((block) => printBlock(block, file))
    .join("\n");
}

function printBlock(block: Block, file: SourceFile): string {
  const { index, instructions, terminator, isLoopHead } = block;
  const test = terminator.kind === "branch" ? ` \`${textOf(file, terminator.test.node)}\`` : "";
  const exit = [terminator.kind + test, ...successorsOf(block).map((next) => next.index)].join(" ");
  return `${index}${isLoopHead ? " (loop)" : ""}: ${[...instructions.map(({ op }) => op), exit].join(", ")}`;
}

/** What a loop walks. The analysis reads that from the loop's test; the steps and subscripts complete it. */
import type { FunctionFacts, LoopFacts, Move } from "../../flow/facts";
import type { VariableSymbol } from "../../semantics/model";
import type { Loop } from "../../syntax/tree";
import { within } from "../source";
import { nodesIn } from "./nodes";

export type Walk = NonNullable<LoopFacts["walk"]>;

/** `moves` are those that run on a pass. */
export function walkedBy(facts: FunctionFacts, loop: Loop, moves: Move[]): Walk | undefined {
  const walk = facts.loops.find(({ node }) => node === loop)?.walk ?? indexedWalk(facts, loop, moves);
  if (walk?.by !== "index") return walk;
  const steps = moves.flatMap(({ variable, to }) =>
    variable === walk.cursor && to.kind === "step" && to.by ? [to.by] : [],
  );
  const [down, up] = [steps.some((by) => by < 0), steps.some((by) => by > 0)];
  return down === up ? walk : { ...walk, backwards: down };
}

/** A counter whose test does not name a container, and that indexes one: `for (k = from; k < to; ++k) v[k]`. */
function indexedWalk(facts: FunctionFacts, loop: Loop, moves: Move[]): Walk | undefined {
  if (loop.kind === "rangeFor" || !loop.condition) return undefined;
  const bound = facts.function;
  const tested = new Set(nodesIn(loop.condition).map((node) => node.kind === "name" && bound.variableOf(node)));
  const counts = (name: VariableSymbol): boolean =>
    tested.has(name) && moves.some(({ variable, to }) => variable === name && to.kind === "step");
  const names = new Map<unknown, VariableSymbol | undefined>(
    nodesIn(loop).flatMap((node) => (node.kind === "name" ? [[node, bound.variableOf(node)]] : [])),
  );
  for (const { operation, operand, container, node } of facts.accesses) {
    const cursor = operation === "index" && within(node, loop) ? names.get(operand) : undefined;
    if (cursor && counts(cursor))
      return { container, by: "index", cursor, savedEnd: undefined, backwards: false, copy: false };
  }
  return undefined;
}

/** What a loop walks. The analysis reads that from the loop's test; the steps and subscripts complete it. */
import type { FunctionFacts, LoopFacts, Move } from "../../flow/facts";
import { nodesIn } from "../../rules/shared/nodes";
import type { VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Condition, Loop } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";

export type Walk = NonNullable<LoopFacts["walk"]>;

/** `moves` are those that run on a pass. */
export function walkedBy(facts: FunctionFacts, loop: Loop, moves: Move[]): Walk | undefined {
  const recorded = facts.loops.find(({ node }) => node === loop)?.walk;
  const stepsOf = ({ cursor }: Walk): number[] =>
    moves.flatMap(({ variable, to }) => (variable === cursor && to.kind === "step" && to.by ? [Math.sign(to.by)] : []));
  const only = (sign: number, walk: Walk): boolean => stepsOf(walk).includes(sign) && !stepsOf(walk).includes(-sign);
  // A counter that starts at a size and goes up is not an index into that container.
  const isCounter = recorded?.by === "index" && recorded.backwards && only(1, recorded) && !recorded.savedEnd;
  const walk = recorded && !isCounter ? recorded : indexedWalk(facts, loop, moves);
  if (!walk) return undefined;
  const backwards = walk.by === "index" ? only(-1, walk) || (walk.backwards && !only(1, walk)) : walk.backwards;
  const savedEnd = walk.savedEnd && testedNames(facts, loop).has(walk.savedEnd) ? walk.savedEnd : undefined;
  return { ...walk, backwards, savedEnd };
}

/** Whether the loop's test is `!c.empty()` or `c.size() > 0`, in some spelling. */
export function emptiesIt({ function: bound }: FunctionFacts, loop: Loop): boolean {
  const asks = (node: AnyNode, action: "empty" | "size"): boolean => {
    const callee = node.kind === "call" ? bound.calleeOf(node) : undefined;
    return callee?.kind === "containerMethod" && callee.method?.action.kind === action;
  };
  const holds = (test: Condition): boolean => {
    if (test.kind === "unary") return test.operator === "!" && asks(test.operand, "empty");
    if (test.kind !== "binary") return asks(test, "size");
    if (test.operator === "&&") return holds(test.left) || holds(test.right);
    return (
      (test.operator === ">" || test.operator === "!=") &&
      asks(test.left, "size") &&
      test.right.kind === "literal" &&
      test.right.value === 0
    );
  };
  return loop.kind !== "rangeFor" && loop.condition !== undefined && holds(loop.condition);
}

export function testedNames({ function: bound }: FunctionFacts, loop: Loop): Set<VariableSymbol> {
  const nodes = loop.kind === "rangeFor" || !loop.condition ? [] : nodesIn(loop.condition);
  return new Set(nodes.flatMap((node) => (node.kind === "name" && bound.variableOf(node)) || []));
}

/** A counter whose test does not name a container, and that indexes one: `for (k = from; k < to; ++k) v[k]`. */
function indexedWalk(facts: FunctionFacts, loop: Loop, moves: Move[]): Walk | undefined {
  const bound = facts.function;
  const tested = testedNames(facts, loop);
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

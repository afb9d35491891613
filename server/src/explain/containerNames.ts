import type { ContainerInfo, FunctionFacts, LoopFacts } from "../flow/facts";
import { receiverOf } from "../rules/shared/expressions";
import { nodesIn } from "../rules/shared/nodes";
import { sameExpression } from "../semantics/bodies/sameExpression";
import type { BoundFunction } from "../semantics/model";
import type { Expression, Node } from "../syntax/tree";
import type { AnyNode } from "../syntax/walk";

const ON_ITS_RECEIVER = new Set(["index", "front", "back", "pop"]);

/** The expressions that stand for one container, going by the operations that the analysis recorded on it. */
export class ContainerNames {
  private readonly bound: BoundFunction;
  /** A missing one is `this`. */
  private readonly names: (Expression | undefined)[];

  /** Only operations within `roots` count, since a pointer may lead to another container elsewhere. */
  constructor(facts: FunctionFacts, container: ContainerInfo, roots: readonly AnyNode[]) {
    this.bound = facts.function;
    const nodes = roots.flatMap(nodesIn);
    const operations = operationsOn(facts, container);
    const receivers = nodes
      .filter((node) => operations.has(node) && (node.kind === "subscript" || this.methodOf(node)))
      .map((node) => receiverOf(this.bound, node));
    const walked = facts.loops
      .filter(({ node, walk }) => walk?.container.id === container.id && nodes.includes(node))
      .flatMap((loop) => this.walkedBy(loop));
    this.names = [...receivers, ...walked].map(withoutDereference);
  }

  /** No expression: the implicit `this`. */
  has(expression: Expression | undefined): boolean {
    const name = withoutDereference(expression);
    return this.names.some((known) => (known && name ? sameExpression(this.bound, known, name) : known === name));
  }

  /** Whether the expression is `c.begin()`, `c.end()` or `c.size()` on this container, in any spelling. */
  isCall(expression: Expression, action: "begin" | "end" | "size"): boolean {
    return this.methodOf(expression) === action && this.has(receiverOf(this.bound, expression));
  }

  /** The range of a range-`for`, or the receiver of the only `size()` or `empty()` in a loop's test. */
  private walkedBy({ node: loop, walk }: LoopFacts): (Expression | undefined)[] {
    if (loop.kind === "rangeFor") return [loop.range];
    if (!loop.condition || walk?.by === "iterator" || walk?.savedEnd) return [];
    const calls = nodesIn(loop.condition).filter((node) => ["size", "empty"].includes(this.methodOf(node) ?? ""));
    return calls.length === 1 ? calls.map((call) => receiverOf(this.bound, call)) : [];
  }

  private methodOf(node: AnyNode): string | undefined {
    const callee = node.kind === "call" ? this.bound.calleeOf(node) : undefined;
    return callee?.kind === "containerMethod" ? callee.method?.action.kind : undefined;
  }
}

function operationsOn({ changes, accesses, lookups, uses }: FunctionFacts, { id }: ContainerInfo): Set<Node> {
  const direct = [
    ...changes.filter(({ calls, container }) => calls.length === 0 && container.id === id),
    ...accesses.filter(({ operation, container }) => ON_ITS_RECEIVER.has(operation) && container.id === id),
    ...lookups.filter(({ container }) => container.id === id),
    ...uses.flatMap(({ handle }) => (handle.container?.id === id ? (handle.origin ?? []) : [])),
  ];
  return new Set(direct.map(({ node }) => node));
}

/** `(*p).size()` and `p->size()` have one receiver, and so have `this->size()` and `size()`. */
function withoutDereference(expression: Expression | undefined): Expression | undefined {
  if (expression?.kind === "unary" && expression.operator === "*") return withoutDereference(expression.operand);
  return expression?.kind === "this" ? undefined : expression;
}

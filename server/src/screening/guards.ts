/** Finds the test that stands plainly in front of an access: a loop's condition, an `if`, or an early return. */
import { OPPOSITE } from "../flow/conditions";
import { isComparison } from "../flow/lowerExpression";
import type { BoundFunction } from "../semantics/model";
import type { ComparisonOperator, Condition, Expression, Statement } from "../syntax/tree";
import { type AnyNode, childrenOf, walk } from "../syntax/walk";
import type { Changes, Stretch } from "./changes";
import { type Visit, isLoop, isWithin } from "./inventory";
import type { Receiver } from "./paths";
import type { Spots } from "./spots";

/** Whether a test with this outcome shows what is wanted. A comparison comes with the operator that holds. */
export interface Goal {
  truth(test: Expression, holds: boolean): boolean;
  comparison(left: Expression, operator: ComparisonOperator, right: Expression): boolean;
}

const MIRRORED = { "==": "==", "!=": "!=", "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;

/** How many statements in front of an access are searched for an early return. */
const MAX_EARLIER_STATEMENTS = 100;

export class Guards {
  private readonly bound: BoundFunction;

  constructor(
    private readonly spots: Spots,
    private readonly changes: Changes,
  ) {
    this.bound = spots.bound;
  }

  /** Whether a test shows the goal, and neither the object nor the position changes between it and the access. */
  protect(access: Visit, goal: Goal, object: Receiver, position: Expression | undefined): boolean {
    const stretch = this.spots.inventory.hasLabels ? undefined : this.stretchFromTest(access, goal);
    return stretch !== undefined && this.isSteady(object, position, stretch);
  }

  isSteady({ receiver, arrow }: Receiver, position: Expression | undefined, stretch: Stretch): boolean {
    const { spots, changes, bound } = this;
    const { unknownContainer } = bound.library;
    const type = receiver && bound.typeOf(receiver);
    const container = type?.kind === "pointer" ? type.target : type;
    const model = container?.kind === "container" ? container.model : unknownContainer;
    let isSteady = !spots.ofReceiver(receiver, arrow).some((spot) => changes.mayEnd(spot.element(model), stretch));
    const check = (part: AnyNode): void => {
      if (part.kind === "name" || part.kind === "member")
        isSteady &&= !spots.of(part).some(({ label }) => changes.touch(label, stretch));
    };
    for (const root of [receiver, position]) if (root) walk(root, check);
    return isSteady;
  }

  /** What can run between the test and the access. */
  private stretchFromTest(access: Visit, goal: Goal): Stretch | undefined {
    let { last } = access;
    for (let inner = access, outer = access.parent; outer; inner = outer, outer = outer.parent) {
      const { node } = outer;
      if (node.kind === "lambda") return undefined;
      const test = this.testBefore(inner.node, node, goal);
      if (test) return between(outer, test, access, last);
      if (isLoop(node)) last = outer.last;
    }
    return undefined;
  }

  private testBefore(inner: AnyNode, outer: AnyNode, goal: Goal): AnyNode | undefined {
    const ifShown = (test: Condition | undefined, holds: boolean): AnyNode | undefined =>
      test && test !== inner && this.shows(test, holds, goal) ? test : undefined;
    switch (outer.kind) {
      case "if":
        return inner === outer.initializer ? undefined : ifShown(outer.condition, inner === outer.then);
      case "conditional":
        return ifShown(outer.condition, inner === outer.whenTrue);
      case "binary":
        return outer.operator === "&&" || outer.operator === "||"
          ? ifShown(outer.left, outer.operator === "&&")
          : undefined;
      case "for":
        return inner === outer.initializer ? undefined : ifShown(outer.condition, true);
      case "while":
        return ifShown(outer.condition, true);
      case "block":
        return this.earlierTest(outer.statements, outer.statements.indexOf(inner as Statement), goal);
      default:
        return undefined;
    }
  }

  private earlierTest(statements: readonly Statement[], before: number, goal: Goal): Statement | undefined {
    for (let i = before - 1; i >= Math.max(0, before - MAX_EARLIER_STATEMENTS); i--) {
      const statement = statements[i]!;
      if (statement.kind === "case") return undefined;
      if (statement.kind === "if" && leaves(statement.then) && this.shows(statement.condition, false, goal))
        return statement;
      if (statement.kind === "expression" && this.asserts(statement.expression, goal)) return statement;
    }
    return undefined;
  }

  private asserts(node: Expression, goal: Goal): boolean {
    const callee = node.kind === "call" ? this.bound.calleeOf(node) : undefined;
    const test = callee?.kind === "macro" && callee.macro.kind === "assertion" ? callee.macro.test : undefined;
    const [first, second] = node.kind === "call" ? node.arguments : [];
    if (!test || !first) return false;
    if (test === "true" || test === "false") return this.shows(first, test === "true", goal);
    return second !== undefined && compares(goal, first, test, second);
  }

  private shows(test: Condition, holds: boolean, goal: Goal): boolean {
    if (test.kind === "variable") return false;
    if (test.kind === "unary" && test.operator === "!") return this.shows(test.operand, !holds, goal);
    if (test.kind !== "binary") return goal.truth(test, holds);
    const { left, operator, right } = test;
    if (operator === (holds ? "&&" : "||")) return this.shows(left, holds, goal) || this.shows(right, holds, goal);
    return isComparison(operator) && compares(goal, left, holds ? operator : OPPOSITE[operator], right);
  }
}

function compares(goal: Goal, left: Expression, operator: ComparisonOperator, right: Expression): boolean {
  return goal.comparison(left, operator, right) || goal.comparison(right, MIRRORED[operator], left);
}

function leaves(statement: Statement | undefined): boolean {
  if (statement?.kind === "block") return leaves(statement.statements.at(-1));
  if (statement?.kind === "expression") return statement.expression.kind === "throw";
  return statement?.kind === "return" || statement?.kind === "break" || statement?.kind === "continue";
}

/** From the test, which is a child of `outer`, up to `last`. A loop's own step leads back to its test. */
function between(outer: Visit, test: AnyNode, access: Visit, last: number): Stretch {
  const children = childrenOf(outer.node);
  const step = outer.node.kind === "for" ? outer.node.step : undefined;
  return (visit) => {
    if (visit === access || visit === outer || visit.first > last || !isWithin(visit, outer)) return false;
    let child = visit;
    while (child.parent && child.parent !== outer) child = child.parent;
    // What the access is an operand of runs after it, unless a loop comes round.
    if (last === access.last && isWithin(access, visit)) return false;
    return child.node !== step && children.indexOf(child.node) >= children.indexOf(test);
  };
}

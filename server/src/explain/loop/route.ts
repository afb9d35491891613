/** One way through a loop's body. */
import { nodesIn } from "../../rules/shared/nodes";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Conditional, Expression, If, Loop, Node, PreprocessorIf, Span, Switch, Try } from "../../syntax/tree";
import { testedNames } from "./walkedContainer";
import type { Scene } from "./scene";

export type Fork = If | Conditional | Switch | PreprocessorIf | Try | Loop;

export interface PassRoute {
  /** 1 if a condition is true or an inner loop runs. For other forks, the index of the label, branch or handler, or -1. */
  choices: Map<Fork, number>;
  /** The expressions and declarations that it runs, in order. */
  runs: Node[];
  /** The arms of `?:` that it leaves out. */
  skipped: Span[];
  /** The jump, or the call that does not return. */
  exit: { kind: "break" | "continue" | "return" | "goto" | "throw" | "abort"; node: Node } | undefined;
  flags: Map<VariableSymbol, boolean>;
}

export function isOn(route: PassRoute, span: Span): boolean {
  return route.runs.some((run) => within(span, run)) && !route.skipped.some((arm) => within(span, arm));
}

export function goesOn({ exit }: PassRoute): boolean {
  return !exit || exit.kind === "continue";
}

/** How an expression statement ends the function, if it does. */
export function abruptEnd(bound: BoundFunction, expression: Expression): "throw" | "abort" | undefined {
  let call = expression;
  // As in `LOG(FATAL) << reason`.
  while (call.kind === "binary" && call.operator === "<<") call = call.left;
  if (call.kind === "throw") return "throw";
  if (call.kind !== "call") return undefined;
  const callee = bound.calleeOf(call);
  const [first] = call.arguments;
  const argument = first?.kind === "name" ? first.name.parts.at(-1)?.name : undefined;
  const stops =
    (callee.kind === "function" && callee.symbol.isNoReturn) ||
    (callee.kind === "intrinsic" && callee.intrinsic === "noReturn") ||
    (callee.kind === "macro" &&
      callee.macro.kind === "noReturn" &&
      (callee.macro.whenArgument?.includes(argument ?? "") ?? true));
  return stops ? "abort" : undefined;
}

/** The assignments in the body to a flag that the loop's own test reads. */
export function endingStores({ loop, facts }: Scene): Node[] {
  const tested = testedNames(facts, loop);
  return nodesIn(loop.body).filter((node) => {
    const flag = node.kind === "assignment" && facts.function.variableOf(node.target);
    return flag && flag.type.kind === "bool" && tested.has(flag);
  });
}

/** An iterator, or the index that the loop walks by. Other integers are only counters. */
export function isPosition({ walk }: Scene, variable: VariableSymbol): boolean {
  return variable === walk?.cursor || variable === walk?.savedEnd || variable.type.kind === "iterator";
}

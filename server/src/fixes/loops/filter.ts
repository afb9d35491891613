/** Turns a loop that only filters into one linear call. */
import { nodesIn } from "../../rules/shared/nodes";
import type { Expression, Loop, Statement } from "../../syntax/tree";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import {
  type ContainerExpression,
  callText,
  containerText,
  extraCallText,
  hasMethod,
  hasStandard,
  methodCall,
  sameReceiver,
} from "../source/calls";
import type { Code } from "../source/code";

import { hang, indentAt } from "../source/lines";
import { freshName, nounOf, singular } from "../source/names";
import { initialValue, integerOf, onlyStatement } from "../source/nodes";
import { withParentheses } from "../source/precedence";

import type { EraseLoop } from "./eraseLoop";
import { keepsOtherIterators } from "./eraseSites";
import { boundOf, headStepOf, isStepOf, savedBound } from "./loopHead";
import { type ElementRead, predicateOf } from "./predicate";

/** Beyond this a lambda's body gets a line of its own. */
const LINE_WIDTH = 100;

/** An expression that erases what a predicate picks, in the library's best way for this container and standard. */
export function eraseIfText(
  code: Code,
  patch: Patch,
  on: ContainerExpression,
  predicate: string,
): { text: string; name: string } {
  const { model, derived } = on.container;
  const free = (name: string): { text: string; name: string } => ({
    text: `${name}(${containerText(code, on)}, ${predicate})`,
    name: `\`${name}\``,
  });
  if (hasMethod(code, on.container, "remove_if"))
    return { text: callText(code, on, "remove_if", predicate), name: "`remove_if`" };
  if (model.library === "std" && !derived && hasStandard(code, 20)) return free(patch.std("erase_if"));
  const isKeyed = model.shape === "set" || model.shape === "map";
  if (model.library === "absl" && isKeyed && !derived) return free("absl::erase_if");
  ensure(
    !isKeyed && model.library !== "unknown" && model.methods.erase?.some(({ parameters }) => parameters.length === 2),
  );
  const [begin, end] = [extraCallText(code, on, "begin"), extraCallText(code, on, "end")];
  const removal = `${patch.std("remove_if")}(${begin}, ${end}, ${predicate})`;
  return { text: callText(code, on, "erase", removal, end), name: "erase-remove" };
}

/** The condition of a body that is `if (condition) erase;`, perhaps with the step as its `else`. */
export function filterCondition(
  body: Statement,
  erase: Statement,
  isStep: (statement?: Statement) => boolean,
): Expression {
  const test = onlyStatement(body);
  ensure(test?.kind === "if" && !test.initializer && !test.isConstexpr && test.condition.kind !== "variable");
  ensure(!nodesIn(erase).some(({ fromMacro }) => fromMacro) && !test.fromMacro);
  ensure(onlyStatement(test.then) === erase && (!test.else || isStep(onlyStatement(test.else))));
  return test.condition;
}

export interface Filter {
  loop: Loop;
  on: ContainerExpression;
  condition: Expression;
  parameter: string;
  reads: ElementRead[];
  safe: boolean;
}

export function filterFix(code: Code, { loop, on, condition, parameter, reads, safe }: Filter): Fix {
  const { head, result, callsOwnMethod } = predicateOf(code, on, condition, parameter, reads);
  const patch = new Patch(code);
  let call = eraseIfText(code, patch, on, `${head} { ${result} }`);
  if (result.includes("\n") || indentAt(code.source, loop.start).length + call.text.length > LINE_WIDTH) {
    call = eraseIfText(code, patch, on, `${head} {${hang(`\n${result}`, code.style.indent)}\n}`);
  }
  const maySeeMovedElements = callsOwnMethod && !keepsOtherIterators(on.container);
  return patch
    .replace(loop, `${call.text};`)
    .finish(`Replace the loop with ${call.name}`, safe && !maySeeMovedElements);
}

export function elementName(code: Code, { receiver, container }: ContainerExpression): string {
  const general = container.model.shape === "map" ? ["entry", "item"] : ["item", "element"];
  return freshName(code, receiver && container.model.shape !== "map" ? singular(nounOf(receiver)) : "", ...general);
}

/** For an iterator or index loop over the whole container. */
export function filterInsteadOfLoop(code: Code, { loop, cursor, sites: [site, other] }: EraseLoop): Fix {
  ensure(
    !other && loop.kind === "for" && loop.initializer?.kind === "declarations" && loop.condition?.kind === "binary",
  );
  const on = site.call;
  const isOwn = (node: Expression | undefined, kind: "begin" | "end" | "size"): boolean => {
    const call = methodCall(code, node, kind) ?? (node && kind !== "begin" ? savedBound(code, node) : undefined);
    return call?.method.action.kind === kind && sameReceiver(code, call, on);
  };
  const [first, ...others] = loop.initializer.declarations;
  const bound = boundOf(code, loop, cursor);
  ensure(
    first === cursor.declaration && loop.condition.operator !== "&&" && loop.step === headStepOf(code, loop, cursor),
  );
  ensure(others.every((each) => each === code.variable(bound)?.declaration));
  ensure(
    site.by === "index"
      ? integerOf(initialValue(first)) === 0 && isOwn(bound, "size")
      : isOwn(initialValue(first), "begin") && isOwn(bound, "end"),
  );
  ensure(!code.variable(bound) || others.length === 1);
  ensure(!on.container.model.iteratesValues);

  const isStep = (statement?: Statement): boolean =>
    !loop.step && statement?.kind === "expression" && isStepOf(code, statement.expression, cursor);
  const condition = filterCondition(loop.body, site.statement, isStep);
  ensure(others.every((each) => each.kind === "variable" && code.mentions(condition, each.name?.name ?? "") === 0));
  const parameter = elementName(code, on);
  const uses = code.usesOf(cursor, condition);
  ensure(uses.length === code.mentions(condition, cursor.name));
  const reads = uses.map((use) => elementRead(code, use, on, parameter));
  return filterFix(code, { loop, on, condition, parameter, reads, safe: true });
}

function elementRead(code: Code, use: Expression, on: ContainerExpression, parameter: string): ElementRead {
  const node = code.expression(code.parent(use));
  if (node.kind === "member" && node.arrow) {
    return {
      node,
      start: node.start,
      end: node.end,
      text: `${parameter}.${code.text(node).replace(/^.*?->\s*/s, "")}`,
    };
  }
  const isIndexed =
    node.kind === "subscript" && node.index === use && on.receiver && !on.arrow && code.same(node.object, on.receiver);
  if (!isIndexed && !(node.kind === "unary" && node.operator === "*")) refuse();
  return { node, ...withParentheses(code, node), text: parameter };
}

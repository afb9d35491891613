/** Puts a test in front of an access. What should happen when it fails is a guess, so such a fix is never safe. */
import { isExpression, nodesIn } from "../../rules/shared/nodes";
import type { Type } from "../../semantics/model";
import type { Expression, Statement } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { attempt, ensure, refuse } from "../refusal";
import { hasStandard, methodCall } from "../source/calls";
import type { Code } from "../source/code";
import { isPure, runsWithStatement } from "../source/effects";
import { startsLine } from "../source/lines";
import { holds } from "../source/nodes";
import { BINDS, operandText } from "../source/precedence";
import { ifText } from "../source/style";
import type { Patch } from "./patch";
import { withComment } from "./statements";

/** A test and its negation, as code. Both bind at least as tightly as `==`. */
export interface GuardTest {
  passes: string;
  fails: string;
  /** The iterator or container that is tested. */
  subject: Expression;
}

export function addGuard(code: Code, patch: Patch, access: Expression, guard: GuardTest): Patch {
  const test = attempt(() => testAround(code, access));
  if (test) {
    // A missing element equals no value: `*it == x` becomes false, and `*it != x` true.
    const [condition, operator, binding] = holdsWhenMissing(test)
      ? [guard.fails, "||", BINDS.or]
      : [guard.passes, "&&", BINDS.and];
    return patch.replaceExpression(test, `${condition} ${operator} ${operandText(code, test, BINDS.and + 1)}`, binding);
  }
  const statement = code.statementOf(access);
  ensure(runsWithStatement(code, access, statement));
  const block = code.parent(statement);
  const later = block?.kind === "block" ? block.statements.slice(block.statements.indexOf(statement) + 1) : [];
  const neededLater = later.some((each) => nodesIn(each).some((node) => needsSameGuard(code, node, guard)));
  const exit =
    statement.kind !== "expression" || neededLater
      ? attempt(() => exitText(code, statement, guard.subject))
      : undefined;
  if (exit) return patch.before(statement, ifText(code.style, guard.fails, exit));
  ensure(statement.kind === "expression");
  return wrapInIf(code, patch, statement, guard.passes, code.text(statement));
}

/** Any use of the iterator, or a read of an element of the container. */
function needsSameGuard(code: Code, node: AnyNode, { subject }: GuardTest): boolean {
  const isContainer = code.bound.typeOf(subject).kind !== "iterator";
  const reached = node.kind === "subscript" ? node.object : methodCall(code, node, "front", "back", "erase")?.receiver;
  const used = isContainer ? reached : node;
  return used?.kind === subject.kind && code.same(used, subject);
}

export function wrapInIf(code: Code, patch: Patch, statement: Statement, condition: string, body: string): Patch {
  const { source, style } = code;
  const comment = source.slice(statement.end, withComment(code, statement).end).trimEnd();
  const text = startsLine(source, statement.start)
    ? ifText(style, condition, body + comment)
    : `if${style.afterKeyword}(${condition}) ${body}`;
  return patch.replaceWithIf(statement, text);
}

/** The smallest test, free of side effects, that an access is part of. */
function testAround(code: Code, access: Expression): Expression {
  for (const node of [access, ...code.ancestors(access)]) {
    ensure(isExpression(node) && node.kind !== "lambda" && node.kind !== "assignment" && node.kind !== "conditional");
    const isComparison = node.kind === "binary" && ["==", "!=", "<", "<=", ">", ">="].includes(node.operator);
    if (!isComparison && !isTested(code, node)) continue;
    ensure(nodesIn(node).every((part) => part.kind !== "assignment" && part.kind !== "update"));
    const parent = code.parent(node);
    return parent?.kind === "unary" && parent.operator === "!" ? parent : node;
  }
  return refuse();
}

/** Whether the expression is used only as a condition. */
export function isTested(code: Code, node: Expression): boolean {
  const parent = code.parent(node);
  if (parent?.kind === "unary") return parent.operator === "!";
  if (parent?.kind === "binary") return parent.operator === "&&" || parent.operator === "||";
  return parent !== undefined && "condition" in parent && parent.condition === node;
}

function holdsWhenMissing(test: Expression): boolean {
  if (test.kind === "unary" && test.operator === "!") return !holdsWhenMissing(test.operand);
  if (test.kind !== "binary") return false;
  const withNull = [test.left, test.right].some((side) => side.kind === "literal" && side.type === "null");
  return test.operator === (withNull ? "==" : "!=");
}

/** An early exit: `continue` if the subject belongs to one pass of a loop, else `return`. */
export function exitText(code: Code, statement: Statement, subject: Expression): string {
  ensure(code.ownAncestors(statement).includes(code.root));
  const [loop] = code.loopsAround(statement);
  const isOfThisPass = nodesIn(subject).some((node) => {
    const declaration = code.variable(node)?.declaration;
    return loop && declaration && holds(loop, declaration);
  });
  if (loop && isOfThisPass) {
    ensure(loop.kind === "rangeFor" || (loop.kind === "for" && loop.step));
    return "continue;";
  }
  const { returnType, returnsReference, definition } = code.bound;
  ensure(!returnsReference && !/\bco_(?:return|await|yield)\b/.test(code.bare(code.root)));
  ensure(!definition.declaration.macroArguments && definition.declaration.returnType?.kind !== "autoType");
  if (returnType.kind === "void") return "return;";
  return `return ${earlierFailure(code, statement) ?? emptyValueText(code, returnType)};`;
}

/** The constant that the function's last early return gave. */
function earlierFailure(code: Code, statement: Statement): string | undefined {
  const values = nodesIn(code.root).flatMap((node) => {
    if (node.kind !== "return" || !node.value || node.end > statement.start) return [];
    const { value } = node;
    const isConstant = (value.kind === "unary" ? value.operand : value).kind === "literal" && isPure(code, value);
    return isConstant && code.ownAncestors(node).includes(code.root) ? [value] : [];
  });
  const value = values.at(-1);
  return value && code.bound.returnType.kind !== "bool" ? code.text(value) : undefined;
}

function emptyValueText(code: Code, type: Type): string {
  if (type.kind === "bool") return "false";
  if (type.kind === "float" || (type.kind === "integer" && !type.enumeration)) return "0";
  if (type.kind === "pointer") return hasStandard(code, 11) ? "nullptr" : "NULL";
  ensure(
    hasStandard(code, 11) &&
      (type.kind === "optional" || (type.kind === "container" && !type.derived && type.model.layout !== "fixed")),
  );
  return "{}";
}

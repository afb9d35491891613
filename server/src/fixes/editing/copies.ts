/** Fixes that keep a value, or a temporary, alive under a name. */
import type { Change } from "../../flow/facts";
import type { VariableSymbol } from "../../semantics/model";
import type { Expression, Statement, Variable } from "../../syntax/tree";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import { hasStandard } from "../source/calls";
import type { Code } from "../source/code";
import { mayDeclareBefore, runsWithStatement, writesOf } from "../source/effects";
import { indentAt, lineStart } from "../source/lines";
import { freshName } from "../source/names";
import { initialValue } from "../source/nodes";
import { operandText } from "../source/precedence";
import { declaratorHead, isCopyable } from "../source/types";
import { Patch } from "./patch";

export function localDeclaration(code: Code, variable: VariableSymbol | undefined): Variable {
  const declaration = variable && ["local", "binding"].includes(variable.storage) ? variable.declaration : undefined;
  return declaration && "kind" in declaration && code.parent(declaration) ? declaration : refuse();
}

/** `const T& ` as `const T `. */
export function withoutReference(head: string): string {
  ensure(/&\s*$/.test(head));
  return head.replace(/\s*&&?\s*$/, " ");
}

/** Turns a read-only reference into a copy. Safe if nothing but the change could alter the element in between. */
export function copyInsteadOfReference(code: Code, variable: VariableSymbol | undefined, change: Change): Fix {
  const declaration = localDeclaration(code, variable);
  const symbols = (declaration.bindings ?? [declaration]).map((each) => code.bound.declared(each));
  ensure(declaration.type.kind === "referenceType");
  ensure(symbols.every((each) => isCopyable(code, each.type) && writesOf(code, each).length === 0));
  // A reference to a base class would be sliced.
  const value = initialValue(declaration);
  const [declared, given] = [symbols[0]?.type, value && code.bound.typeOf(value)];
  ensure(
    declaration.bindings ||
      declared?.kind !== "class" ||
      given?.kind !== "class" ||
      given.declaration === declared.declaration,
  );
  const head = declaratorHead(code, declaration);
  const isNext = statementAfter(code, code.statementOf(declaration)) === code.statementOf(change.node);
  return new Patch(code)
    .replace(head, withoutReference(code.text(head)))
    .finish(
      declaration.bindings ? "Bind to a copy" : `Make \`${variable?.name}\` a copy`,
      isNext && change.calls.length === 0 && change.action.kind !== "insert",
    );
}

export function statementAfter(code: Code, statement: Statement): Statement | undefined {
  const block = code.parent(statement);
  return block?.kind === "block" ? block.statements[block.statements.indexOf(statement) + 1] : undefined;
}

/** Evaluates an expression into a new variable just before its statement, and returns that variable's name. */
export function hoist(code: Code, patch: Patch, node: Expression, type: string, ...wishes: string[]): string {
  const statement = code.statementOf(node);
  ensure(hasStandard(code, 11) && runsWithStatement(code, node, statement) && mayDeclareBefore(code, statement));
  const name = freshName(code, ...wishes);
  const head = `${type} ${name} = `;
  const column = node.start - lineStart(code.source, node.start) - indentAt(code.source, node.start).length;
  // Keeps continuation lines aligned with the expression's first line.
  const value = operandText(code, node).replace(/\n( *)/g, (line, spaces: string) =>
    column > 0 && spaces.length > column ? `\n${" ".repeat(spaces.length - column + head.length)}` : line,
  );
  patch.before(statement, `${head}${value};`);
  return name;
}

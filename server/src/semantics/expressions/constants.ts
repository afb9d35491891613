import type { Binary, Expression } from "../../syntax/tree";
import { withinBudget } from "../budget";
import type { Scope } from "../scope";
import { resolveName } from "../scopes/names";
import { fittedTo } from "../types/arithmetic";
import { resolveType } from "../types/typeSyntax";

/** The value of an integer constant expression, where it is exact. */
export function constantOf(expression: Expression, scope: Scope): number | undefined {
  const value = withinBudget(undefined, () => evaluate(expression, scope));
  return Number.isSafeInteger(value) ? value : undefined;
}

function evaluate(expression: Expression, scope: Scope): number | undefined {
  switch (expression.kind) {
    case "literal":
      return expression.value;
    case "name": {
      const meaning = resolveName(expression.name, scope, "any");
      return meaning.kind === "variable" ? meaning.symbol.constant : undefined;
    }
    case "cast":
      return fittedTo(resolveType(expression.type, scope), constantOf(expression.operand, scope));
    case "braces": {
      const [only, more] = expression.elements;
      const value = only && !more ? constantOf(only, scope) : undefined;
      return expression.type ? fittedTo(resolveType(expression.type, scope), value) : value;
    }
    case "unary": {
      const value = constantOf(expression.operand, scope);
      if (value === undefined) return undefined;
      if (expression.operator === "-") return 0 - value;
      if (expression.operator === "!") return Number(value === 0);
      return expression.operator === "+" ? value : undefined;
    }
    case "binary": {
      const left = constantOf(expression.left, scope);
      const right = left === undefined ? undefined : constantOf(expression.right, scope);
      return left === undefined || right === undefined ? undefined : combine(expression.operator, left, right);
    }
    case "conditional": {
      const condition = constantOf(expression.condition, scope);
      if (condition === undefined) return undefined;
      return constantOf(condition === 0 ? expression.whenFalse : expression.whenTrue, scope);
    }
    default:
      return undefined;
  }
}

function combine(operator: Binary["operator"], left: number, right: number): number | undefined {
  switch (operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "/":
      return Math.trunc(left / right);
    case "%":
      return left % right;
    case "<<":
      return left * 2 ** right;
    case ">>":
      return Math.floor(left / 2 ** right);
    case "&":
      return Number(BigInt(left) & BigInt(right));
    case "|":
      return Number(BigInt(left) | BigInt(right));
    case "^":
      return Number(BigInt(left) ^ BigInt(right));
    case "==":
      return Number(left === right);
    case "!=":
      return Number(left !== right);
    case "<":
      return Number(left < right);
    case "<=":
      return Number(left <= right);
    case ">":
      return Number(left > right);
    case ">=":
      return Number(left >= right);
    default:
      return undefined;
  }
}

import { expect, test } from "vitest";
import type { BoundFunction, Callee, Type, Unit } from "../../server/src/semantics/model";
import type { Expression } from "../../server/src/syntax/tree";
import { walk } from "../../server/src/syntax/walk";
import { unitOf } from "../support/units";

export function describeType(type: Type): string {
  return (type.isConst ? "const " : "") + describeUnqualified(type);
}

function describeUnqualified(type: Type): string {
  switch (type.kind) {
    case "unknown":
      return "?";
    case "integer":
      if (type.bits === 8) return "char";
      return (
        type.enumeration ?? (type.bits === 64 ? (type.unsigned ? "size" : "long") : type.unsigned ? "uint" : "int")
      );
    case "container": {
      const { model, key, element, fixedSize, derived } = type;
      const name = model.library === "unknown" ? "container" : model.name.replace(/^std::(ranges::)?(basic_)?/, "");
      const parts = [...(key && model.shape === "map" ? [describeType(key)] : []), describeType(element)];
      if (fixedSize !== undefined) parts.push(String(fixedSize));
      const plain = model.shape === "string" ? name : `${name}<${parts.join(", ")}>`;
      return derived ? `${derived.name}: ${plain}` : plain;
    }
    case "iterator":
      return `${type.reverse ? "reverse " : ""}iterator of ${describeType(type.container)}`;
    case "pointer":
      return `${type.owner ?? "pointer"} to ${describeType(type.target)}`;
    case "optional":
      return `optional<${describeType(type.value)}>`;
    case "tuple":
      return `${type.isPair ? "pair" : "tuple"}<${type.parts.map(describeType).join(", ")}>`;
    case "class":
      return type.name;
    default:
      return type.kind;
  }
}

function describeCallee(callee: Callee, unit: Unit): string {
  switch (callee.kind) {
    case "containerMethod":
      return `method ${callee.name}(${callee.method?.parameters.join(", ") ?? "?"})`;
    case "algorithm":
      return callee.algorithm.name;
    case "intrinsic":
      return `intrinsic ${callee.intrinsic}`;
    case "macro":
      return `macro ${callee.macro.kind}`;
    case "function": {
      const definition = unit.project.definitionOf(callee.symbol);
      if (!definition) return `${callee.symbol.name} with no body`;
      const { file, declaration } = definition;
      const tag = /\/\* (\w+) \*\//.exec(file.text.slice(declaration.start, declaration.end))?.[1];
      return `${tag ?? callee.symbol.name} in ${file.path}`;
    }
    case "unknown":
      return callee.mayUseThis ? "? on this" : "?";
    default:
      return callee.kind;
  }
}

export interface Mark {
  bound: BoundFunction;
  expression: Expression;
  expected: string;
}

/** The expression statements that are followed by `//: expected`. */
export function marksIn({ functions, file }: Unit): Mark[] {
  const marks: Mark[] = [];
  for (const definition of functions) {
    const bound = definition.bind();
    walk(bound.body.block, (node) => {
      if (node.kind !== "expression") return;
      const expected = /^ *\/\/: (.*)/.exec(file.text.slice(node.end, node.end + 200))?.[1];
      if (expected) marks.push({ bound, expression: node.expression, expected });
    });
  }
  expect(marks.length, "every mark follows an expression statement").toBe(file.text.split("//: ").length - 1);
  return marks;
}

function checker(describe: (expression: Expression, bound: BoundFunction, unit: Unit) => string) {
  return (title: string, text: string, otherFiles?: Record<string, string>) =>
    test(title, () => {
      const unit = unitOf(text, otherFiles);
      const marks = marksIn(unit);
      const label = ({ expression }: Mark) => text.slice(expression.start, expression.end);
      expect(marks.map((mark) => `${label(mark)} → ${describe(mark.expression, mark.bound, unit)}`)).toEqual(
        marks.map((mark) => `${label(mark)} → ${mark.expected}`),
      );
    });
}

export const types = checker((expression, bound) => describeType(bound.typeOf(expression)));

/** A user's function is given by its name, or by a one-word comment in its definition, and by its file. */
export const callees = checker((expression, bound, unit) =>
  expression.kind === "call" ? describeCallee(bound.calleeOf(expression), unit) : expression.kind,
);

export const variables = checker((expression, bound) => {
  const symbol = bound.variableOf(expression);
  if (!symbol) return "none";
  const constant = symbol.constant === undefined ? "" : ` = ${symbol.constant}`;
  return `${symbol.storage}${symbol.isReference ? " reference" : ""}${constant}`;
});

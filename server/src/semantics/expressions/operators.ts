import type { Binary, Conditional, Subscript, Unary } from "../../syntax/tree";
import { methodResult } from "../calls/results";
import { pipedView } from "../calls/views";
import { MAX_ARROW_CHAIN } from "../limits";
import type { Type } from "../model";
import type { Expressions, Scope } from "../scope";
import { DIFFERENCE, commonNumber, promoted } from "../types/arithmetic";
import {
  BOOL,
  UNKNOWN,
  constLike,
  decayed,
  isArray,
  pointeeOf,
  pointerTo,
  storedType,
  typeKey,
  withoutConst,
} from "../types/types";
import { completeIn } from "../types/typeSyntax";

const BOOLEAN_OPERATORS = new Set(["==", "!=", "<", "<=", ">", ">=", "&&", "||"]);

export function dereferenced(type: Type, scope: Scope): Type {
  return (
    pointeeOf(isArray(type, scope) ? decayed(type, scope) : type) ??
    methodResult(type, "operator*", [], scope)?.type ??
    UNKNOWN
  );
}

export function unaryType({ operator, operand }: Unary, expressions: Expressions): Type {
  if (operator === "!") return BOOL;
  const type = expressions.typeOf(operand);
  if (operator === "*") return dereferenced(type, expressions.scope);
  return operator === "&" ? pointerTo(type) : promoted(type);
}

export function subscriptType({ object, index }: Subscript, expressions: Expressions): Type {
  const type = expressions.typeOf(object);
  const own = methodResult(type, "operator[]", [index], expressions.scope);
  if (own) return own.type;
  return type.kind === "container" ? storedType(type) : (pointeeOf(type) ?? UNKNOWN);
}

export function binaryType(binary: Binary, expressions: Expressions): Type {
  const { operator } = binary;
  const { scope } = expressions;
  if (BOOLEAN_OPERATORS.has(operator)) return BOOL;
  if (operator === ",") return expressions.typeOf(binary.right);
  if (operator === "<=>") return UNKNOWN;

  const written = expressions.typeOf(binary.left);
  const own = methodResult(written, `operator${operator}`, [binary.right], scope);
  if (own) return own.type;
  const view = operator === "|" ? pipedView(written, binary.right, expressions) : undefined;
  if (view) return view;

  const left = decayed(written, scope);
  if (operator === "<<" && left.kind === "container")
    return Object.hasOwn(left.model.methods, "operator<<") ? left : UNKNOWN;
  if (operator === "<<" || operator === ">>") return promoted(left);
  const right = decayed(expressions.typeOf(binary.right), scope);
  if (operator === "+") return sumType(left, right) ?? sumType(right, left) ?? commonNumber(left, right);
  if (operator !== "-" || !isPosition(left)) return commonNumber(left, right);
  if (isPosition(right)) return DIFFERENCE;
  return right.kind === "integer" || right.kind === "bool" ? left : UNKNOWN;
}

function isPosition(type: Type): boolean {
  return type.kind === "iterator" || type.kind === "pointer";
}

/** A position plus a distance, or a string plus anything. */
function sumType(type: Type, other: Type): Type | undefined {
  if (type.kind === "container") return type.model.layout === "view" || type.derived ? undefined : type;
  if (!isPosition(type) || other.kind === "container" || other.kind === "class") return undefined;
  // What is added to text may be a string of a type that is out of sight.
  const isText = type.kind === "pointer" && type.target.kind === "integer" && type.target.bits === 8;
  return isText && other.kind === "unknown" ? undefined : type;
}

export function conditionalType({ whenTrue, whenFalse }: Conditional, expressions: Expressions): Type {
  const first = expressions.typeOf(whenTrue);
  const second = expressions.typeOf(whenFalse);
  if (whenTrue.kind === "throw" || (whenTrue.kind === "literal" && whenTrue.type === "null")) return second;
  if (whenFalse.kind === "throw" || (whenFalse.kind === "literal" && whenFalse.type === "null")) return first;
  if (first.kind !== "lambda" && typeKey(first) === typeKey(second)) return constLike(first, second);
  return (
    convertedTo(first, second, expressions.scope) ??
    convertedTo(second, first, expressions.scope) ??
    commonNumber(first, second)
  );
}

/** The type of a conditional's branch, if the other branch must convert to it. */
function convertedTo(type: Type, other: Type, scope: Scope): Type | undefined {
  const otherKind = decayed(other, scope).kind;
  if (type.kind === "iterator") return otherKind === "iterator" || otherKind === "unknown" ? type : undefined;
  if (type.kind === "container" && type.model.shape === "string") {
    return otherKind === "pointer" ? withoutConst(type) : undefined;
  }
  if (type.kind !== "pointer" || other.kind !== "pointer") return undefined;
  return typeKey(type.target) === typeKey(other.target) ? type : pointerTo(UNKNOWN);
}

/** The object in which `x.m` or `x->m` looks for `m`. */
export function accessedObject(written: Type, arrow: boolean, scope: Scope): Type {
  if (!arrow) return written;
  let type = written;
  for (let step = 0; step < MAX_ARROW_CHAIN && type.kind === "class"; step++) {
    type = methodResult(type, "operator->", [], scope)?.type ?? UNKNOWN;
  }
  const object = type.kind === "container" && type.model.layout === "fixed" ? storedType(type) : pointeeOf(type);
  return object ? completeIn(scope.view, object) : UNKNOWN;
}

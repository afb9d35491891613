import type { Call, Expression, Member, NameExpression, QualifiedName } from "../../syntax/tree";
import { withinBudget } from "../budget";
import { resolveCall } from "../calls/calls";
import { unknownCall } from "../calls/resolvedCall";
import { lastName } from "../declarationIndex";
import type { Type, VariableSymbol } from "../model";
import type { DeclaredType, Expressions, FunctionScope, Meaning, ResolvedCall, Scope } from "../scope";
import { fieldNamed, fieldType, memberOf, undeclaredVariable } from "../scopes/members";
import { resolveName } from "../scopes/names";
import { literalType } from "../types/arithmetic";
import { suffixedString } from "../types/libraryTypes";
import { UNKNOWN, VOID, byValue, pointerTo } from "../types/types";
import { completeIn, resolveDeclared, resolveType } from "../types/typeSyntax";
import { isBareTemplate, withDeducedArguments } from "../types/variables";
import { constantOf } from "./constants";
import { accessedObject, binaryType, conditionalType, subscriptType, unaryType } from "./operators";

/** The types and meanings of the expressions in one scope, each worked out once. */
export class ExpressionTyper implements Expressions {
  private readonly types = new Map<Expression, Type>();
  private readonly meanings = new Map<QualifiedName, Meaning>();
  private readonly calls = new Map<Call, ResolvedCall>();
  private readonly body: FunctionScope | undefined;

  constructor(readonly scope: Scope) {
    this.body = scope.asBody;
  }

  typeOf(expression: Expression): Type {
    return this.types.get(expression) ?? withinBudget(UNKNOWN, () => this.rememberType(expression));
  }

  declaredTypeOf(expression: Expression): DeclaredType {
    return { type: this.typeOf(expression), isReference: this.isReference(expression) };
  }

  constantOf(expression: Expression): number | undefined {
    return constantOf(expression, this.scope);
  }

  meaningOf(name: QualifiedName): Meaning {
    let meaning = this.meanings.get(name);
    if (!meaning) {
      meaning = resolveName(name, this.scope, "any");
      this.meanings.set(name, meaning);
    }
    return meaning;
  }

  callOf(call: Call): ResolvedCall {
    let resolved = this.calls.get(call);
    if (!resolved) {
      resolved = withinBudget(undefined, () => resolveCall(call, this)) ?? unknownCall();
      this.calls.set(call, resolved);
    }
    return resolved;
  }

  variableOf(expression: Expression): VariableSymbol | undefined {
    if (expression.kind === "name") return this.namedVariable(expression);
    if (expression.kind !== "member") return undefined;
    const owner = this.ownerOf(expression);
    const { name } = expression.member;
    const meaning = memberOf(owner, name);
    const isField = meaning ? meaning.kind === "variable" : ["unknown", "class", "tuple"].includes(owner.kind);
    return isField ? fieldNamed(owner, name, this.scope) : undefined;
  }

  ownerOf({ object, arrow }: Member): Type {
    return accessedObject(this.typeOf(object), arrow, this.scope);
  }

  get thisType(): Type | undefined {
    return this.body ? this.body.thisType : this.scope.enclosingClass?.type;
  }

  private namedVariable({ name }: NameExpression): VariableSymbol | undefined {
    const meaning = this.meaningOf(name);
    if (meaning.kind === "variable") return meaning.generic ?? meaning.symbol;
    if (meaning.kind !== "unseen" || name.parts.length > 1) return undefined;
    return undeclaredVariable(lastName(name), this.body?.mayHaveUnseenMembers ? "field" : "global", this.scope);
  }

  private isReference(expression: Expression): boolean {
    switch (expression.kind) {
      case "name":
      case "member":
        return this.variableOf(expression)?.isReference ?? false;
      case "call":
        return this.callOf(expression).result().isReference;
      case "cast":
        return resolveDeclared(expression.type, this.scope).isReference;
      case "unary":
        return expression.operator === "*";
      default:
        return expression.kind === "subscript" || expression.kind === "assignment";
    }
  }

  private rememberType(expression: Expression): Type {
    // `auto x = x + 1` must not ask for ever.
    this.types.set(expression, UNKNOWN);
    let type = completeIn(this.scope.view, this.computeType(expression));
    if (this.body) {
      // The names in another function's lambda mean nothing here.
      const isForeignLambda = type.kind === "lambda" && !this.body.owns(type.lambda);
      type = isForeignLambda ? UNKNOWN : this.body.inference.refine(expression, type);
    }
    this.types.set(expression, type);
    return type;
  }

  private computeType(expression: Expression): Type {
    switch (expression.kind) {
      case "name": {
        const meaning = this.meaningOf(expression.name);
        return meaning.kind === "variable" ? fieldType(meaning.symbol, this.thisType).type : UNKNOWN;
      }
      case "member":
        return this.memberType(expression).type;
      case "literal":
        return suffixedString(expression, this.scope) ?? literalType(expression);
      case "this":
        return pointerTo(this.thisType ?? UNKNOWN);
      case "call":
        return this.callOf(expression).result().type;
      case "subscript":
        return subscriptType(expression, this);
      case "unary":
        return unaryType(expression, this);
      case "binary":
        return binaryType(expression, this);
      case "conditional":
        return conditionalType(expression, this);
      case "update":
        return this.typeOf(expression.operand);
      case "assignment":
        return this.typeOf(expression.target);
      case "cast":
        return resolveType(expression.type, this.scope);
      case "braces": {
        const { type: written, elements } = expression;
        if (!written) return UNKNOWN;
        const type = resolveType(written, this.scope);
        const deduces = written.kind === "namedType" && isBareTemplate(written.name, this.scope);
        return deduces ? withDeducedArguments(type, elements, true, this.scope) : type;
      }
      case "new": {
        const { type } = expression;
        return pointerTo(resolveType(type.kind === "arrayType" ? type.element : type, this.scope));
      }
      case "lambda":
        return { kind: "lambda", lambda: expression };
      case "throw":
        return VOID;
      case "opaque":
        return UNKNOWN;
    }
  }

  private memberType(expression: Member): DeclaredType {
    const owner = this.ownerOf(expression);
    const meaning = memberOf(owner, expression.member.name);
    return meaning?.kind === "variable" ? fieldType(meaning.symbol, owner) : byValue(UNKNOWN);
  }
}

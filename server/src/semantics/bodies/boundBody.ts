import type { Library } from "../../library/model";
import type {
  Call,
  Capture,
  Expression,
  FunctionBody,
  Identifier,
  Member,
  RangeFor,
  TypeSyntax,
  Variable,
} from "../../syntax/tree";
import { lazy } from "../budget";
import { functionSymbol } from "../calls/functionSymbols";
import { bestOverloads, chooseMethod, soleFunction } from "../calls/overloads";
import { constructorsOf, destructorOf } from "../calls/specialMembers";
import type { BoundFunction, Callee, FunctionDefinition, FunctionSymbol, Type, VariableSymbol } from "../model";
import type { DeclaredType, Expressions, Overload } from "../scope";
import { type Field, fieldsOf, memberOf } from "../scopes/members";
import { resolveDeclared } from "../types/typeSyntax";
import { UNKNOWN_VALUE, VOID, byValue, membersOf } from "../types/types";
import { BodyScope } from "./bodyScope";
import type { EnclosingContext } from "./enclosingContext";

export class BoundBody implements BoundFunction {
  readonly library: Library;
  readonly thisType: Type | undefined;
  private readonly scope: BodyScope;
  private readonly expressions: Expressions;
  private readonly result: () => DeclaredType;

  constructor(
    readonly definition: FunctionDefinition,
    readonly body: FunctionBody,
    context: EnclosingContext,
  ) {
    const { parameters, returnType } = definition.declaration;
    this.library = context.scope.library;
    this.thisType = context.thisType;
    this.scope = new BodyScope(parameters, body, context);
    this.expressions = this.scope.expressions;
    this.result = lazy(UNKNOWN_VALUE, () => (returnType ? this.scope.resultOf(body.block, returnType) : byValue(VOID)));
  }

  get returnType(): Type {
    return this.result().type;
  }

  get returnsReference(): boolean {
    return this.result().isReference;
  }

  get calledMembers(): readonly Member[] {
    return this.scope.names.methodCalls.map(({ callee }) => callee);
  }

  typeOf(expression: Expression): Type {
    return this.expressions.typeOf(expression);
  }

  variableOf(expression: Expression): VariableSymbol | undefined {
    return this.expressions.variableOf(expression);
  }

  declared(node: Variable | Capture | Identifier): VariableSymbol {
    return this.scope.declared(node);
  }

  isReferenceType(type: TypeSyntax | undefined): boolean {
    return type !== undefined && resolveDeclared(type, this.scope).isReference;
  }

  calleeOf(call: Call): Callee {
    return this.expressions.callOf(call).callee;
  }

  subscriptOperator(expression: Expression): FunctionSymbol | undefined {
    if (expression.kind !== "subscript") return undefined;
    return this.methodOf(this.typeOf(expression.object), "operator[]", [expression.index]);
  }

  rangeFunctions({ range }: RangeFor): { begin: FunctionSymbol; end: FunctionSymbol } | undefined {
    const begin = this.methodOf(this.typeOf(range), "begin", []);
    const end = begin && this.methodOf(this.typeOf(range), "end", []);
    return begin && end && { begin, end };
  }

  fieldsOf(type: Type): Field[] {
    return fieldsOf(type, this.scope);
  }

  methodOf(object: Type, name: string, args: readonly Expression[] | undefined): FunctionSymbol | undefined {
    const members = membersOf(object);
    if (name === "~") return this.symbolOf(members && destructorOf(members));
    if (args) return this.symbolOf(chooseMethod(object, name, args, this.scope));
    const meaning = members?.find(name, "any");
    return this.symbolOf(meaning?.kind === "functions" ? soleFunction(meaning.overloads) : undefined);
  }

  ownField(name: string): VariableSymbol | undefined {
    const meaning = this.thisType && memberOf(this.thisType, name);
    return meaning?.kind === "variable" ? (meaning.generic ?? meaning.symbol) : undefined;
  }

  constructorOf(type: Type, args: readonly Expression[]): FunctionSymbol | undefined {
    const members = membersOf(type);
    return this.symbolOf(members && soleFunction(bestOverloads(constructorsOf(members), undefined, args, this.scope)));
  }

  functionNamedBy(expression: Expression): FunctionSymbol | undefined {
    const named = expression.kind === "unary" && expression.operator === "&" ? expression.operand : expression;
    const meaning = named.kind === "name" ? this.expressions.meaningOf(named.name) : undefined;
    return this.symbolOf(meaning?.kind === "functions" ? soleFunction(meaning.overloads) : undefined);
  }

  private symbolOf(overload: Overload | undefined): FunctionSymbol | undefined {
    return overload && functionSymbol(overload, this.scope.view);
  }
}

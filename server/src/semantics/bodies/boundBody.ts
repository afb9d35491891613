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
import { chooseMethod } from "../calls/overloads";
import type { BoundFunction, Callee, FunctionDefinition, FunctionSymbol, Type, VariableSymbol } from "../model";
import type { DeclaredType, Expressions } from "../scope";
import { type Field, fieldsOf } from "../scopes/members";
import { resolveDeclared } from "../types/typeSyntax";
import { UNKNOWN_VALUE, VOID, byValue } from "../types/types";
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
    return this.method(expression.object, "operator[]", [expression.index]);
  }

  rangeFunctions({ range }: RangeFor): { begin: FunctionSymbol; end: FunctionSymbol } | undefined {
    const begin = this.method(range, "begin", []);
    const end = begin && this.method(range, "end", []);
    return begin && end && { begin, end };
  }

  fieldsOf(type: Type): Field[] {
    return fieldsOf(type, this.scope);
  }

  private method(object: Expression, name: string, values: readonly Expression[]): FunctionSymbol | undefined {
    const chosen = chooseMethod(this.typeOf(object), name, values, this.scope);
    return chosen && functionSymbol(chosen, this.scope.view);
  }
}

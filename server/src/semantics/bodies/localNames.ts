import type {
  AnyNode,
  Call,
  Capture,
  Declaration,
  Expression,
  FunctionBody,
  Identifier,
  If,
  Lambda,
  Member,
  NamePart,
  QualifiedName,
  RangeFor,
  Statement,
  TemplateArgument,
  Variable,
} from "../../syntax/tree";
import { childrenOf } from "../../syntax/walk";
import { lazy } from "../budget";
import { namesDeclaredBy } from "../declarationIndex";
import type { VariableSymbol } from "../model";
import { type DeclaredType, type FunctionScope, type Meaning, Scope } from "../scope";
import { meaningOf } from "../scopes/meanings";
import { isTypeSyntax } from "../types/templates";
import { bindingSymbol, callbackArgument, captureSymbol, localSymbol, rangeElement } from "./locals";

type LazyMeaning = () => Meaning | undefined;

export interface MethodCall {
  callee: Member;
  /** It takes no argument, and its result is used. */
  givesValue: boolean;
}

/** Ties each name in a body to the local declaration that it refers to. One pass, which resolves no type. */
export class LocalNames {
  readonly references = new Map<QualifiedName, LazyMeaning>();
  readonly symbols = new Map<Variable | Capture | Identifier, VariableSymbol>();
  readonly lambdas = new Set<Lambda>();
  readonly directives: QualifiedName[] = [];
  /** The input of `ContainerUses`, collected here to spare it a pass of its own. */
  readonly methodCalls: MethodCall[] = [];
  readonly ranges: Expression[] = [];
  private discarded: Expression | undefined;
  private readonly visible = new Map<string, LazyMeaning | undefined>();
  /** What each open declaration hides, to be put back at the end of its block. */
  private readonly hidden: [string, LazyMeaning | undefined][] = [];
  private readonly types: LocalTypeScope;

  constructor(
    parameters: readonly Variable[],
    body: FunctionBody,
    private readonly scope: FunctionScope,
  ) {
    this.types = new LocalTypeScope(scope);
    for (const parameter of parameters) this.declareVariable(parameter, "parameter");
    for (const { initializer } of body.memberInitializers) this.visitAll(initializer.arguments);
    // Only the calls in the block count.
    this.methodCalls.length = 0;
    this.visit(body.block);
  }

  private visitAll(nodes: readonly AnyNode[]): void {
    for (const node of nodes) this.visit(node);
  }

  private visit(node: AnyNode): void {
    switch (node.kind) {
      case "name":
        return this.refer(node.name);
      case "literal":
        return;
      case "member":
        this.visitArguments(node.member);
        return this.visit(node.object);
      case "call":
        return this.visitCall(node);
      case "binary":
        this.visit(node.left);
        return this.visit(node.right);
      case "expression":
        return this.visit((this.discarded = node.expression));
      case "block":
        return this.inBlock(() => this.visitAll(node.statements));
      case "cast":
      case "braces":
      case "new":
        if (node.type) this.visitType(node.type);
        return this.visitAll(childrenOf(node));
      case "lambda":
        return this.visitLambda(node, undefined);
      case "variable":
        return this.declareVariable(node, node.isStatic ? "global" : "local");
      case "while":
      case "do":
      case "for":
      case "switch":
      case "macroBlock":
        return this.inBlock(() => this.visitAll(childrenOf(node)));
      case "if":
        return this.inBlock(() => this.visitIfChain(node));
      case "rangeFor":
        return this.inBlock(() => this.visitRangeFor(node));
      case "try":
        this.visit(node.body);
        for (const { parameter, body } of node.handlers) {
          this.inBlock(() => this.visitAll(parameter ? [parameter, body] : [body]));
        }
        return;
      case "usingNamespace":
        this.refer(node.name);
        this.directives.push(node.name);
        return;
      case "alias":
        this.visitType(node.type);
        return this.declareOther(node, this.scope);
      case "class":
      case "enum":
        return this.declareOther(node, this.types);
      case "using":
        this.refer(node.name);
        return this.declareOther(node, this.scope);
      case "namespaceAlias":
        this.refer(node.target);
        return this.declareOther(node, this.scope);
      default:
        return this.visitAll(childrenOf(node));
    }
  }

  private visitCall(call: Call): void {
    const { callee } = call;
    if (callee.kind === "member")
      this.methodCalls.push({ callee, givesValue: call !== this.discarded && call.arguments.length === 0 });
    this.visit(callee);
    for (const argument of call.arguments) {
      if (argument.kind === "lambda") this.visitLambda(argument, call);
      else this.visit(argument);
    }
  }

  private visitLambda(lambda: Lambda, givenTo: Call | undefined): void {
    this.lambdas.add(lambda);
    for (const { initializer } of lambda.captures) if (initializer) this.visit(initializer);
    this.inBlock(() => {
      for (const capture of lambda.captures) {
        if (capture.initializer) this.introduce(capture, captureSymbol(capture, capture.initializer, this.scope));
      }
      const source = givenTo && ((): DeclaredType => callbackArgument(givenTo, lambda, this.scope));
      for (const parameter of lambda.parameters) this.declareVariable(parameter, "parameter", source);
      if (lambda.returnType) this.visitType(lambda.returnType);
      this.visit(lambda.body);
    });
  }

  private visitRangeFor({ initializer, variable, range, body }: RangeFor): void {
    if (initializer) this.visit(initializer);
    this.ranges.push(range);
    this.visit(range);
    if (variable.kind === "variable") this.declareVariable(variable, "local", () => rangeElement(range, this.scope));
    else this.visit(variable);
    this.visit(body);
  }

  private visitType(type: TemplateArgument): void {
    if (!isTypeSyntax(type)) return this.visit(type);
    switch (type.kind) {
      case "namedType":
        return this.refer(type.name);
      case "pointerType":
      case "referenceType":
        return this.visitType(type.target);
      case "arrayType":
        if (type.length) this.visit(type.length);
        return this.visitType(type.element);
      case "decltype":
        if (type.operand) this.visit(type.operand);
    }
  }

  private visitArguments({ templateArguments }: NamePart): void {
    if (templateArguments) for (const argument of templateArguments) this.visitType(argument);
  }

  private refer(name: QualifiedName): void {
    const meaning = this.visible.get(name.parts[0]?.name ?? "");
    if (meaning) this.references.set(name, meaning);
    for (const part of name.parts) this.visitArguments(part);
  }

  private declareVariable(variable: Variable, storage: VariableSymbol["storage"], source?: () => DeclaredType): void {
    this.visitType(variable.type);
    const symbol = localSymbol(variable, storage, this.scope, source);
    this.introduce(variable, symbol);
    if (variable.initializer) this.visitAll(variable.initializer.arguments);
    for (const [position, name] of variable.bindings?.entries() ?? []) {
      this.introduce(name, bindingSymbol(name, position, variable, symbol, this.scope));
    }
  }

  private introduce(node: Variable | Capture | Identifier, symbol: VariableSymbol): void {
    this.symbols.set(node, symbol);
    const meaning: Meaning = { kind: "variable", symbol };
    this.show(symbol.name, () => meaning);
  }

  private declareOther(declaration: Declaration, scope: Scope): void {
    for (const name of namesDeclaredBy(declaration)) {
      const meaning = lazy(undefined, () => meaningOf({ declaration, scope }, name));
      this.show(name, meaning);
      this.types.declarations.set(name, meaning);
    }
  }

  private show(name: string, meaning: LazyMeaning): void {
    this.hidden.push([name, this.visible.get(name)]);
    this.visible.set(name, meaning);
  }

  /** A loop, since generated code has chains of `else if` too long for the stack. */
  private visitIfChain(first: If): void {
    let node: Statement | undefined = first;
    for (; node?.kind === "if"; node = node.else) {
      const { initializer, condition, then } = node;
      this.visitAll(initializer ? [initializer, condition] : [condition]);
      this.inBlock(() => this.visit(then));
    }
    if (node) this.visit(node);
  }

  private inBlock(visit: () => void): void {
    const outside = this.hidden.length;
    visit();
    if (this.hidden.length === outside) return;
    for (const [name, meaning] of this.hidden.splice(outside).reverse()) this.visible.set(name, meaning);
  }
}

/** What a local class sees of the function around it. */
class LocalTypeScope extends Scope {
  readonly declarations = new Map<string, LazyMeaning>();

  constructor(body: FunctionScope) {
    super(body.view, body, body.path);
  }

  find(name: string): Meaning | undefined {
    return this.declarations.get(name)?.();
  }
}

import type {
  Block,
  Capture,
  Expression,
  FunctionBody,
  Identifier,
  Lambda,
  QualifiedName,
  TypeSyntax,
  Variable,
} from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import type { Type, VariableSymbol } from "../model";
import { type DeclaredType, type FunctionScope, type Meaning, type Overload, Scope, type UseInference } from "../scope";
import { namespacesNamed } from "../scopes/meanings";
import { fieldNamed } from "../scopes/members";
import { UNKNOWN, UNKNOWN_VALUE, VOID, byValue } from "../types/types";
import { completeIn, resolveDeclared } from "../types/typeSyntax";
import { deduce, isDeduced } from "../types/variables";
import { ContainerUses } from "./containerUses";
import { type EnclosingContext, thisTypeOf } from "./enclosingContext";
import { LocalNames } from "./localNames";

/** A function's body, with its blocks and lambdas. */
export class BodyScope extends Scope implements FunctionScope {
  readonly thisType: Type | undefined;
  readonly inference: UseInference;
  private cachedNames: LocalNames | undefined;
  private opened: string[] | undefined;

  constructor(
    private readonly parameters: readonly Variable[],
    private readonly body: FunctionBody,
    { scope, thisType }: EnclosingContext,
  ) {
    super(scope.view, scope, scope.path);
    this.thisType = thisType;
    this.inference = new ContainerUses(this, () => this.names);
  }

  override get asBody(): FunctionScope {
    return this;
  }

  get mayHaveUnseenMembers(): boolean {
    return this.thisType !== undefined && (this.enclosingClass?.hasUnseenBase ?? true);
  }

  /** What a local name means depends on where it is written: see `localAt`. */
  find(): undefined {
    return undefined;
  }

  override localAt(name: QualifiedName): Meaning | undefined {
    return this.names.references.get(name)?.();
  }

  override directives(): readonly string[] {
    if (this.opened) return this.opened;
    const opened: string[] = (this.opened = []);
    for (const name of this.names.directives) opened.push(...namespacesNamed(name, this));
    return opened;
  }

  owns(lambda: Lambda): boolean {
    return this.names.lambdas.has(lambda);
  }

  /** The name in a constructor's member initializer gives that field. */
  declared(node: Variable | Capture | Identifier): VariableSymbol {
    const local = this.names.symbols.get(node);
    if (local) return local;
    const name = "kind" in node ? (node.name?.name ?? "") : node.name;
    return fieldNamed(this.thisType ?? UNKNOWN, name, this);
  }

  resultOf(block: Block, written: TypeSyntax | undefined): DeclaredType {
    if (written && !isDeduced(written)) {
      const { type, isReference } = resolveDeclared(written, this);
      return { type: completeIn(this.view, type), isReference };
    }
    const returned = returnedValues(block);
    if (returned.length === 0) return this.body.errors > 0 ? UNKNOWN_VALUE : byValue(VOID);
    const { expressions } = this;
    const typed = returned.find((value) => expressions.typeOf(value).kind !== "unknown");
    const source = typed ? expressions.declaredTypeOf(typed) : UNKNOWN_VALUE;
    return deduce(written ?? { kind: "autoType", start: block.start, end: block.start }, source, this);
  }

  get names(): LocalNames {
    return (this.cachedNames ??= new LocalNames(this.parameters, this.body, this));
  }
}

export function deduceResult({ declaration, scope }: Overload, instance: Scope): DeclaredType {
  const { view } = instance;
  const body = view.bodyOf(declaration);
  view.deducedFrom.set(declaration, body);
  const context = { scope: instance, thisType: thisTypeOf(declaration, scope) };
  return new BodyScope(declaration.parameters, body, context).resultOf(body.block, declaration.returnType);
}

function returnedValues(block: Block): Expression[] {
  const values: Expression[] = [];
  walk(block, (node) => {
    if (node.kind === "return" && node.value) values.push(node.value);
    return node.kind !== "lambda";
  });
  return values;
}

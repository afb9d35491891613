import { append } from "../semantics/declarationIndex";
import type { BoundFunction, VariableSymbol } from "../semantics/model";
import type * as Syntax from "../syntax/tree";
import type { Expression } from "../syntax/tree";
import { type AnyNode, stackChildren } from "../syntax/walk";

/** A node in its place. The numbers count nodes in source order, as the spans of a macro's parts are all the same. */
export interface Visit<Node extends AnyNode = AnyNode> {
  node: Node;
  parent: Visit | undefined;
  first: number;
  last: number;
}

export type Range = Pick<Visit, "first" | "last">;

export function isWithin(inner: Range, outer: Range): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

export function isLoop(node: AnyNode): node is Syntax.Loop {
  return node.kind === "for" || node.kind === "rangeFor" || node.kind === "while" || node.kind === "do";
}

/** The nodes of a body, sorted by kind in one pass. */
export class Inventory {
  readonly calls: Visit<Syntax.Call>[] = [];
  readonly subscripts: Visit<Syntax.Subscript>[] = [];
  readonly binaries: Visit<Syntax.Binary>[] = [];
  readonly writes: Visit<Syntax.Assignment | Syntax.Update>[] = [];
  /** Names, members and dereferences, bar those that are called. */
  readonly reads: Visit<Expression>[] = [];
  readonly variables: Visit<Syntax.Variable>[] = [];
  readonly returns: Visit<Syntax.Return>[] = [];
  readonly lambdas: Visit<Syntax.Lambda>[] = [];
  readonly loops: Visit<Syntax.Loop>[] = [];
  hasLabels = false;
  size = 0;
  private declarations: Map<unknown, Visit<Syntax.Variable>> | undefined;
  private writesByVariable: Map<VariableSymbol | undefined, Inventory["writes"]> | undefined;

  constructor(readonly bound: BoundFunction) {
    const { memberInitializers, block } = bound.body;
    for (const { initializer } of memberInitializers) for (const value of initializer.arguments) this.take(value);
    this.take(block);
  }

  /** Nothing for a variable that is declared outside the body. */
  declarationOf({ declaration }: VariableSymbol): Visit<Syntax.Variable> | undefined {
    this.declarations ??= new Map(this.variables.map((visit) => [visit.node, visit]));
    return this.declarations.get(declaration);
  }

  writesTo(variable: VariableSymbol): Inventory["writes"] {
    if (!this.writesByVariable) {
      this.writesByVariable = new Map();
      for (const write of this.writes)
        append(this.writesByVariable, this.bound.variableOf(targetOf(write.node)), write);
    }
    return this.writesByVariable.get(variable) ?? [];
  }

  private take(root: AnyNode): void {
    // No recursion: a chain of `else if` is thousands deep.
    const pending = [root];
    const parents: (Visit | undefined)[] = [undefined];
    let previous: Visit | undefined;
    for (let node = pending.pop(); node; node = pending.pop()) {
      const visit: Visit = { node, parent: parents.pop(), first: this.size, last: this.size };
      this.closeUpTo(previous, visit.parent);
      this.size++;
      this.listFor(visit)?.push(visit);
      stackChildren(node, pending);
      while (parents.length < pending.length) parents.push(visit);
      previous = visit;
    }
    this.closeUpTo(previous, undefined);
  }

  private closeUpTo(innermost: Visit | undefined, open: Visit | undefined): void {
    for (let visit = innermost; visit && visit !== open; visit = visit.parent) visit.last = this.size - 1;
  }

  private listFor({ node, parent }: Visit): Visit[] | undefined {
    switch (node.kind) {
      case "name":
      case "member":
        return parent?.node.kind === "call" && parent.node.callee === node ? undefined : this.reads;
      case "unary":
        return node.operator === "*" ? this.reads : undefined;
      case "call":
        return this.calls;
      case "subscript":
        return this.subscripts;
      case "binary":
        return this.binaries;
      case "assignment":
      case "update":
        return this.writes;
      case "variable":
        return this.variables;
      case "return":
        return this.returns;
      case "lambda":
        return this.lambdas;
      default:
        this.hasLabels ||= node.kind === "label";
        return isLoop(node) ? this.loops : undefined;
    }
  }
}

export function targetOf(write: Syntax.Assignment | Syntax.Update): Expression {
  return write.kind === "update" ? write.operand : write.target;
}

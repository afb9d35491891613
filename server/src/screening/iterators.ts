/** Whether a function does anything with iterators beyond the idioms that cannot go wrong. */
import type { BoundFunction, Callee, VariableSymbol } from "../semantics/model";
import type { Binary, Call, Expression, Initializer, Variable } from "../syntax/tree";
import { stretchOf } from "./changes";
import type { Goal, Guards } from "./guards";
import type { Inventory, Visit } from "./inventory";
import { type Receiver, isSameReceiver, methodCall } from "./paths";

export function risksIterator(inventory: Inventory, guards: Guards): boolean {
  const { bound, calls, reads, subscripts } = inventory;
  const idioms = new Idioms(inventory, guards);
  const isRisk = (visit: Visit<Expression>): boolean => {
    const { node } = visit;
    // A qualified name is nearly always a constant, and finding it may take a search of every header.
    if (node.kind === "name" && node.name.parts.length > 1) return false;
    return bound.typeOf(node).kind === "iterator" && !idioms.cover(visit);
  };
  return (
    calls.some((visit) => movesValues(bound, visit.node) || isRisk(visit)) ||
    reads.some(isRisk) ||
    subscripts.some(isRisk)
  );
}

/** Its result, or the value that it is given, may be mishandled. */
function movesValues(bound: BoundFunction, call: Call): boolean {
  const callee = bound.calleeOf(call);
  return (
    callee.kind === "algorithm" && (callee.algorithm.effect === "shift" || callee.algorithm.effect === "overwrite")
  );
}

class Idioms {
  private readonly bound: BoundFunction;

  constructor(
    private readonly inventory: Inventory,
    private readonly guards: Guards,
  ) {
    this.bound = inventory.bound;
  }

  cover(visit: Visit<Expression>): boolean {
    const { node, parent } = visit;
    const outer = parent?.node;
    if (!parent || !outer) return false;
    switch (outer.kind) {
      case "expression":
        return node.kind === "call";
      case "binary":
        return this.testsForEnd(outer);
      case "call":
        return this.boundsWholeRange(outer, node) || this.appends(outer, node);
      case "variable":
        return this.sourceOf(this.bound.declared(outer)) !== undefined || this.fillsContainer(outer);
      case "member":
        return outer.arrow && this.isTested(parent, node);
      case "unary":
        return outer.operator === "*" && this.isTested(parent, node);
      case "update":
        return outer.operator === "++" && outer.prefix && isStep(parent) && this.isTested(parent, node);
      default:
        return false;
    }
  }

  /** `it != c.end()`, where `it` is of `c`. */
  private testsForEnd({ operator, left, right }: Binary): boolean {
    return (operator === "==" || operator === "!=") && (this.isEndFor(left, right) || this.isEndFor(right, left));
  }

  private isEndFor(iterator: Expression, end: Expression): boolean {
    const container = methodCall(this.bound, end, "end");
    const variable = container && iterator.kind === "name" ? this.bound.variableOf(iterator) : undefined;
    const source = container && (variable ? this.sourceOf(variable) : this.searched(iterator));
    return source !== undefined && isSameReceiver(this.bound, source, container!);
  }

  /** The container that a call searches, or starts a walk of. */
  private searched(node: Expression | undefined): Receiver | undefined {
    if (node?.kind !== "call") return undefined;
    const callee = this.bound.calleeOf(node);
    if (callee.kind !== "algorithm") return methodCall(this.bound, node, "find", "bound", "begin");
    const { result, parameters } = callee.algorithm;
    return (result === "found" || result === "bound") && parameters[0] === "first"
      ? this.wholeRangeAt(node, 0)
      : undefined;
  }

  /** The container of a local iterator that is set once, where the same words still name it at each use. */
  private sourceOf(variable: VariableSymbol): Receiver | undefined {
    const declaration = variable.isReference ? undefined : this.inventory.declarationOf(variable);
    const values = declaration?.node.initializer?.arguments;
    const source = values?.length === 1 && variable.type.kind === "iterator" ? this.searched(values[0]) : undefined;
    const scope = declaration?.parent?.parent;
    if (!source || !declaration || !scope || variable.type.kind !== "iterator" || variable.type.reverse)
      return undefined;
    return this.guards.isSteady(source, undefined, stretchOf({ first: declaration.last + 1, last: scope.last }))
      ? source
      : undefined;
  }

  private isTested(use: Visit, iterator: Expression): boolean {
    const variable = iterator.kind === "name" ? this.bound.variableOf(iterator) : undefined;
    const source = variable && this.sourceOf(variable);
    const goal: Goal = {
      truth: () => false,
      comparison: (left, operator, right) =>
        operator === "!=" &&
        left.kind === "name" &&
        this.bound.variableOf(left) === variable &&
        this.isEndFor(left, right),
    };
    return source !== undefined && this.guards.protect(use, goal, source, iterator);
  }

  /** `c.begin(), c.end()`, given to something that only walks from one to the other. */
  private boundsWholeRange(call: Call, node: Expression): boolean {
    const index = call.arguments.indexOf(node);
    const start = [index, index - 1].find((at) => this.wholeRangeAt(call, at));
    return start !== undefined && takesRangeAt(this.bound.calleeOf(call), start, this.bound, call);
  }

  private wholeRangeAt({ arguments: values }: Call | Initializer, index: number): Receiver | undefined {
    const first = methodCall(this.bound, values[index], "begin");
    const last = first && methodCall(this.bound, values[index + 1], "end");
    return last && isSameReceiver(this.bound, first, last) ? first : undefined;
  }

  /** `T copy(c.begin(), c.end());` */
  private fillsContainer(variable: Variable): boolean {
    const { initializer } = variable;
    const isRange = initializer?.arguments.length === 2 && this.wholeRangeAt(initializer, 0) !== undefined;
    return isRange && this.bound.declared(variable).type.kind === "container";
  }

  /** `c.insert(c.end(), …)`, or the same at the start. */
  private appends(call: Call, node: Expression): boolean {
    const insert = call.arguments[0] === node ? methodCall(this.bound, call, "insert") : undefined;
    const position = insert && methodCall(this.bound, node, "begin", "end");
    return position !== undefined && isSameReceiver(this.bound, insert!, position);
  }
}

function isStep({ node, parent }: Visit): boolean {
  return parent?.node.kind === "for" && parent.node.step === node;
}

function takesRangeAt(callee: Callee, index: number, bound: BoundFunction, call: Call): boolean {
  if (callee.kind === "containerMethod") return callee.method?.parameters[index] === "first";
  if (callee.kind !== "algorithm") return callee.kind === "construct" || callee.kind === "unknown";
  const { parameters, effect, needs } = callee.algorithm;
  const type = bound.typeOf(call.arguments[index]!);
  const isSuited = (!effect && !needs) || (type.kind === "iterator" && type.container.model.iterators === "random");
  return (
    isSuited && (parameters[index] === "first" || (parameters[index] === "first2" && parameters[index + 1] === "last2"))
  );
}

/** Whether a reference, pointer, iterator or view may still be in use when its element moves or ends. */
import type { Type, VariableSymbol } from "../semantics/model";
import { isView } from "../semantics/types";
import type { Call, Expression, Lambda, Return, Subscript, Variable } from "../syntax/tree";
import { type Changes, type Stretch, stretchOf } from "./changes";
import { type Visit, isLoop, isWithin } from "./inventory";
import type { Spot } from "./spot";
import type { Spots } from "./spots";

const ANYWHERE: Stretch = () => true;
const HANDLE_RESULTS = new Set(["reference", "pointer", "iterator", "reverseIterator"]);

export function mayLoseHandle(spots: Spots, changes: Changes): boolean {
  const { bound, inventory } = spots;
  const handles = new Handles(spots, changes);
  return (
    inventory.variables.some((visit) => handles.inVariable(visit)) ||
    inventory.lambdas.some((visit) => handles.inCaptures(visit.node)) ||
    inventory.returns.some((visit) => handles.inResult(visit)) ||
    inventory.calls.some((visit) => handles.inCall(visit)) ||
    inventory.subscripts.some((visit) => handles.inOperand(visit)) ||
    inventory.writes.some(
      ({ node }) => node.kind === "assignment" && node.operator === "=" && handles.inTarget(node.target, node.value),
    ) ||
    inventory.loops.some((visit) => {
      const { node } = visit;
      if (node.kind !== "rangeFor") return false;
      const walked = spots.walkedBy(node);
      const walksView = isView(bound.typeOf(node.range));
      return (
        walked.some((spot) => isLeftBehind(spot, walksView ? undefined : node.range)) ||
        handles.mayEnd(walked, stretchOf(visit))
      );
    })
  );
}

/** Each method tells whether the handle that is kept there may die. */
class Handles {
  constructor(
    private readonly spots: Spots,
    private readonly changes: Changes,
  ) {}

  mayEnd(held: readonly Spot[], stretch: Stretch): boolean {
    return held.some((spot) => this.changes.mayEnd(spot, stretch));
  }

  inVariable(visit: Visit<Variable>): boolean {
    const { node } = visit;
    const { bound } = this.spots;
    const [value] = node.initializer?.arguments ?? [];
    if (!value) return false;
    const whole = bound.declared(node);
    if (holdsViews(whole.type)) return true;
    return (node.bindings?.map((name) => bound.declared(name)) ?? [whole]).some((variable) => {
      const held = this.spots.heldBy(variable);
      if (held.some((spot) => isLeftBehind(spot, variable.isReference ? value : undefined))) return true;
      return held.some(({ isInElement }) => isInElement) && this.mayEnd(held, this.lifeOf(variable, visit));
    });
  }

  inCaptures({ captures }: Lambda): boolean {
    return captures.some((capture) => {
      const held = capture.initializer ? this.spots.heldBy(this.spots.bound.declared(capture)) : [];
      return held.some((spot) => isLeftBehind(spot, undefined)) || this.mayEnd(held, ANYWHERE);
    });
  }

  inTarget(target: Expression, value: Expression): boolean {
    const held = this.spots.keptAs(this.spots.bound.typeOf(target), false, value);
    return held.some((spot) => spot.isMortal && !this.lastsToTheEnd(spot)) || this.mayEnd(held, ANYWHERE);
  }

  inResult(visit: Visit<Return>): boolean {
    const { bound } = this.spots;
    const { value } = visit.node;
    if (!value) return false;
    const lambda = lambdaAround(visit);
    const isDeduced = lambda !== undefined || bound.returnType.kind === "unknown";
    const isReference = lambda ? lambda.returnType?.kind === "referenceType" : bound.returnsReference;
    const held = this.spots.keptAs(isDeduced ? bound.typeOf(value) : bound.returnType, isReference, value);
    // Who is given a lambda's result is not followed.
    return held.some((spot) => spot.isMortal || (lambda !== undefined && spot.isInElement));
  }

  inCall(visit: Visit<Call>): boolean {
    const { bound } = this.spots;
    const { node } = visit;
    const callee = bound.calleeOf(node);
    const [first] = node.arguments;
    switch (callee.kind) {
      case "containerMethod":
        if (callee.method?.action.kind === "insert" && holdsViews(callee.container)) return true;
        return HANDLE_RESULTS.has(callee.method?.result ?? "") && this.inOperand(visit);
      case "algorithm": {
        const hasCallback = first && callee.algorithm.parameters.includes("callback");
        const stretch: Stretch = (other) => other.first > visit.first && isWithin(other, visit);
        return hasCallback ? this.mayEnd(this.spots.behind(first), stretch) : false;
      }
      case "wrapperMethod":
        return callee.name === "reset" && this.isAliased(this.spots.behind(callee.receiver));
      default:
        return callee.kind === "function" && this.inOperand(visit);
    }
  }

  /** An operand is held while the rest of its statement runs. */
  inOperand(visit: Visit<Call | Subscript>): boolean {
    let whole: Visit = visit;
    const holders: Visit[] = [];
    for (; whole.parent && isOperation(whole.parent); whole = whole.parent) {
      // A call's object is not held once the call has begun, and an iterator is there to be given to a change.
      const { node } = whole.parent;
      if (node.kind === "call" && (node.callee === whole.node || this.takesPosition(node, visit.node)))
        holders.push(whole.parent);
    }
    if (whole === visit) return false;
    const { spots } = this;
    const { node } = visit;
    const invocation = spots.invocationAt(node);
    const isValue = node.kind === "call" && !invocation && spots.bound.typeOf(node).kind !== "container";
    const held = invocation ? spots.handedOutBy(invocation) : spots.of(node).concat(isValue ? spots.behind(node) : []);
    const stretch: Stretch = (other) =>
      isWithin(other, whole) && !isWithin(other, visit) && !holders.some(({ first }) => first === other.first);
    return this.mayEnd(held, stretch);
  }

  private takesPosition(call: Call, value: Expression): boolean {
    const { bound } = this.spots;
    const callee = bound.calleeOf(call);
    if (callee.kind === "algorithm") return call.arguments.includes(value) && bound.typeOf(value).kind === "iterator";
    return (
      callee.kind === "containerMethod" && callee.method?.parameters[callee.arguments.indexOf(value)] === "position"
    );
  }

  /** Whether a variable leads into one of these objects. */
  private isAliased(objects: readonly Spot[]): boolean {
    const { bound, inventory } = this.spots;
    const labels = objects.map(({ label }) => label);
    return inventory.variables.some(({ node }) =>
      this.spots.heldBy(bound.declared(node)).some(({ root }) => labels.includes(root.label)),
    );
  }

  /** A parameter, or a local of the outermost block. */
  private lastsToTheEnd({ root: { variable } }: Spot): boolean {
    const declaration = variable && this.spots.inventory.declarationOf(variable);
    return variable !== undefined && declaration?.parent?.parent?.parent === undefined;
  }

  /** From its declaration to its last use. */
  private lifeOf(variable: VariableSymbol, declaration: Visit): Stretch {
    const { bound, inventory } = this.spots;
    let { last } = declaration;
    for (const read of inventory.reads) {
      const { node } = read;
      if (node.kind !== "name" || node.name.parts[0]?.name !== variable.name || bound.variableOf(node) !== variable)
        continue;
      for (let outer: Visit | undefined = read; outer && !isWithin(declaration, outer); outer = outer.parent) {
        if (outer.node.kind === "lambda" || inventory.hasLabels) last = Infinity;
        else if (isLoop(outer.node) || isOperation(outer)) last = Math.max(last, outer.last);
      }
    }
    // The variable of a `for` is used again in each pass.
    const loop = declaration.parent?.parent;
    if (loop && isLoop(loop.node)) last = Math.max(last, loop.last);
    return stretchOf({ first: declaration.last + 1, last });
  }
}

/** It lies in a temporary, and not in the one that binding a reference to `bound` keeps alive. */
function isLeftBehind({ isMortal, root }: Spot, bound: Expression | undefined): boolean {
  let kept = bound;
  while (kept?.kind === "member" && !kept.arrow) kept = kept.object;
  return isMortal && root.temporary !== undefined && root.temporary !== kept;
}

function holdsViews(type: Type): boolean {
  return type.kind === "container" && (isView(type.element) || isView(type.key));
}

const OPERATIONS = new Set(
  "name member call subscript unary update binary assignment conditional cast braces new".split(" "),
);

function isOperation({ node }: Visit): boolean {
  return OPERATIONS.has(node.kind);
}

function lambdaAround({ parent }: Visit): Lambda | undefined {
  for (let outer = parent; outer; outer = outer.parent) if (outer.node.kind === "lambda") return outer.node;
  return undefined;
}

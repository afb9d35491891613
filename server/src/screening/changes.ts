/** What may change each container or variable of a function: its own code, and the functions that it calls. */
import { canWrite, leadsToChange } from "../flow/summaries";
import { append } from "../semantics/declarationIndex";
import type { Call } from "../syntax/tree";
import { type Range, type Visit, targetOf } from "./inventory";
import type { Spot } from "./spot";
import type { Invocation, Spots } from "./spots";

const CHANGING_ACTIONS = new Set("insert erase clear assign resize reserve shrink swap splice rearrange".split(" "));
const CHANGING_INTRINSICS = new Set(["move", "swap", "exchange", "inserter", "tie", "advance"]);

/** The label of a lambda's parameter, which stands for whatever it is called with. */
const ANY = "?";

export interface Change {
  visit: Visit;
  spot: Spot;
}

/** Picks the changes and calls that fall in a stretch of the function. */
export type Stretch = (visit: Visit) => boolean;

export class Changes {
  private cachedByLabel: Map<string, Change[]> | undefined;
  private cachedCalls: { visit: Visit; invocation: Invocation }[] | undefined;

  constructor(private readonly spots: Spots) {}

  get all(): Change[] {
    return [...this.byLabel.values()].flat();
  }

  /** Whether the function's own code changes what has that label. */
  touch(label: string, stretch: Stretch): boolean {
    const isInside = ({ visit }: Change): boolean => mayRunIn(stretch, visit);
    return this.byLabel.get(label)?.some(isInside) === true || this.byLabel.get(ANY)?.some(isInside) === true;
  }

  /** Whether a handle to this spot may die. */
  mayEnd(spot: Spot, stretch: Stretch): boolean {
    const { path } = spot;
    const innermost = path.findIndex(({ model }) => model);
    if (innermost < 0) return false;
    if (path.slice(innermost + 1).some(({ label }) => this.touch(label, stretch))) return true;
    return path.some((element) => this.mayEndInCallee(element, stretch));
  }

  private mayEndInCallee({ model, parent: container }: Spot, stretch: Stretch): boolean {
    if (!container || !model || model.layout === "fixed" || model.layout === "view") return false;
    const labels = container.path.map(({ label }) => label);
    const { root } = container;
    const isShared = !root.isMortal && !(root === container && root.variable?.storage === "parameter");
    const name = container.label === "second" ? (container.parent ?? container).name : container.name;
    return this.calls.some(({ visit, invocation }) => {
      if (!mayRunIn(stretch, visit) || !canWrite(invocation.symbol)) return false;
      const { symbol, receiver, arrow, values } = invocation;
      const objects = symbol.isMethod ? this.spots.ofReceiver(receiver, arrow) : [];
      const given = values.flatMap((value, index) => {
        const parameter = symbol.parameters[index];
        return parameter?.writable ? this.spots.keptAs(parameter.type, parameter.isReference, value) : [];
      });
      const isGiven =
        objects.some(({ label }) => label === container.label) || given.some(({ label }) => labels.includes(label));
      const isReached = isGiven || isShared || objects.some((object) => object.root.label === root.label);
      return isReached && leadsToChange(this.spots.callees, symbol, { name, model, isGiven });
    });
  }

  get calls(): { visit: Visit; invocation: Invocation }[] {
    const { calls, subscripts } = this.spots.inventory;
    return (this.cachedCalls ??= [...calls, ...subscripts].flatMap((visit) => {
      const invocation = this.spots.invocationAt(visit.node);
      return invocation ? { visit, invocation } : [];
    }));
  }

  private get byLabel(): Map<string, Change[]> {
    if (this.cachedByLabel) return this.cachedByLabel;
    const { spots } = this;
    const { bound, inventory } = spots;
    const byLabel = new Map<string, Change[]>();
    const note = (visit: Visit, changed: readonly Spot[]): void => {
      for (const spot of changed) {
        const declaration = spot.variable?.storage === "parameter" ? inventory.declarationOf(spot.variable) : undefined;
        append(byLabel, declaration && !spot.isMortal ? ANY : spot.label, { visit, spot });
      }
    };
    for (const visit of inventory.writes) note(visit, spots.of(targetOf(visit.node)));
    for (const visit of inventory.calls) note(visit, this.changedBy(visit.node));
    for (const visit of inventory.subscripts) {
      const type = bound.typeOf(visit.node.object);
      if (type.kind === "container" && type.model.shape === "map") note(visit, spots.of(visit.node.object));
    }
    for (const visit of inventory.binaries) {
      const { operator, left, right } = visit.node;
      if (operator === ">>") note(visit, spots.of(right));
      if (operator === "<<" && left.kind !== "binary" && bound.typeOf(left).kind === "container")
        note(visit, spots.of(left));
    }
    return (this.cachedByLabel = byLabel);
  }

  private changedBy(call: Call): readonly Spot[] {
    const { spots } = this;
    const callee = spots.bound.calleeOf(call);
    const [first] = call.arguments;
    if (callee.kind === "intrinsic" && CHANGING_INTRINSICS.has(callee.intrinsic))
      return call.arguments.flatMap((value) => spots.of(value));
    if (callee.kind === "algorithm" && callee.algorithm.effect && first)
      return spots.behind(first).flatMap(({ parent }) => parent ?? []);
    if (callee.kind === "wrapperMethod" && callee.name === "reset") return spots.behind(callee.receiver);
    const action = callee.kind === "containerMethod" ? callee.method?.action : undefined;
    if (callee.kind !== "containerMethod" || !action) return [];
    if (!CHANGING_ACTIONS.has(action.kind) && !(action.kind === "element" && action.missing === "inserts")) return [];
    const others = action.kind === "swap" || action.kind === "splice" ? callee.arguments : [];
    return spots.ofReceiver(callee.receiver, callee.arrow).concat(others.flatMap((value) => spots.of(value)));
  }
}

/** The body of a lambda that a variable holds may run anywhere. */
function mayRunIn(stretch: Stretch, visit: Visit): boolean {
  if (stretch(visit)) return true;
  for (let outer = visit.parent; outer; outer = outer.parent) {
    if (outer.node.kind === "lambda" && outer.parent?.node.kind === "variable") return true;
  }
  return false;
}

export function stretchOf(range: Range): Stretch {
  return ({ first }) => range.first <= first && first <= range.last;
}

import { lastName } from "../../semantics/declarationIndex";
import type { BoundFunction, FunctionDefinition, FunctionSymbol } from "../../semantics/model";
import { type Helper, helperOf } from "./helperText";

/** The way to other functions' bodies. It notes each, so that a result can be kept until one of them is edited. */
export class Callees {
  private readonly bodies = new Map<FunctionDefinition, BoundFunction>();
  private readonly helpers = new Map<FunctionSymbol, Helper | undefined>();

  get areUnchanged(): boolean {
    for (const [definition, bound] of this.bodies) if (definition.bind() !== bound) return false;
    for (const [symbol, helper] of this.helpers) if (helperOf(symbol) !== helper) return false;
    return true;
  }

  bind(definition: FunctionDefinition): BoundFunction {
    let bound = this.bodies.get(definition);
    if (!bound) this.bodies.set(definition, (bound = definition.bind()));
    return bound;
  }

  helperOf(symbol: FunctionSymbol): Helper | undefined {
    if (!this.helpers.has(symbol)) this.helpers.set(symbol, helperOf(symbol));
    return this.helpers.get(symbol);
  }

  /** The names of the functions, and the words of the bodies that were read. */
  get words(): (readonly string[])[] {
    const names = [...this.bodies.keys()].map(({ declaration }) => lastName(declaration.name));
    for (const { name } of this.helpers.keys()) names.push(name);
    return [[...new Set(names)], ...[...this.bodies.values()].map(({ body }) => body.words)];
  }

  include(others: Callees): void {
    others.bodies.forEach((bound, definition) => this.bodies.set(definition, bound));
    others.helpers.forEach((helper, symbol) => this.helpers.set(symbol, helper));
  }
}

export interface Kept<Result> {
  result: Result;
  callees: Callees;
}

/** Keeps a result for each function, for as long as its body and every body that it led into stand. */
export function keptPerFunction<Result>(
  compute: (bound: BoundFunction, callees: Callees) => Result,
): (bound: BoundFunction) => Kept<Result> {
  const known = new WeakMap<BoundFunction, Kept<Result>>();
  return (bound) => {
    let kept = known.get(bound);
    if (!kept?.callees.areUnchanged) {
      const callees = new Callees();
      known.set(bound, (kept = { result: compute(bound, callees), callees }));
    }
    return kept;
  };
}

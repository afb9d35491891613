/** The bodies that a call may run. */
import type { BoundFunction, ClassType, FunctionSymbol } from "../semantics/model";
import { classOfThis, derivesFrom } from "../semantics/types/types";
import type { Lambda } from "../syntax/tree";
import { type AccessPath, type CallSite, ELEMENT, type Holder, holderOf, isHolder } from "./accessPaths";
import { nameOf } from "./names";
import type { Reader } from "./reader";
import { type StoredValue, valuesPassedTo, valuesStoredIn } from "./storedValues";

export interface CallTarget {
  bound: BoundFunction;
  /** Set where it is a lambda in `bound`, and not that function itself. */
  lambda?: Lambda;
  /** For a stored callable: where it is stored, as `bound` would write that if it is a lambda. */
  stored?: StoredValue;
}

/** `isLikely` rules a function out by its name, before its body is read. `outer` holds the calling function's object. */
export function targetsOf(
  reader: Reader,
  site: CallSite,
  caller: BoundFunction,
  isLikely: (name: string) => boolean,
  outer?: Holder,
): CallTarget[] {
  const { dispatch, receiver } = site;
  const bodiesOf = (symbols: readonly FunctionSymbol[]): CallTarget[] =>
    symbols.flatMap((symbol) => {
      const bound = isLikely(symbol.name) ? reader.bodyOf(symbol) : undefined;
      return bound ? [{ bound }] : [];
    });
  switch (dispatch.kind) {
    case "static":
    case "constructor":
      return bodiesOf([dispatch.symbol]);
    case "virtual":
      return isLikely(dispatch.symbol.name) ? bodiesOf(implementationsOf(reader, dispatch)) : [];
    case "destructor":
      return bodiesOf(dispatch.isExact ? [dispatch.symbol] : implementationsOf(reader, dispatch));
    case "stored":
      return receiver
        .flatMap((path) => callablesAt(reader, path, caller, outer))
        .flatMap((stored): CallTarget[] => {
          const { source, bound } = stored;
          if (source.kind === "function") return bodiesOf([source.symbol]).map((target) => ({ ...target, stored }));
          const isLambda = source.kind === "lambda" && bound && isLikely(nameOf(bound));
          return isLambda ? [{ bound, lambda: source.lambda, stored }] : [];
        });
  }
}

export function implementationsOf(
  reader: Reader,
  { symbol, type }: { symbol: FunctionSymbol; type: ClassType },
): FunctionSymbol[] {
  const overriders = reader.shared(type.declaration, `overriders:${symbol.name}:${symbol.declaration.start}`, (own) =>
    own.overridersOf(symbol, type),
  );
  return [symbol, ...overriders];
}

/** A callable may be put into its own field, or with the struct that has that field into a container. */
function callablesAt(
  reader: Reader,
  { root, steps }: AccessPath,
  caller: BoundFunction,
  outer: Holder | undefined,
): readonly StoredValue[] {
  const holders = steps.filter(isHolder);
  if (holders.length === 0) return typeof root === "number" ? valuesPassedTo(reader, caller, root) : [];
  const own = holders.at(-1)!;
  const around = holders.at(-2);
  const isInElement = around && steps.slice(steps.indexOf(around)).includes(ELEMENT);
  const values = valuesStoredIn(reader, own, around ?? outer);
  return isInElement ? [...values, ...valuesStoredIn(reader, around, outer)] : values;
}

/**
 * Whether the object of a virtual call can be of a class that has this implementation. `shown`: such an object is put
 * where the call takes it from, or no other class has one. `excluded`: all that is put there is of other classes.
 */
export function plausibilityOf(
  reader: Reader,
  { dispatch, receiver }: CallSite,
  target: BoundFunction,
): "shown" | "possible" | "excluded" {
  if (dispatch.kind !== "virtual" && (dispatch.kind !== "destructor" || dispatch.isExact)) return "shown";
  const implementations = implementationsOf(reader, dispatch);
  const own = implementations.find((symbol) => symbol.owner?.declaration === classOfThis(target)?.declaration);
  const values = receiver.flatMap((path): readonly (StoredValue | undefined)[] => {
    const holder = holderOf(path);
    return holder ? valuesStoredIn(reader, holder) : [undefined];
  });
  const classes = values.map((value) => (value?.source.kind === "object" ? value.source.type : undefined));
  const runsTarget = (type: ClassType | undefined): boolean => {
    const inherited = implementations.filter(({ owner }) => type && owner && derivesFrom(type, owner));
    return (
      own !== undefined && inherited.includes(own) && inherited.every(({ owner }) => derivesFrom(own.owner!, owner!))
    );
  };
  if (classes.some(runsTarget)) return "shown";
  if (classes.length > 0 && classes.every((type) => type && derivesFrom(type, dispatch.type))) return "excluded";
  // A pure virtual method has no body.
  const [base, ...overriders] = implementations;
  const count = overriders.length + (base && reader.bodyOf(base) ? 1 : 0);
  return count === 1 ? "shown" : "possible";
}

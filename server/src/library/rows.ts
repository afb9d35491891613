/** The notation that the tables are written in. */
import type { Action, Method, MethodParameter, MethodResult } from "./model";

/** A parameter that ends in `?` may be left out, with all that follow it. */
export type Signature<Parameter extends string> = readonly (Parameter | `${Parameter}?`)[];

/** `names` are separated by spaces. Of two rows with one name, the earlier is tried first. */
export type MethodRow = readonly [
  names: string,
  parameters: Signature<MethodParameter>,
  action: Action,
  result: MethodResult | NonNullable<Method["makes"]>,
  since?: Method["since"],
];

export function words(names: string): string[] {
  return names.trim().split(/\s+/);
}

/** Each parameter list that a signature stands for, shortest first. */
export function parameterLists<Parameter extends string>(signature: Signature<Parameter>): Parameter[][] {
  const lists: Parameter[][] = [];
  const list: Parameter[] = [];
  for (const parameter of signature) {
    const isOptional = parameter.endsWith("?");
    if (isOptional) lists.push([...list]);
    list.push((isOptional ? parameter.slice(0, -1) : parameter) as Parameter);
  }
  return [...lists, list];
}

/** In every library these share a row with the method that gives a writable result. */
const CONST_ACCESSORS = new Set(
  words("cbegin cend crbegin crend cbefore_begin c_str constBegin constEnd constData constFirst constLast constFind"),
);

export function methodTable(rows: readonly MethodRow[]): Record<string, Method[]> {
  // No prototype: C++ code may well call a method named `toString` or `valueOf`.
  const table = Object.create(null) as Record<string, Method[]>;
  for (const [names, signature, action, result, since] of rows) {
    const gives = typeof result === "string" ? { result } : ({ result: "unknown", makes: result } as const);
    const overloads = parameterLists(signature).map((parameters): Method => ({
      parameters,
      action,
      ...gives,
      ...(since && { since }),
    }));
    for (const name of words(names))
      addOverloads(
        table,
        name,
        CONST_ACCESSORS.has(name) ? overloads.map((overload) => ({ ...overload, constResult: true })) : overloads,
      );
  }
  return table;
}

/** An overload that the table already has stays as it is. */
function addOverloads(table: Record<string, Method[]>, name: string, overloads: readonly Method[]): void {
  const known = table[name];
  const isNew = ({ parameters }: Method): boolean =>
    !known?.some((other) => other.parameters.join() === parameters.join());
  table[name] = known ? [...known, ...overloads.filter(isNew)] : [...overloads];
}

/** The same rows for a library that has them whatever the language standard, and has not caught up with C++23. */
export function inAnyStandard(rows: readonly MethodRow[]): MethodRow[] {
  return rows
    .filter(([, , , , since]) => since !== 23)
    .map(([names, parameters, action, result]) => [names, parameters, action, result]);
}

/** The rows less the methods of these names. */
export function without(names: string, rows: readonly MethodRow[]): MethodRow[] {
  const dropped = words(names);
  return rows.flatMap(([all, ...rest]): MethodRow[] => {
    const kept = words(all).filter((name) => !dropped.includes(name));
    return kept.length > 0 ? [[kept.join(" "), ...rest]] : [];
  });
}

/** Turns `{ kind: "a b" }` into entries from `a` and `b` to `kind`. */
export function byName<Kind extends string>(groups: Readonly<Record<Kind, string>>): [name: string, kind: Kind][] {
  return (Object.keys(groups) as Kind[]).flatMap((kind) =>
    words(groups[kind]).map((name): [string, Kind] => [name, kind]),
  );
}

type ActionOfKind<Kind extends Action["kind"]> = Extract<Action, { kind: Kind }>;

export function does(kind: Exclude<Action["kind"], "element" | "insert" | "erase">): Action {
  return { kind };
}

export const READ = does("read");

export function element(missing: ActionOfKind<"element">["missing"]): Action {
  return { kind: "element", missing };
}

export function insert(at: ActionOfKind<"insert">["at"]): Action {
  return { kind: "insert", at };
}

/** Any number of elements, which may be none. */
export function insertMany(at: ActionOfKind<"insert">["at"]): Action {
  return { kind: "insert", at, many: true };
}

export function erase(at: ActionOfKind<"erase">["at"]): Action {
  return { kind: "erase", at };
}

/** Any number of elements, which may be none. */
export function eraseMany(at: ActionOfKind<"erase">["at"]): Action {
  return { kind: "erase", at, many: true };
}

/** What the whole project puts into a field or passes to a parameter, traced back through setters and factories. */
import type { BoundFunction } from "../semantics/model";
import { type AccessPath, type Holder, atCall, holderOf, isSameHolder } from "./accessPaths";
import { eventKeysIn } from "./eventKeys";
import { MAX_MENTIONS, MAX_STORE_DEPTH } from "./limits";
import { nameOf } from "./names";
import type { Reader } from "./reader";
import { type Source, sourcesOf, together } from "./stores";

export interface StoredValue {
  source: Extract<Source, { kind: "lambda" | "function" | "this" | "object" | "unknown" }>;
  /** The function that it comes from. */
  bound: BoundFunction | undefined;
  /** Where it is put, as that function would write it. */
  target: AccessPath | undefined;
  /** The event keys in the call that stored it. */
  keys?: readonly string[];
}

const UNKNOWN_VALUES: readonly StoredValue[] = [{ source: { kind: "unknown" }, bound: undefined, target: undefined }];

/** `outer` holds the object that has the field. It narrows the search where the setter is widely used, as a signal's is. */
export function valuesStoredIn(reader: Reader, holder: Holder, outer?: Holder): readonly StoredValue[] {
  if (!holder.declaration) return UNKNOWN_VALUES;
  return reader.shared(holder.declaration, `stored:${outer?.name}`, (own) =>
    new Trace(own, outer).intoHolder(holder, 0),
  );
}

/** Each value's `target` is the object that the function was called on. */
export function valuesPassedTo(reader: Reader, bound: BoundFunction, index: number): readonly StoredValue[] {
  return reader.shared(bound, `passed:${index}`, (own) =>
    new Trace(own, undefined).intoParameter(bound, index, { root: "this", steps: [] }, 0),
  );
}

class Trace {
  private readonly holders = new Set<Holder["declaration"]>();

  constructor(
    private readonly reader: Reader,
    private readonly outer: Holder | undefined,
  ) {}

  intoHolder(holder: Holder, depth: number): readonly StoredValue[] {
    if (this.holders.has(holder.declaration)) return [];
    this.holders.add(holder.declaration);
    const bodies = this.bodiesMentioning(holder.name);
    if (!bodies) return UNKNOWN_VALUES;
    return bodies.flatMap((bound) =>
      this.reader.summaryOf(bound).stores.flatMap(({ target, values, slot }) => {
        if (!isSameHolder(holderOf(target)!, holder)) return [];
        const written = values.flatMap((value) => sourcesOf(value, bound));
        const sources = together(slot ? [{ kind: "function", symbol: slot }, ...written] : written);
        return sources.flatMap((source) => this.follow(source, bound, depth === 0 ? target : undefined, depth));
      }),
    );
  }

  intoParameter(
    callee: BoundFunction,
    index: number,
    target: AccessPath | undefined,
    depth: number,
  ): readonly StoredValue[] {
    const name = nameOf(callee);
    const callers = this.bodiesMentioning(name);
    const nearby = !callers && this.outer ? this.bodiesMentioning(this.outer.name) : undefined;
    const values = (callers ?? nearby ?? []).flatMap((bound) =>
      this.reader.summaryOf(bound).calls.flatMap((site) => {
        const { dispatch, operands } = site;
        const argument = operands[index];
        if (!argument || dispatch.kind === "stored" || dispatch.symbol.name !== name) return [];
        if (dispatch.kind !== "virtual" && this.reader.bodyOf(dispatch.symbol) !== callee) return [];
        const [only, more] = target ? atCall(target, site) : [];
        const keys = eventKeysIn(
          operands.map(({ node }) => node),
          bound,
        );
        return sourcesOf(argument.node, bound)
          .flatMap((source) => this.follow(source, bound, more ? undefined : only, depth))
          .map((value) => (value.keys?.length ? value : { ...value, keys }));
      }),
    );
    // With no caller in the project, it is called from outside.
    return callers && values.length > 0 ? values : [...values, ...UNKNOWN_VALUES];
  }

  private follow(
    source: Source,
    bound: BoundFunction,
    target: AccessPath | undefined,
    depth: number,
  ): readonly StoredValue[] {
    if (source.kind !== "parameter" && source.kind !== "holder" && source.kind !== "result")
      return [{ source, bound, target }];
    if (depth >= MAX_STORE_DEPTH) return UNKNOWN_VALUES;
    if (source.kind === "parameter") return this.intoParameter(bound, source.index, target, depth + 1);
    if (source.kind === "holder") return this.intoHolder(source.holder, depth + 1);
    const factory = source.symbol.isVirtual ? undefined : this.reader.bodyOf(source.symbol);
    if (!factory) return UNKNOWN_VALUES;
    const sources = this.reader.summaryOf(factory).returnedValues.flatMap((value) => sourcesOf(value, factory));
    return sources.flatMap((each) =>
      each.kind === "parameter" ? UNKNOWN_VALUES : this.follow(each, factory, undefined, depth + 1),
    );
  }

  private bodiesMentioning(word: string): BoundFunction[] | undefined {
    return this.reader.countMentions(word) > MAX_MENTIONS ? undefined : this.reader.bodiesMentioning(word);
  }
}

/**
 * Whether a call can lead to a change of one container. It starts from the container: few functions change a given
 * field, and the index says which names can lead to those.
 */
import type { ContainerModel } from "../library/model";
import type { BoundFunction, FunctionSymbol } from "../semantics/model";
import { remembered } from "../semantics/remembered";
import { within } from "../syntax/text";
import type { Node } from "../syntax/tree";
import {
  type AccessPath,
  type CallSite,
  type Holder,
  type Root,
  callsParameter,
  holderOf,
  isCallSite,
  isHolder,
  mayBeSameHolder,
} from "./accessPaths";
import { MAX_CALL_DEPTH, MAX_DYNAMIC_CALLS, MAX_FUNCTIONS_SEARCHED, MAX_MENTIONS, MAX_UNGUIDED_CALLS } from "./limits";
import { nameOf } from "./names";
import type { Reader } from "./reader";
import { Results } from "./results";
import type { ContainerChange } from "./summary";
import { type CallTarget, targetsOf } from "./targets";

/** A container, as a callee would come by it. */
export interface Subject {
  /** The fields and globals that hold it or refer to it. */
  holders: readonly Holder[];
  /** Those that hold the objects around it, which may be assigned as a whole. */
  outerHolders: readonly Holder[];
  model: ContainerModel;
}

/** The parameters, and `this`, that are the subject or hold it with no field in between. */
export type Aliases = readonly Root[];

/** How many more calls a chain may make, and how many of those through an override, a callback or a destructor. */
export interface Allowance {
  calls: number;
  dynamicCalls: number;
}

export const WHOLE_ALLOWANCE: Allowance = { calls: MAX_CALL_DEPTH, dynamicCalls: MAX_DYNAMIC_CALLS };

export interface ChangingTarget extends CallTarget {
  allowance: Allowance;
}

interface Visit {
  target: CallTarget;
  aliases: Aliases;
  /** The field that holds the target's object. */
  outer: Holder | undefined;
  allowance: Allowance;
  /** The fewest calls from it to a change, by name. */
  distance: number;
  unguided: number;
}

export class ChangeSearch {
  private readonly results: Results;
  private readonly changers: readonly string[];
  private readonly distances = new Map<string, number>();
  private readonly answers = new Map<object, Map<string, number | undefined>>();

  constructor(
    private readonly reader: Reader,

    private readonly subject: Subject,
  ) {
    this.results = new Results(reader);
    this.changers = subject.holders.flatMap((holder) => changersOf(reader, holder));
  }

  /** The targets of a call that may change the subject. Each may go one call further than the way that was found. */
  changingTargets(
    site: CallSite,
    caller: BoundFunction,
    aliases: Aliases,
    allowance: Allowance,
    outer: Holder | undefined,
  ): ChangingTarget[] {
    return this.visitsOf(site, caller, { aliases, outer, allowance, unguided: 0 }).flatMap((visit) => {
      const {
        target,
        allowance: { calls, dynamicCalls },
      } = visit;
      const answers = remembered(
        this.answers,
        target.lambda ?? target.bound,
        () => new Map<string, number | undefined>(),
      );
      const needed = remembered(answers, `${keyOf(visit)}:${calls}`, () => this.callsToChange(visit));
      return needed === undefined
        ? []
        : [{ ...target, allowance: { calls: Math.min(calls, needed + 1), dynamicCalls } }];
    });
  }

  /** Searches best first, by the distance between names. Nothing where no change is found. */
  private callsToChange(first: Visit): number | undefined {
    const pending = [first];
    const seen = new Map<object, Set<string>>();
    for (let count = 0; pending.length > 0 && count < MAX_FUNCTIONS_SEARCHED; count++) {
      const nearest = pending.reduce((best, each) => (each.distance < best.distance ? each : best));
      pending.splice(pending.indexOf(nearest), 1);
      const {
        target: { bound, lambda },
        aliases,
        allowance,
      } = nearest;
      const { changes, calls } = this.reader.summaryOf(bound);
      const isInside = ({ node }: { node: Node }): boolean => !lambda || within(node, lambda);
      if (changes.some((change) => isInside(change) && this.hits(change, aliases)))
        return first.allowance.calls - allowance.calls;
      for (const site of allowance.calls > 0 ? calls.filter(isInside) : []) {
        if (!lambda && callsParameter(site)) continue;
        const from = { ...nearest, aliases: this.aliasesAt(site, aliases), outer: this.outerAt(site, nearest.outer) };
        for (const visit of this.visitsOf(site, bound, from)) {
          const ways = remembered(seen, visit.target.lambda ?? visit.target.bound, () => new Set<string>());
          if (!ways.has(keyOf(visit))) pending.push(visit);
          ways.add(keyOf(visit));
        }
      }
    }
    return undefined;
  }

  private visitsOf(
    site: CallSite,
    caller: BoundFunction,
    { aliases, outer, allowance: before, unguided }: Omit<Visit, "target" | "distance">,
  ): Visit[] {
    const { kind } = site.dispatch;
    const isDynamic = kind !== "static" && kind !== "constructor";
    const allowance = { calls: before.calls - 1, dynamicCalls: before.dynamicCalls - Number(isDynamic) };
    if (allowance.calls < 0 || allowance.dynamicCalls < 0 || (aliases.length === 0 && this.changers.length === 0))
      return [];
    const isGuided = (name: string): boolean => aliases.length > 0 || this.distanceFrom(name) <= allowance.calls + 1;
    // No name leads to a stored callable or a destructor, so a few plain calls are searched for those.
    const mayGoUnguided =
      kind === "static" && allowance.dynamicCalls > 0 && allowance.calls > 0 && unguided < MAX_UNGUIDED_CALLS;
    const targets = targetsOf(this.reader, site, caller, (name) => mayGoUnguided || isGuided(name), outer);
    return targets.map((target) => {
      const name = nameOf(target.bound);
      return {
        target,
        aliases: target.lambda ? [] : aliases,
        outer: kind === "stored" ? undefined : outer,
        allowance,
        distance: aliases.length > 0 ? 0 : this.distanceFrom(name),
        unguided: isGuided(name) ? 0 : unguided + 1,
      };
    });
  }

  private distanceFrom(name: string): number {
    return remembered(this.distances, name, () => this.reader.callDistance(name, this.changers));
  }

  private hits({ path, model, invalidates }: ContainerChange, aliases: Aliases): boolean {
    const { subject } = this;
    const isAlike =
      !model || model === subject.model || [model, subject.model].some(({ library }) => library === "unknown");
    return (
      invalidates &&
      isAlike &&
      this.leadsTo([path], model ? subject.holders : [...subject.holders, ...subject.outerHolders], aliases)
    );
  }

  private leadsTo(paths: readonly AccessPath[], holders: readonly Holder[], aliases: Aliases): boolean {
    return this.results.resolved(paths).some((path) => {
      const holder = holderOf(path);
      return holder ? holders.some((each) => mayBeSameHolder(each, holder)) : aliases.includes(path.root);
    });
  }

  private aliasesAt({ dispatch, receiver, args }: CallSite, aliases: Aliases): Aliases {
    if (dispatch.kind === "stored" || dispatch.kind === "destructor") return [];
    const { parameters, owner } = dispatch.symbol;
    const isSubject = (paths: readonly AccessPath[]): boolean => this.leadsTo(paths, this.subject.holders, aliases);
    const passed: Root[] = [...args.keys()].filter(
      (index) => mayHoldContainer(parameters[index]) && isSubject(args[index] ?? []),
    );
    return owner &&
      owner.declaration.bases.length > 0 &&
      receiver.every(({ root }) => !isCallSite(root)) &&
      isSubject(receiver)
      ? [...passed, "this"]
      : passed;
  }

  private outerAt({ receiver: [path] }: CallSite, outer: Holder | undefined): Holder | undefined {
    const last = path?.steps.at(-1);
    return last === undefined && path?.root === "this" ? outer : last && isHolder(last) ? last : undefined;
  }
}

function keyOf({ aliases, outer, allowance }: Visit): string {
  return `${aliases.join()}:${outer?.name}:${allowance.dynamicCalls}`;
}

/** Whether a callee can change a container through the parameter, with no field in between. */
export function mayHoldContainer(parameter: FunctionSymbol["parameters"][number] | undefined): boolean {
  const type = parameter?.type.kind === "pointer" ? parameter.type.target : parameter?.type;
  return parameter?.writable === true && ["container", "unknown", "tuple"].includes(type?.kind ?? "");
}

/** The names of the functions that change the holder's container, or hand it to code that may. */
function changersOf(reader: Reader, holder: Holder): readonly string[] {
  // Any function that mentions it is one call from its name.
  if (!holder.declaration || reader.countMentions(holder.name) > MAX_MENTIONS) return [holder.name];
  return reader.shared(holder.declaration, "changers", (own) => {
    const isHeld = (path: AccessPath): boolean => {
      const last = holderOf(path);
      return last !== undefined && mayBeSameHolder(last, holder);
    };
    const names = own.bodiesMentioning(holder.name).flatMap((bound) => {
      const { changes, calls, returns } = own.summaryOf(bound);
      const isPassed = ({ dispatch, args }: CallSite): boolean =>
        dispatch.kind !== "stored" &&
        args.some((paths, index) => paths.some(isHeld) && mayHoldContainer(dispatch.symbol.parameters[index]));
      const result = bound.returnsReference
        ? bound.returnType
        : bound.returnType.kind === "pointer"
          ? bound.returnType.target
          : undefined;
      const isHandedOut = result?.kind === "container" && !result.isConst && returns.some(isHeld);
      const isChanger =
        changes.some(({ path, invalidates }) => invalidates && isHeld(path)) || calls.some(isPassed) || isHandedOut;
      return isChanger ? [nameOf(bound)] : [];
    });
    return [...new Set(names)];
  });
}

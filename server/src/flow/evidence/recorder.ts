/** Collects the facts. A node is run once for each path and pass, and each distinct fact about it is kept once. */
import type { BoundFunction } from "../../semantics/model";
import type { Loop, Node } from "../../syntax/tree";
import type { FunctionFacts, LoopFacts, Skip } from "../facts";

type Lists = Omit<FunctionFacts, "function" | "cutShort">;

export class Recorder {
  readonly facts: FunctionFacts;
  private readonly seen = new Map<Node, Map<string, unknown>>();
  private readonly ids = new Map<object, number>();

  constructor(bound: BoundFunction) {
    this.facts = {
      function: bound,
      changes: [],
      uses: [],
      accesses: [],
      underflows: [],
      skips: [],
      pairings: [],
      aliasedValues: [],
      lookups: [],
      removals: [],
      lostChanges: [],
      moves: [],
      loops: [],
      cutShort: false,
    };
  }

  /** Gives the fact that is kept: this one, or the earlier one with the same node and key. */
  add<List extends keyof Lists>(list: List, node: Node, key: string, fact: Lists[List][number]): Lists[List][number] {
    let known = this.seen.get(node);
    if (!known) this.seen.set(node, (known = new Map<string, unknown>()));
    const earlier = known.get(list + key) as Lists[List][number] | undefined;
    if (earlier) return earlier;
    known.set(list + key, fact);
    (this.facts[list] as Lists[List][number][]).push(fact);
    return fact;
  }

  /** A number for an object, to build keys from. */
  idOf(object: object | undefined): number {
    if (!object) return -1;
    if (!this.ids.has(object)) this.ids.set(object, this.ids.size);
    return this.ids.get(object) ?? -1;
  }

  addSkip(skip: Skip): void {
    this.add("skips", skip.node, `${this.idOf(skip.erase)}`, skip);
  }

  loop(node: Loop): LoopFacts {
    return this.add("loops", node, "", { node, walk: undefined, opaqueCalls: [] });
  }
}

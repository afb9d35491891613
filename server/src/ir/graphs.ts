import type { BoundFunction } from "../semantics/model";
import type { Lambda } from "../syntax/tree";
import type { Graph } from "./graph";
import { lower } from "./lower";

/** Lowers each body once, and keeps its graphs for as long as the body stands. */
export class Graphs {
  private readonly known = new WeakMap<BoundFunction, Map<Lambda | undefined, Graph>>();

  /** The graph of a function, or of a lambda in it. */
  of(bound: BoundFunction, lambda?: Lambda): Graph {
    let graphs = this.known.get(bound);
    if (!graphs) this.known.set(bound, (graphs = new Map<Lambda | undefined, Graph>()));
    let graph = graphs.get(lambda);
    if (!graph) graphs.set(lambda, (graph = lower(bound, lambda)));
    return graph;
  }
}

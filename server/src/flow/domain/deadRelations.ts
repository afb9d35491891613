import { MAX_EXCLUSIONS } from "../limits";
import { type Edge, Relations } from "./relations";
import type { State } from "./state";
import { type SymbolicValue, ZERO } from "./terms";
import { isCursor, isHandle } from "./values";

/** Drops the bounds on values that nothing holds any more, so that they do not crowd out those that matter. */
export function dropDeadRelations(state: State): void {
  const { relations, store } = state;
  if (relations.edges.length + relations.exclusions.length < MAX_EXCLUSIONS) return;
  const live = new Set<SymbolicValue>();
  for (const { value } of store.entries) {
    const terms = value.kind === "scalar" ? [value.term] : isCursor(value) ? [value.position] : [];
    const element = isHandle(value) ? value.target?.enclosingElement : undefined;
    for (const { symbolic } of element?.index ? [...terms, element.index] : terms)
      for (const each of [symbolic, ...symbolic.parts]) live.add(each);
  }
  // A value that is related to another one may be a link in a chain between two live ones.
  for (const { from, to } of relations.edges) if (from !== ZERO && to !== ZERO) live.add(from).add(to);
  const isDead = (value: SymbolicValue): boolean => value.isTransient && !live.has(value);
  const isKept = ({ from, to }: Edge): boolean => !isDead(from) && !isDead(to);
  if (relations.edges.every(isKept) && relations.exclusions.every(isKept)) return;
  state.relations = new Relations(relations.edges.filter(isKept), relations.exclusions.filter(isKept));
}

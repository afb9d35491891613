/** What lies behind a finding, read from the recorded facts. */
import type { Change, FunctionFacts, Move } from "../flow/facts";
import type { Finding } from "../rules/finding";
import type { Node, Span } from "../syntax/tree";
import { pathTo, walk } from "../syntax/walk";

/** The change that a finding blames, if it blames one. */
export function causeOf({ evidence }: Finding): Change | undefined {
  switch (evidence.kind) {
    case "use":
      return evidence.use.handle.death?.change;
    case "skip":
      return evidence.skip.erase;
    case "aliasedValue":
      return evidence.aliased.change;
    default:
      return undefined;
  }
}

/** The code that makes an access go wrong: the call that gave its iterator, and the test that shows the bad case. */
export function groundsOf({ evidence }: Finding): Node[] {
  return evidence.kind === "access"
    ? [evidence.access.origin?.node, evidence.access.test].flatMap((node) => node ?? [])
    : [];
}

/** Where a dead iterator got its value from another one that the same change invalidated: `it = next`. */
export function deadCopyOf({ evidence, facts }: Finding): Move | undefined {
  const change = evidence.kind === "use" ? evidence.use.handle.death?.change : undefined;
  if (!change || evidence.kind !== "use") return undefined;
  const ended = (move: Move): boolean =>
    change.affected.some(
      ({ variable, survives }) => !survives && move.to.kind === "variable" && variable === move.to.variable,
    );
  return facts.moves.find(
    (move) => move.variable === evidence.use.variable && move.node.start >= change.node.end && ended(move),
  );
}

/** The variables at a change's position that its code also names, as `it` in `v.erase(it)`. */
export function namedAt({ function: bound }: FunctionFacts, change: Change): Change["at"] {
  const named = new Set<unknown>();
  const node = pathTo(bound.body.block, change.node.start).find((step: Span) => step === change.node);
  if (node)
    walk(node, (part) => {
      if (part.kind === "name" || part.kind === "member") named.add(bound.variableOf(part));
    });
  return change.at.filter(({ variable }) => named.has(variable));
}

/** The analysis may reach one call in several states. This puts the one that invalidates the most handles first. */
export function widestFirst(changes: readonly Change[]): Change[] {
  const width = ({ growth, kind }: Change): number =>
    Number(growth === "possible") * 2 + Number(kind === "eraseMiddle" || kind === "insertMiddle");
  return changes.toSorted((a, b) => width(b) - width(a));
}

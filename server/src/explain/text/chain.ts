/** The calls through which a finding's change is made. */
import type { Finding } from "../../rules/finding";
import { assumedClause, calleeOf } from "../../rules/shared/chain";
import { causeOf } from "../causes";
import type { ChainPlace, Prose } from "../story";
import { joined, parseProse, prose } from "./prose";

/** Empty where the function makes the change itself. */
export function linksOf(finding: Finding): ChainPlace[] {
  return (causeOf(finding)?.calls ?? []).map((step) => {
    const { line, column } = step.file.positionAt(step.span.start);
    return { callee: parseProse(calleeOf(step)), path: step.file.path, line, column };
  });
}

/** "Through `Replica::probe` (replica.cpp:7) → `Cluster::expel` (cluster.cpp:8)." */
export function chainSentence(links: readonly ChainPlace[]): Prose {
  const parts = links.map((link) => prose`${link.callee} (${placeOfLink(link)})`);
  return prose`Through ${joined(parts, " → ")}.`;
}

export function placeOfLink({ path, line }: ChainPlace): string {
  return `${path.split(/[\\/]/).at(-1)}:${line}`;
}

/** What a finding takes for granted about its chain. */
export function assumedBy({ evidence, facts }: Finding): Prose | undefined {
  const death = evidence.kind === "use" ? evidence.use.handle.death : undefined;
  const assumption = death && assumedClause(facts, death);
  return assumption ? parseProse(assumption) : undefined;
}

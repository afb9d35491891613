/** The facts that concern one loop. */
import type { Change, ContainerInfo, FunctionFacts, LoopFacts, Move } from "../../flow/facts";
import { factsAt } from "../../analysis/analyseFile";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import { SEVERITIES, type Finding } from "../../rules/finding";
import { RULE_BY_ID } from "../../rules/index";
import { isLoop, nodesIn } from "../../rules/shared/nodes";
import type { SourceFile } from "../../syntax/sourceFile";
import { within } from "../../syntax/text";
import type { Loop, Span } from "../../syntax/tree";
import { causeOf, widestFirst } from "../causes";
import { covers, distinct } from "../text/source";
import { walkedBy, type Walk } from "./walkedContainer";

export interface Scene {
  file: SourceFile;
  facts: FunctionFacts;
  loop: Loop;
  /** Missing where the analysis never reached the loop. */
  loopFacts: LoopFacts | undefined;
  walk: Walk | undefined;
  /** The changes that run on a pass, one for each place and container. */
  changes: Change[];
  moves: Move[];
  /** The loop's findings, most severe first, suppressed ones included. */
  problems: Finding[];
  /** The hints that the user sees. */
  hints: Finding[];
  /** The problems that config or a comment hides. */
  silenced: Set<Finding>;
}

/** A loop that starts on the offset's line, so that a line number is enough to name it; else the innermost around it. */
export function loopAt(analysis: FileAnalysis, offset: number): { facts: FunctionFacts; loop: Loop } | undefined {
  const { file } = analysis.unit;
  const { line } = file.positionAt(offset);
  const lineEnd = file.text.indexOf("\n", offset);
  const bodies = analysis.unit.functions.flatMap(({ declaration }) => declaration.body ?? []);
  const body =
    bodies.findLast((span) => covers(span, offset)) ??
    bodies.find((span) => span.start >= offset && (lineEnd < 0 || span.start < lineEnd));
  const facts = body && factsAt(analysis, Math.max(offset, body.start));
  if (!facts) return undefined;
  const loops = loopsIn(facts);
  const around = loops.findLast((loop) => covers(loop, offset));
  const startsHere = (loop: Loop): boolean => file.positionAt(loop.start).line === line;
  const endsHere = (loop: Loop): boolean => file.positionAt(loop.end).line === line;
  const loop = around && startsHere(around) ? around : (loops.find(startsHere) ?? around ?? loops.find(endsHere));
  return loop && { facts, loop };
}

export function sceneOf(analysis: FileAnalysis, shown: readonly Finding[], facts: FunctionFacts, loop: Loop): Scene {
  const loopFacts = facts.loops.find(({ node }) => node === loop);
  const asShown = (finding: Finding): Finding | undefined =>
    shown.find(({ node, rule }) => node === finding.node && rule === finding.rule);
  const all = analysis.findings.filter((finding) => concerns(finding, loop));
  // A strict-only finding counts only where the user sees it.
  const problems = all.filter((finding) => !isHint(finding) && (!finding.strictOnly || asShown(finding)));
  problems.sort((a, b) => rank(b) - rank(a) || Number(!asShown(a)) - Number(!asShown(b)));
  const blamed = problems.flatMap((finding) => causeOf(finding) ?? []);
  const moves = distinct(
    facts.moves.filter((move) => repeats(loop, move.node)),
    (move) => move.node,
  );
  const changes = widestFirst([...blamed, ...facts.changes]).filter(
    (change) => repeats(loop, change.node) && change.action.kind !== "destroy",
  );
  return {
    file: analysis.unit.file,
    facts,
    loop,
    loopFacts,
    walk: walkedBy(facts, loop, moves),
    changes: distinct(changes, ({ node, container }) => `${node.start} ${node.end} ${container.id}`).sort(
      (a, b) => a.node.end - b.node.end,
    ),
    moves,
    problems,
    hints: all.filter((finding) => isHint(finding) && asShown(finding)),
    silenced: new Set(problems.filter((finding) => !asShown(finding))),
  };
}

/** The loop whose story tells this finding best. */
export function loopOfFinding(finding: Finding): Loop | undefined {
  const { evidence, facts } = finding;
  if (evidence.kind === "skip") return evidence.skip.loop;
  if (evidence.kind === "use" && evidence.use.hiddenIn && evidence.use.hiddenIn.kind !== "call")
    return evidence.use.hiddenIn;
  const loops = loopsIn(facts).filter((loop) => concerns(finding, loop));
  const container = containerOf(finding);
  const walks = (loop: Loop): boolean =>
    facts.loops.some(
      ({ node, walk }) => node === loop && container !== undefined && walk?.container.id === container.id,
    );
  const around = loops.filter((loop) => within(finding.node, loop));
  return around.findLast(walks) ?? around.at(-1) ?? loops.findLast(walks) ?? loops.at(-1);
}

/** The container that a finding is about. */
export function containerOf(finding: Finding): ContainerInfo | undefined {
  const { evidence } = finding;
  if (evidence.kind === "access") return evidence.access.container;
  if (evidence.kind === "underflow" && evidence.underflow.kind !== "countdown") return evidence.underflow.container;
  return causeOf(finding)?.container;
}

/** Whether code runs on each pass, and not just once in the header. */
export function repeats(loop: Loop, span: Span): boolean {
  if (loop.kind === "rangeFor") return within(span, loop.body);
  return within(span, loop) && !(loop.kind === "for" && loop.initializer && within(span, loop.initializer));
}

/** Whether a finding lies in the loop, or after it with its cause inside. */
function concerns(finding: Finding, loop: Loop): boolean {
  if (within(finding.node, loop)) return true;
  const cause = finding.evidence.kind === "access" ? finding.evidence.access.test : causeOf(finding)?.node;
  return cause !== undefined && repeats(loop, cause);
}

function isHint({ rule, severity }: Finding): boolean {
  return severity === "hint" || RULE_BY_ID[rule].family === "style";
}

function rank({ severity }: Finding): number {
  return SEVERITIES.indexOf(severity);
}

/** Outer loops come before those in them. */
export function loopsIn(facts: FunctionFacts): Loop[] {
  return nodesIn(facts.function.body.block).filter(isLoop);
}

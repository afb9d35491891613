import type { FixOptions } from "../fixes/fix";
import { fixesFor } from "../fixes/index";
import type { Change, FunctionFacts } from "../flow/facts";
import { factsAt } from "../rules/analyseFile";
import type { FileAnalysis } from "../rules/fileAnalysis";
import { FAMILY_OF_RULE, type Finding } from "../rules/finding";
import type { SourceFile } from "../syntax/sourceFile";
import type { Span } from "../syntax/tree";
import { pathTo } from "../syntax/walk";
import { fixedText } from "./fixedText";
import { effectOf, guaranteeOf } from "./guarantee";
import { handleHover } from "./handleHover";
import { causeOf, lessonOf } from "./lesson";
import { loopOfFinding } from "./loop/scene";
import { capitalised, code, joined, listed, parseProse, prose } from "./prose";
import { covers, distinct, linesOf, quote } from "./source";
import type { Hover, HoverBlock, HoverSection, Prose } from "./story";

/** These keep a hover from scrolling. */
const MOST_FINDINGS = 2;
const MOST_FIXED_LINES = 7;

export function hoverAt(
  analysis: FileAnalysis,
  findings: readonly Finding[],
  offset: number,
  options: FixOptions,
): Hover | undefined {
  const { file } = analysis.unit;
  const here = findings
    .filter((finding) => covers(finding.node, offset))
    .sort((a, b) => length(a.node) - length(b.node));
  if (here[0]) {
    const sections = distinct(here, (finding) => finding.rule).slice(0, MOST_FINDINGS);
    return { span: spanOf(here[0].node), sections: sections.map((finding) => findingSection(file, finding, options)) };
  }
  const facts = factsAt(analysis, offset);
  return facts && (handleHover(file, facts, offset) ?? changeHover(file, facts, analysis.findings, offset));
}

function findingSection(file: SourceFile, finding: Finding, options: FixOptions): HoverSection {
  const { headline, why, instead } = lessonOf(file, finding);
  const loop = FAMILY_OF_RULE[finding.rule] === "style" ? undefined : loopOfFinding(finding);
  return {
    title: capitalised(headline),
    blocks: [{ kind: "text", text: capitalised(why) }, ...correction(file, finding, instead, options)],
    rule: finding.rule,
    ...(loop && { loopOffset: loop.start }),
  };
}

/** The lines that the best fix rewrites, or advice where there is no fix. */
function correction(file: SourceFile, finding: Finding, instead: Prose, options: FixOptions): HoverBlock[] {
  const [fix] = fixesFor(finding, options);
  if (!fix) return [{ kind: "text", text: instead }];
  const { text, edited } = fixedText(file.text, fix, finding.facts.function.definition.declaration);
  const lines = distinct(
    edited.flatMap((span) => linesOf(text, span)),
    ({ line }) => line,
  );
  const [first] = edited;
  const last = edited.at(-1);
  if (!first || !last) return [{ kind: "text", text: instead }];
  const region = linesOf(text, { start: first.start, end: last.end });
  const changed = new Set(lines.map(({ line }) => line));
  const shown =
    region.length <= MOST_FIXED_LINES
      ? region
      : region.filter(({ line }) => changed.has(line)).slice(0, MOST_FIXED_LINES);
  const listing = shown.flatMap(({ line, text: source }, i) => {
    const cut = line !== (shown[i + 1]?.line ?? (region.at(-1)?.line ?? line) + 1) - 1;
    return cut ? [source, "// …"] : [source];
  });
  return [
    { kind: "text", text: prose`${fix.safe ? "Fix" : "Possible fix"}: ${parseProse(fix.title)}` },
    { kind: "code", code: listing.join("\n") },
  ];
}

function changeHover(
  file: SourceFile,
  facts: FunctionFacts,
  findings: readonly Finding[],
  offset: number,
): Hover | undefined {
  const path: Span[] = pathTo(facts.function.body.block, offset);
  const changes = facts.changes.filter((change) => change.action.kind !== "destroy" && path.includes(change.node));
  const [innermost] = changes.sort((a, b) => length(a.node) - length(b.node));
  if (!innermost) return undefined;
  const span = operatorSpan(file, facts, innermost);
  if (!covers(span, offset)) return undefined;
  const same = changes.filter((change) => change.node === innermost.node);
  const sections = distinct(same, (change) => change.container.id)
    .filter((change) => change.container.model.library !== "unknown" && change.action.kind !== "rearrange")
    .slice(0, MOST_FINDINGS)
    .map((change) =>
      changeSection(
        file,
        same.filter(({ container }) => container.id === change.container.id),
        change,
        findings,
      ),
    );
  return sections.length > 0 ? { span, sections } : undefined;
}

/** The part of a change that is not its operands: the called name, or the operator. */
function operatorSpan(file: SourceFile, facts: FunctionFacts, change: Change): Span {
  const node = pathTo(facts.function.body.block, change.node.start).find((candidate) => candidate === change.node);
  if (!node || node.fromMacro) return spanOf(change.node);
  switch (node.kind) {
    case "call": {
      const { callee } = node;
      const name = callee.kind === "member" ? file.text.lastIndexOf(callee.member.name, callee.end - 1) : -1;
      return { start: Math.max(name, callee.start), end: callee.end };
    }
    case "assignment":
      return { start: node.target.end, end: node.value.start };
    case "subscript":
      return { start: node.object.end, end: node.end };
    default:
      return spanOf(node);
  }
}

function changeSection(file: SourceFile, states: Change[], first: Change, findings: readonly Finding[]): HoverSection {
  // The analysis may reach one call in several states. The worst of them is the one to know.
  const change = states.find(({ growth }) => growth === "possible") ?? first;
  const affected = states.flatMap((state) => state.affected);
  const blamed = findings.flatMap((finding) =>
    finding.evidence.kind === "use" && causeOf(finding)?.node === change.node ? [finding.evidence.use.variable] : [],
  );
  const hit = new Set([...affected.filter(({ survives }) => !survives).map(({ variable }) => variable), ...blamed]);
  const spared = new Set(affected.map(({ variable }) => variable).filter((variable) => !hit.has(variable)));
  const names = (variables: typeof hit): Prose =>
    listed([...variables].map((variable) => (variable ? code(variable.name) : prose`the loop's hidden iterators`)));
  const here = joined([
    hit.size > 0 ? prose`Here it invalidates ${names(hit)}.` : [],
    spared.size > 0 ? prose`It spares ${names(spared)}.` : [],
  ]);
  const through = change.calls.length > 0 ? prose`It leads to a call of ${code(change.operation)}. ` : [];
  return {
    title: prose`${quote(file, change.node)} ${effectOf(change)}`,
    blocks: [prose`${through}${guaranteeOf(change)}`, here]
      .filter((text) => text.length > 0)
      .map((text) => ({ kind: "text", text })),
  };
}

function length(span: Span): number {
  return span.end - span.start;
}

function spanOf({ start, end }: Span): Span {
  return { start, end };
}

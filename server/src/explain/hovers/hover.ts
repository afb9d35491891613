import type { FixOptions } from "../../fixes/fix";
import { fixesFor } from "../../fixes/index";
import { factsAt } from "../../analysis/analyseFile";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Finding } from "../../rules/finding";
import { RULE_BY_ID } from "../../rules/index";
import type { SourceFile } from "../../syntax/sourceFile";
import { changeHover, handOverHover } from "./changeHover";
import { linksOf } from "../text/chain";
import { fixedText } from "../text/fixedText";
import { handleHover } from "./handleHover";
import { lessonOf } from "../lessons/lesson";
import { loopOfFinding } from "../loop/scene";
import { capitalised, parseProse, prose } from "../text/prose";
import { covers, distinct, lengthOf, linesOf, spanOf } from "../text/source";
import type { Hover, HoverBlock, HoverSection, Prose } from "../story";

/** Limits that keep a hover from scrolling. */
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
    .sort((a, b) => lengthOf(a.node) - lengthOf(b.node));
  if (here[0]) {
    const sections = distinct(here, (finding) => finding.rule).slice(0, MOST_FINDINGS);
    return { span: spanOf(here[0].node), sections: sections.map((finding) => findingSection(file, finding, options)) };
  }
  const facts = factsAt(analysis, offset);
  return (
    facts &&
    (handleHover(file, facts, offset) ??
      changeHover(file, facts, analysis.findings, offset) ??
      handOverHover(file, facts, offset))
  );
}

function findingSection(file: SourceFile, finding: Finding, options: FixOptions): HoverSection {
  const { headline, why, instead } = lessonOf(file, finding);
  const loop = RULE_BY_ID[finding.rule].family === "style" ? undefined : loopOfFinding(finding);
  const chain = linksOf(finding);
  return {
    title: capitalised(headline),
    blocks: [{ kind: "text", text: capitalised(why) }, ...correction(file, finding, instead, options)],
    ...(chain.length > 0 && { chain }),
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

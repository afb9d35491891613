/** What must hold of every explanation, whatever the code. */
import { explainLoop, hoverAt, inlayHints, type ExplainOptions } from "../../server/src/explain/index";
import { factsIn } from "../../server/src/analysis/analyseFile";
import { isLoop, nodesIn } from "../../server/src/rules/shared/nodes";
import { within } from "../../server/src/syntax/text";
import type { LoopStory, Picture, Verdict } from "../../server/src/explain/story";
import type { FileAnalysis } from "../../server/src/analysis/fileAnalysis";
import type { Finding } from "../../server/src/rules/finding";
import type { Loop } from "../../server/src/syntax/tree";
import { textOf } from "./text";

export interface Checked {
  analysis: FileAnalysis;
  findings: readonly Finding[];
  options: ExplainOptions;
}

/** The loops that the user wrote out, and that no macro holds. */
export function loopsOf({ analysis }: Checked): Loop[] {
  const loops = analysis.unit.functions.flatMap((definition) => nodesIn(definition.bind().body.block).filter(isLoop));
  return loops.filter((loop) => !loop.fromMacro);
}

export function storyAt({ analysis, findings, options }: Checked, loop: Loop) {
  return explainLoop(analysis, findings, loop.start, options);
}

function broken(rules: Record<string, unknown>): string[] {
  return Object.keys(rules).filter((name) => rules[name]);
}

/** The names of the invariants that a story breaks. */
export function flawsOfStory({ findings }: Checked, loop: Loop, story: LoopStory | undefined): string[] {
  if (!story) return ["has no story"];
  const { verdict, picture, paths, fix } = story;
  const inside = findings.filter(({ node, severity }) => severity !== "hint" && within(node, loop));
  const sure = ({ severity }: Finding) => severity === "warning" || severity === "error";
  const calm = verdict.kind === "safe" || verdict.kind === "unknown";
  return [
    ...broken({
      "is of another loop": story.loop.start !== loop.start,
      "plays a warning down": inside.some(sure) && verdict.kind !== "bug",
      "ignores a finding": inside.length > 0 && calm,
      "claims a bug with no warning": verdict.kind === "bug" && !findings.some(sure),
      "has a bad path and no finding": calm && paths.some(({ outcome }) => outcome === "bug"),
      "offers a fix with no finding": calm && fix,
      "has a bug on no path":
        verdict.kind === "bug" &&
        paths.length > 0 &&
        !story.morePaths &&
        paths.every(({ outcome }) => outcome === "fine"),
      "has no reason": verdict.reasons.length === 0,
      "has a hole in its words": hasHole({ ...story, source: [], fix: fix && { ...fix, source: [], edits: [] } }),
    }),
    ...(picture ? flawsOfPicture(picture, verdict) : []),
    ...(fix?.picture && fix.verdict ? flawsOfPicture(fix.picture, fix.verdict) : []),
  ];
}

function flawsOfPicture({ frames }: Picture, { kind }: Verdict): string[] {
  return broken({
    "has a picture with one step": frames.length < 2,
    "draws a failure with no finding":
      (kind === "safe" || kind === "unknown") && frames.some(({ tone }) => tone === "bad"),
    "draws success despite a finding": kind === "bug" && frames.at(-1)?.tone === "good",
    "draws an arrow to nowhere": frames.some(({ stores, arrows }) =>
      arrows.some(({ cell }) => !stores.some(({ cells }) => cells.some(({ id }) => id === cell))),
    ),
    "draws two arrows with one id": frames.some(
      ({ arrows }) => new Set(arrows.map(({ id }) => id)).size < arrows.length,
    ),
  });
}

/** Hovers on every finding, handle and change. */
export function flawsOfHovers({ analysis, findings, options }: Checked): string[] {
  const { file } = analysis.unit;
  const hover = (offset: number) => hoverAt(analysis, findings, offset, options);
  const at = (offset: number, flaws: string[]) => flaws.map((flaw) => `line ${file.positionAt(offset).line}: ${flaw}`);
  const onFindings = findings.flatMap(({ node }) => {
    const found = hover(node.start);
    return at(node.start, broken({ "names no rule": !found?.sections[0]?.rule, "has a hole": hasHole(found) }));
  });
  const elsewhere = factsIn(analysis, { start: 0, end: file.text.length })
    .flatMap(({ uses, changes }) => [...uses, ...changes])
    .flatMap(({ node }) => [node.start, file.text.indexOf("(", node.start) - 1])
    .filter((offset) => offset >= 0);
  const hints = inlayHints(analysis, { start: 0, end: file.text.length });
  return [
    ...onFindings,
    ...[...new Set(elsewhere)].flatMap((offset) => at(offset, broken({ "has a hole": hasHole(hover(offset)) }))),
    ...broken({ "an inlay hint has a hole": hasHole(hints) }),
  ];
}

/** A value that was missing or misprinted, or punctuation with nothing before it. */
function hasHole(value: unknown): boolean {
  const words = JSON.stringify(value ?? "", (key, part) =>
    key === "code" || key === "expansion" ? part && "x" : part,
  );
  return /\[object |NaN|(?<!is |are |therefore )\bundefined\b|``|\S {2}\S| [.,](\s|$)|[.,][.,]/.test(
    textOf(JSON.parse(words)),
  );
}

import { fixesFor } from "../../fixes/index";
import { factsAt } from "../../analysis/analyseFile";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { Finding } from "../../rules/finding";
import { within } from "../../syntax/text";
import type { Span } from "../../syntax/tree";
import { fixedText, hull, type FixedText } from "../text/fixedText";
import { adviceOf } from "./advice";
import { pathsOf } from "./paths";
import { routesOf } from "./routeFinder";
import { loopsIn, loopAt, sceneOf, type Scene } from "./scene";
import { verdictOf } from "./verdict";
import { expansionOf, titleOf, walkOf } from "./describeWalk";
import type { ExplainOptions } from "../options";
import { illustrate, illustrateReplacement, whenEmpty, type Illustration } from "../picture/illustrate";
import { prose } from "../text/prose";
import { covers, linesOf, placeOf } from "../text/source";
import type { LoopFix, LoopStory } from "../story";

/** Explains the loop that `loopAt` finds at the offset, if there is one. */
export function explainLoop(
  analysis: FileAnalysis,
  findings: readonly Finding[],
  offset: number,
  options: ExplainOptions,
): LoopStory | undefined {
  const found = loopAt(analysis, offset);
  if (!found) return undefined;
  const scene = sceneOf(analysis, findings, found.facts, found.loop);
  const { file, loop } = scene;
  const routes = routesOf(scene);
  const illustration = illustrate(scene, routes);
  const story: LoopStory = {
    path: file.path,
    loop: placeOf(file, loop),
    title: titleOf(scene),
    source: linesOf(file.text, shownSpan(scene)),
    verdict: verdictOf(scene, routes.routes),
    walk: walkOf(scene, routes.routes, whenEmpty(scene, routes)),
    ...(loop.kind === "rangeFor" && !loop.range.fromMacro && { expansion: expansionOf(scene, loop) }),
    ...pathsOf(scene, routes),
    ...(illustration && { picture: illustration.picture }),
    advice: adviceOf(scene, routes.routes, options),
  };
  // The fix comes last, because reanalysing the fixed text may shift the nodes of this analysis.
  const fix = fixOf(scene, illustration, options);
  return fix ? { ...story, fix } : story;
}

/** Lines further from the loop than this are not listed with it. */
const NEARBY_LINES = 6;

/** The loop, with the nearby lines where its worst finding starts and ends. */
function shownSpan({ file, facts, loop, problems }: Scene): Span {
  const [worst] = problems;
  const related = worst?.related.filter((place) => place.file === file).map(({ span }) => span) ?? [];
  const [first, last] = [file.positionAt(loop.start).line, file.positionAt(loop.end).line];
  const near = ({ start, end }: Span): boolean =>
    within({ start, end }, facts.function.body.block) &&
    file.positionAt(start).line >= first - NEARBY_LINES &&
    file.positionAt(end).line <= last + NEARBY_LINES;
  return hull(loop, (worst ? [worst.node, ...related] : []).filter(near));
}

function fixOf(scene: Scene, illustration: Illustration | undefined, options: ExplainOptions): LoopFix | undefined {
  const { file, facts, loop } = scene;
  for (const finding of scene.problems) {
    const [fix] = fixesFor(finding, options);
    if (!fix) continue;
    const fixed = fixedText(file.text, fix, facts.function.definition.declaration);
    const source = linesOf(fixed.text, hull(fixed.moved(shownSpan(scene)), fixed.edited));
    const region = fixed.moved(loop);
    const analysis = options.reanalyse?.(fixed.text);
    const findingsAfter = analysis?.findings.filter(({ strictOnly }) => !strictOnly || finding.strictOnly) ?? [];
    const { title, safe, edits } = fix;
    return {
      title,
      safe,
      edits,
      source,
      ...(analysis && afterFix(scene, analysis, findingsAfter, fixed, region, illustration)),
    };
  }
  return undefined;
}

function afterFix(
  { loopFacts }: Scene,
  analysis: FileAnalysis,
  findings: Finding[],
  fixed: FixedText,
  region: Span,
  before: Illustration | undefined,
): Partial<LoopFix> {
  const facts = factsAt(analysis, region.start);
  if (!facts) return {};
  const loop = loopsIn(facts).find(({ start }) => covers(region, start));
  if (loop) {
    const scene = sceneOf(analysis, findings, facts, loop);
    const routes = routesOf(scene);
    const picture = illustrate(scene, routes, before)?.picture;
    return { loopOffset: loop.start, verdict: verdictOf(scene, routes.routes), ...(picture && { picture }) };
  }
  // The call that replaces the loop still makes the calls that could not be followed.
  if (loopFacts?.opaqueCalls.length) return {};
  if (findings.some(({ node, severity }) => severity !== "hint" && within(node, hull(region, fixed.edited)))) return {};
  const picture = before && illustrateReplacement(analysis.unit.file, facts, region, before);
  const reasons = [
    { text: prose`The library does the walking, so your code holds no iterator while the container changes.` },
  ];
  return { verdict: { kind: "safe", headline: prose`The loop is gone`, reasons }, ...(picture && { picture }) };
}

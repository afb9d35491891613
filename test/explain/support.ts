import { explainLoop, hoverAt } from "../../server/src/explain/index";
import type { LoopStory } from "../../server/src/explain/story";
import type { Standard } from "../../server/src/fixes/fix";
import { analyseFile } from "../../server/src/analysis/analyseFile";
import { unitOf } from "../support/units";

/** Stands in a test's code where the cursor is. */
const CURSOR = "‸";

/** A file as the default profile shows it. */
export function checked(text: string, otherFiles: Record<string, string> = {}, standard?: Standard) {
  const reanalyse = (changed: string) => analyseFile(unitOf(changed, otherFiles));
  const analysis = reanalyse(text);
  const findings = analysis.findings.filter(({ strictOnly }) => !strictOnly);
  return { analysis, findings, options: { standard, reanalyse } };
}

/** The story of the loop at the cursor, or else of the first loop. */
export function storyOf(marked: string, standard?: Standard): LoopStory {
  const { analysis, findings, options } = checked(marked.replace(CURSOR, ""), {}, standard);
  const offset = marked.includes(CURSOR) ? marked.indexOf(CURSOR) : marked.search(/\b(for|while|do|foreach)\b/);
  const story = explainLoop(analysis, findings, offset, options);
  if (!story) throw new Error("There is no loop at the cursor");
  return story;
}

export function hoverOf(marked: string) {
  if (!marked.includes(CURSOR)) throw new Error("The code has no cursor");
  const { analysis, findings, options } = checked(marked.replace(CURSOR, ""));
  return hoverAt(analysis, findings, marked.indexOf(CURSOR), options);
}

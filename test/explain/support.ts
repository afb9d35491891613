import { explainLoop, hoverAt, plainText } from "../../server/src/explain/index";
import type { Frame, LoopStory } from "../../server/src/explain/story";
import type { Standard } from "../../server/src/fixes/fix";
import { analyseFile } from "../../server/src/rules/analyseFile";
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

const TEXT_KEYS = new Set(["title", "text", "headline", "caption", "legend", "code", "expansion", "trap", "tooltip"]);

/** Each sentence and sample in a hover, a story or a part of one, on a line of its own. */
export function textOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return "";
  return Object.entries(value)
    .map(([key, part]) => (!TEXT_KEYS.has(key) ? textOf(part) : typeof part === "string" ? part : plainText(part)))
    .filter(Boolean)
    .join("\n");
}

/** "A C D | it→C✕ end()→_": the elements, then each arrow. `_` is a place with no element, and `freed` is freed memory. */
export function stateOf({ stores, arrows }: Frame): string {
  const cells = stores.flatMap((store) => store.cells);
  const elements = cells.flatMap(({ state, element }) => (state === "live" ? [element!.label] : []));
  const pointers = arrows.map(({ label, cell, state }) => {
    const target = cells.find(({ id }) => id === cell)!;
    return `${label}→${target.state === "freed" ? "freed" : (target.element?.label ?? "_")}${state === "dead" ? "✕" : ""}`;
  });
  return [...elements, "|", ...pointers].join(" ");
}

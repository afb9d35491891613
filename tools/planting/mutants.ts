import { createHash } from "node:crypto";
import type { Parser } from "web-tree-sitter";
import { applyEdit } from "../mutation/edit";
import { Outline } from "./outline";
import { KINDS, type Plant, plantsIn } from "./plants";

/** Texts by path within a project, with `/` between folders. */
export type Texts = Record<string, string>;

export function plantsOf(parser: Parser, texts: Texts): Plant[] {
  const outline = new Outline(parser, texts);
  try {
    return plantsIn(outline);
  } finally {
    outline.delete();
  }
}

/** The files that a plant changes. */
export function planted(texts: Texts, { edits }: Plant): Texts {
  const changed: Texts = {};
  for (const edit of edits.toSorted((a, b) => b.start - a.start))
    changed[edit.file] = applyEdit(changed[edit.file] ?? texts[edit.file] ?? "", edit);
  return changed;
}

/** One plant of a kind for each loop, so that a loop that reaches much does not fill the sample. Ranked by a hash. */
export function sites<Each extends Plant>(plants: Each[], seed: number): Each[] {
  const hash = (...parts: unknown[]): string =>
    createHash("sha256")
      .update(JSON.stringify([seed, ...parts]))
      .digest("hex");
  const ranked = plants
    .map((plant) => {
      const site = hash(plant.kind, plant.file, plant.line);
      // The project's own routes are rare, and go before a planted one.
      return { plant, site, rank: `${site} ${Number(plant.route === "planted-global")} ${hash(site, plant.chain)}` };
    })
    .sort((a, b) => (a.rank < b.rank ? -1 : 1));
  const chosen = ranked.filter(({ site }, index) => site !== ranked[index - 1]?.site).map(({ plant }) => plant);
  return KINDS.flatMap((kind) => chosen.filter((plant) => plant.kind === kind));
}

/** Explanations as plain text. */
import { plainText } from "../../server/src/explain/text/prose";
import type { Snapshot } from "../../server/src/explain/story";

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
export function stateOf({ stores, arrows }: Snapshot): string {
  const cells = stores.flatMap((store) => store.cells);
  const elements = cells.flatMap(({ state, element }) => (state === "live" ? [element!.label] : []));
  const pointers = arrows.map(({ label, cell, state }) => {
    const target = cells.find(({ id }) => id === cell)!;
    return `${label}→${target.state === "freed" ? "freed" : (target.element?.label ?? "_")}${state === "dead" ? "✕" : ""}`;
  });
  return [...elements, "|", ...pointers].join(" ");
}

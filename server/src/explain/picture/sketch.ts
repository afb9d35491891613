import type { Cell, Snapshot } from "../story";

const CELL_WIDTH = 5;

/** A frame as lines of text: a row for each store, and a line for each arrow under it. */
export function sketchOf({ stores, arrows }: Snapshot): string[] {
  return stores.flatMap(({ cells, freed }) => {
    const row = cells.map(cellText).join("");
    const pointers = cells.flatMap((cell, column) => {
      const labels = arrows
        .filter((arrow) => arrow.cell === cell.id)
        .map(({ label, state }) => (state === "dead" ? `${label} (invalid)` : label));
      return labels.length > 0 ? [`${" ".repeat(column * CELL_WIDTH + 2)}^ ${labels.join(", ")}`] : [];
    });
    return [freed ? `${row}  freed` : row.trimEnd(), ...pointers];
  });
}

function cellText({ state, element }: Cell): string {
  if (state === "edge") return "  .  ";
  if (state === "freed") return "[xxx]";
  return `[ ${element?.label ?? " "}${element?.mark === "skipped" ? "!" : " "}]`;
}

import type { ChangeKind, Reach } from "../../../server/src/library/model";
import type { Trial } from "./trials";

/** A fate is one character for each old element: `.` lives, `x` is dead or moved, `-` is erased, `?` cannot be told. */
export interface Observation {
  index: number;
  sizeAfter: number;
  grew: boolean;
  references: string;
  /** One longer, for the end. */
  iterators: string;
}

export interface Comparison {
  /** What happened and the table does not say. */
  wrong: string[];
  /** Each claim that the run put to the test, and whether all that it ends did die. */
  claims: [claim: string, isBorneOut: boolean][];
}

function changesOf({ method: { action }, shrinks }: Trial, { index, references }: Observation): ChangeKind[] {
  const isPlaced = "at" in action && ["position", "range", "index"].includes(action.at);
  switch (action.kind) {
    case "insert":
      if (action.at === "front" || (isPlaced && index === 0)) return ["insertFront"];
      return [action.at === "back" || (isPlaced && index === references.length) ? "insertBack" : "insertMiddle"];
    case "erase":
      if (action.at === "front" || (isPlaced && index === 0)) return ["eraseFront"];
      return [action.at === "back" || (isPlaced && references.endsWith("-")) ? "eraseBack" : "eraseMiddle"];
    case "element":
      return ["insertMiddle"];
    case "resize":
      return [shrinks ? "eraseBack" : "insertBack"];
    case "clear":
    case "assign":
      return ["replace"];
    default:
      return [];
  }
}

/** Where the row says that exactly one element comes or goes. */
function wrongCount({ method: { action } }: Trial, { index, sizeAfter, references }: Observation): string[] {
  const size = references.length;
  if (action.kind === "clear") return sizeAfter === 0 ? [] : ["leaves elements"];
  if (action.kind === "insert") return action.many || sizeAfter === size + 1 ? [] : ["does not add one element"];
  if (action.kind !== "erase" || action.many) return [];
  const places: Record<string, number> = { front: 0, back: size - 1, afterPosition: index + 1 };
  const isRight = sizeAfter === size - 1 && references[places[action.at] ?? index] === "-";
  return isRight ? [] : ["does not erase just the element that it names"];
}

export function compare(trial: Trial, seen: Observation): Comparison {
  const { invalidation, name } = trial.model;
  const { references, iterators } = seen;
  const changes = [...changesOf(trial, seen), ...(seen.grew ? ["grow" as const] : [])];
  const position = references.includes("-") ? references.indexOf("-") : seen.index;
  const ends = (reach: Reach, element: number): boolean =>
    reach === "all" ||
    (reach === "fromPosition" && element >= position) ||
    (reach === "erased" && references[element] === "-");

  const handles = [
    ...Array.from(references, (fate, element) => ({ kind: "references" as const, fate, element })),
    ...Array.from(iterators.slice(0, -1), (fate, element) => ({ kind: "iterators" as const, fate, element })),
    { kind: "end" as const, fate: iterators.slice(-1), element: references.length },
  ].filter(({ fate }) => fate !== "?");

  const comparison: Comparison = { wrong: wrongCount(trial, seen), claims: [] };
  const explained = new Set<(typeof handles)[number]>();
  for (const change of changes) {
    const row = invalidation[change];
    for (const kind of ["references", "iterators", "end"] as const) {
      const ended = handles.filter(
        (handle) => handle.kind === kind && (kind === "end" ? row.end : ends(row[kind], handle.element)),
      );
      for (const handle of ended) explained.add(handle);
      // Growth would bear out any claim of the change that it comes with.
      const isTested = ended.length > 0 && (change === "grow" || !seen.grew);
      if (isTested) comparison.claims.push([`${name} ${change} ${kind}`, ended.every(({ fate }) => fate !== ".")]);
    }
  }
  const unexplained = handles.filter((handle) => handle.fate !== "." && !explained.has(handle));
  comparison.wrong.push(
    ...new Set(unexplained.map(({ kind }) => `${changes.join(" and ") || "no change"} ends ${kind}`)),
  );
  return comparison;
}

export function resultFits(said: Trial["method"]["result"], found: string): boolean {
  return said === "unknown" || said === found || (found === "number" && (said === "size" || said === "copy"));
}

/** Decides which paths are kept apart: those that differ in what a finding could rest on. */
import { join } from "./join";
import type { Frame } from "./frame";
import { Path } from "./path";
import { KEYS, type Place, SIZE } from "./places";
import type { State } from "./state";
import { ZERO, constant } from "./terms";
import { statusOf } from "./uses";
import { isHandle } from "./values";

const MAX_PATHS = 8;

/** Each level keeps fewer paths apart than the one before. */
export const Level = { flags: 0, bounds: 1, deaths: 2, none: 3 } as const;

export function signatureOf(frame: Frame, state: State, level: number): string {
  if (level >= Level.none) return "";
  const path = new Path(frame, state);
  const marks: string[] = [];
  for (const [place, value] of state.store) {
    let mark = "";
    if (isHandle(value)) {
      if (value.death) mark = `d${path.recorder.idOf(value.death.change)}${value.death.certain}`;
      else if (value.unset) mark = "u";
      else if (level <= Level.bounds && value.container)
        mark = `${statusOf(path, value)}${value.tested ? "" : value.origin?.kind}${value.container.container.id}`;
      else if (level <= Level.bounds && value.kind === "pointer" && value.origin) mark = "p";
    } else if (value.kind === "scalar" && level <= Level.bounds) {
      const isFlag = place.kind === "slot" || place.type?.kind === "bool";
      if (isFlag && level === Level.flags && value.term.unknown === ZERO) mark = value.term.offset === 0 ? "f" : "t";
      else if (place.parent?.label === KEYS && state.relations.less(constant(0), value.term)) mark = "k";
    }
    if (value.kind !== "closure" && value.advanced) mark += "a";
    if (mark) marks.push(`${place.initial.id}${mark}`);
  }
  if (level <= Level.bounds) {
    for (const container of frame.analysis.places.containers) {
      if (isShownEmpty(state, container.field(SIZE))) marks.push(`${container.initial.id}e`);
    }
  }
  return marks.sort().join();
}

/** That a loop made no pass does not count: nearly every loop could. */
function isShownEmpty(state: State, sizePlace: Place): boolean {
  const { term, since = 0 } = state.scalarAt(sizePlace);
  if (term.unknown === ZERO) return term.offset === 0 && state.skippedLoopAt < since;
  if (!state.relations.mentions(term.unknown) || !state.relations.atMost(term, constant(0))) return false;
  return state.relations.why(term, constant(0)).every(({ reason }) => (reason?.time ?? 0) > state.skippedLoopAt);
}

export function mergePaths(frame: Frame, states: State[], from: number = Level.flags): State[] {
  if (states.length < 2) return states;
  const groups = new Map<string, State>();
  for (const state of states) {
    const signature = signatureOf(frame, state, from);
    const other = groups.get(signature);
    groups.set(signature, other ? join(other, state) : state);
  }
  const merged = [...groups.values()];
  return merged.length > MAX_PATHS ? mergePaths(frame, merged, from + 1) : merged;
}

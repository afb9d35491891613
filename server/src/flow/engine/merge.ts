/** Decides which paths are kept apart: those that differ in what a finding could rest on. */
import { ANY_CONTAINER } from "../../ir/graph";
import { join } from "../domain/join";
import { KEYS, type Place, SIZE } from "../domain/places";
import type { HeldHandle, State } from "../domain/state";
import { type Term, ZERO, constant } from "../domain/terms";
import { type Handle, type Scalar, isAdvanced, isHandle, isUnset, ownerOf, traversedBy } from "../domain/values";
import { statusOf } from "../evidence/uses";
import { MAX_PATHS, MAX_STEPS_AT_FULL_PRECISION } from "../limits";
import { type Frame, ownFrame } from "./frame";
import { Path } from "./path";

/** Each level keeps fewer paths apart than the one before. */
export const Level = { flags: 0, bounds: 1, deaths: 2, none: 3 } as const;

/** A hash. Two paths that collide are merged, which only loses knowledge. */
export function signatureOf(frame: Frame, state: State, level: number): number {
  if (level >= Level.none) return 0;
  const path = new Path(frame, state);
  let signature = state.pendingSkip ? 1 : 0;
  for (const { place, value } of state.store.entries) {
    const mark =
      value.kind === "scalar"
        ? scalarMark(path, place, value, level)
        : isHandle(value)
          ? handleMark(path, value, level)
          : 0;
    if (mark !== 0) signature = (signature + hash(place, mark)) | 0;
  }
  if (level > Level.bounds || isDeepInChain(frame) || ownFrame(frame).graph.accessed.size === 0) return signature;
  for (const container of frame.analysis.places.containers) {
    if (isShownEmpty(path, container)) {
      const isBySkip = state.skippedLoopAt >= (state.scalarAt(container.field(SIZE)).since ?? Infinity);
      signature = (signature + hash(container, isBySkip ? -2 : -1)) | 0;
    }
  }
  return signature;
}

/** There, only deaths and the outcomes of conditions matter: no access is reported so far from its caller. */
export function isDeepInChain({ chain, depth, via }: Frame): boolean {
  return chain !== undefined && (depth > 1 || via !== "direct");
}

function hash(place: Place, mark: number): number {
  const mixed = Math.imul(place.initial.id ^ Math.imul(mark, 0x9e3779b1), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
}

const STATUSES = ["valid", "maybeEnd", "end", "unset", "unknown"];

function handleMark(path: Path, handle: Handle, level: number): number {
  const { death, origin } = handle;
  const container = traversedBy(handle);
  if (death) return -2 - 2 * path.recorder.idOf(death.change) - Number(death.certain);
  if (isUnset(handle)) return 1;
  if (isAdvanced(handle)) return 2;
  if (level > Level.bounds || isDeepInChain(path.frame)) return 0;
  // `flag ? a[i] : b[i]`: a later change to either container ends the handle on one path.
  const owner = container ? undefined : ownerOf(handle)?.container;
  if (owner) return 3 + 16 * (owner.id + 1);
  if (!container) return handle.kind === "pointer" && (origin || handle.target === path.analysis.places.self) ? 3 : 0;
  const isUntested =
    handle.kind === "iterator" &&
    !handle.tested &&
    (origin?.kind === "find" || origin?.kind === "bound" || origin?.kind === "erase");
  const status = statusOf(path, handle);
  return 4 + STATUSES.indexOf(status) + (isUntested && status === "maybeEnd" ? 8 : 0) + 16 * container.container.id;
}

function scalarMark(path: Path, place: Place, { term, advanced }: Scalar, level: number): number {
  const { frame, relations } = path;
  if (advanced) return 1;
  if (level > Level.bounds) return 0;
  const kind = place.kind === "variable" ? place.type?.kind : undefined;
  if (kind === "integer" && hasRunOut(path, term)) return 5;
  const isBit = level === Level.flags && term.symbolic === ZERO && (term.offset === 0 || term.offset === 1);
  if (isBit && (place.kind === "slot" || (kind === "bool" && ownFrame(frame).graph.accessed.size > 0)))
    return 2 + term.offset;
  const keyed = place.parent?.label === KEYS ? place.parent.parent : undefined;
  return keyed && isAccessed(frame, keyed, "searched") && relations.less(constant(0), term) ? 4 : 0;
}

/** A loop's test has found this index to be at the end of an accessed container. */
function hasRunOut({ frame, state, analysis }: Path, index: Term): boolean {
  if (!analysis.imprecision.headOf(index.symbolic) || frame.block.isLoopHead) return false;
  const exit = state.relations.edges.find(
    ({ to, limit, reason }) => to === index.symbolic && limit === index.offset && reason?.inLoop,
  );
  return (
    exit !== undefined &&
    analysis.places.containers.some(
      (container) => isAccessed(frame, container) && state.sizeOf(container).symbolic === exit.from,
    )
  );
}

/** Whether the analysed function accesses this container. Only then are its empty and non-empty paths kept apart. */
export function isAccessed(frame: Frame, place: Place, how: "accessed" | "searched" = "accessed"): boolean {
  const names = ownFrame(frame).graph[how];
  const name = place.kind === "pointee" ? (place.via?.label ?? ANY_CONTAINER) : place.label;
  return (
    names.has(name) ||
    (names.has(ANY_CONTAINER) && place.kind !== "variable" && place.container?.model.shape !== "string")
  );
}

/** Whether a finding is in the making: under a branch, an iterator is dead or at the end, or an accessed container is empty. */
export function isEndangered(path: Path): boolean {
  const { frame, state } = path;
  if (!state.guards.some(({ inLoop }) => !inLoop)) return false;
  const isLost = ({ place, value: handle }: HeldHandle): boolean =>
    place.variable?.name !== "" &&
    (handle.death !== undefined || (handle.origin?.kind !== "end" && statusOf(path, handle) === "end"));

  return (
    state.handles().some(isLost) || frame.analysis.places.containers.some((container) => isShownEmpty(path, container))
  );
}

/** Whether an accessed container is shown to be empty. A loop that makes no iteration does not count, as nearly any loop could. */
export function isShownEmpty({ frame, state }: Path, container: Place): boolean {
  if (!isAccessed(frame, container)) return false;
  const { term } = state.scalarAt(container.field(SIZE));
  if (term.symbolic === ZERO) return term.offset === 0;
  if (!state.relations.mentions(term.symbolic) || !state.relations.atMost(term, constant(0))) return false;
  return state.relations
    .why(term, constant(0))
    .every(({ reason }) => reason?.test && !reason.skips && reason.time > state.skippedLoopAt);
}

/** A function that has cost many times its own size goes on with fewer paths, and so gets to its end. */
export function levelOf(frame: Frame): number {
  const spent = frame.analysis.budget.ownSteps - MAX_STEPS_AT_FULL_PRECISION;
  const { size } = ownFrame(frame).graph;
  return spent > 8 * size ? Level.deaths : spent > 3 * size ? Level.bounds : Level.flags;
}

export function mergePaths(frame: Frame, states: State[], from = levelOf(frame)): State[] {
  if (states.length < 2) return states;
  const groups = new Map<number, State>();
  for (const state of states) {
    const signature = signatureOf(frame, state, from);
    const other = groups.get(signature);
    groups.set(signature, other ? join(other, state, frame.analysis.imprecision) : state);
  }
  const merged = [...groups.values()];
  return merged.length > MAX_PATHS ? mergePaths(frame, merged, from + 1) : merged;
}

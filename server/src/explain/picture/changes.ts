/** Applies a recorded change to the example, and invalidates handles as the library tables say. */
import type { Change } from "../../flow/facts";
import type { Invalidation, Reach } from "../../library/model";
import type { Node } from "../../syntax/tree";
import { effectOf } from "../text/guarantee";
import { code, joined, listed, prose } from "../text/prose";
import { quote } from "../text/source";
import type { Cell, Prose } from "../story";
import { signedValue } from "./integers";
import { Halt, isHandle, type Name, type Stage, type ExampleValue } from "./stage";

/** More elements would not fit the picture. */
const MOST_ELEMENTS = 10;

export interface Operands {
  /** The arguments, where the change is a direct call. */
  values: ExampleValue[];
  /** The position that the change must hit for the finding to happen, where the code does not say. */
  suspect: number | undefined;
  /** The loop's own position. */
  cursor: number | undefined;
}

/** Gives what the operation returns. */
export function actOut(stage: Stage, change: Change, operands: Operands): ExampleValue {
  const { action } = change;
  const { memory } = stage;
  switch (action.kind) {
    case "erase":
      return erase(stage, change, ...erasedRange(stage, change, operands));
    case "clear":
      return erase(stage, change, 0, memory.size);
    case "insert":
    case "element":
    case "resize":
      return insert(stage, change, insertPosition(stage, change, operands));
    case "assign": {
      const killed = kill(stage, change, change.invalidation, 0, memory.size);
      while (memory.size > 0) memory.erase(0);
      memory.insert(0);
      memory.insert(1);
      return tell(stage, change, prose`replaces all the elements with new ones.`, killed);
    }
    case "reserve":
    case "shrink": {
      const killed = kill(stage, change, change.invalidation, 0, 0);
      const growth = memory.grow();
      return tell(
        stage,
        change,
        growth ? prose`${growth.replace("a larger", "a new")}.` : prose`${effectOf(change)}.`,
        killed,
      );
    }
    case "rearrange":
      return undefined;
    default:
      throw new Halt();
  }
}

/** The position that an argument names. */
export function positionIn(stage: Stage, value: ExampleValue): number | undefined {
  if (value?.kind === "integer") return signedValue(value);
  return value && value.kind !== "bool" ? stage.memory.positionOf(value.cell) : undefined;
}

function erasedRange(stage: Stage, { action, at }: Change, { values, suspect, cursor }: Operands): [number, number] {
  const { size } = stage.memory;
  const where = "at" in action ? action.at : "key";
  if (where === "front") return [0, 1];
  if (where === "back") return [size - 1, size];
  const byPosition = where === "position" || where === "afterPosition" || where === "range" || where === "index";
  const given = byPosition || values[0]?.kind !== "integer" ? positionIn(stage, values[0]) : undefined;
  const named = at
    .map(({ variable, offset }) => (positionIn(stage, stage.values.get(variable)) ?? NaN) + offset)
    .find(Number.isFinite);
  const held = new Set([...stage.values.values()].map((value) => stage.targetOf(value)));
  const bystander =
    cursor !== undefined && !held.has(stage.memory.live[cursor])
      ? cursor
      : stage.memory.live.findLastIndex((cell) => !held.has(cell));
  const from = given ?? named ?? suspect ?? bystander;
  if (where === "afterPosition") return [from + 1, from + 2];
  if (where === "range") return [from, positionIn(stage, values[1]) ?? from + 1];
  const count = where === "index" && values[1]?.kind === "integer" ? values[1].value : 1;
  return [from, from < size ? Math.min(size, from + count) : from + 1];
}

function erase(stage: Stage, change: Change, from: number, to: number): ExampleValue {
  const { memory } = stage;
  if (from < 0 || to > memory.size || from > to) throw new OutOfRange(from);
  const gone = memory.labels(from, to);
  const later = memory.labels(to);
  const killed = kill(stage, change, change.invalidation, from, to);
  const { layout } = change.container.model;
  const cells = memory.live.slice(to);
  for (let count = to - from; count > 0; count--) memory.erase(from);
  const shifts = layout !== "unknown" && cells.some((cell, i) => cell !== memory.at(from + i));
  const names = words(gone) || "nothing";
  const what = shifts
    ? prose`removes ${names}, and ${words(later)} ${later.length === 1 ? "shifts" : "shift"} down to close the gap.`
    : layout === "list" || layout === "tree" || layout === "buckets"
      ? prose`unlinks ${names} and frees ${gone.length === 1 ? "its node" : "the nodes"}.`
      : prose`removes ${names}.`;
  tell(stage, change, what, killed);
  return stage.iteratorAt(from);
}

/** An erase at a position that holds no element. */
export class OutOfRange extends Error {
  constructor(readonly position: number) {
    super("No element to erase");
  }
}

function insertPosition(stage: Stage, { action, container }: Change, { values, cursor }: Operands): number {
  const { size } = stage.memory;
  const where = action.kind === "resize" ? "back" : "at" in action ? action.at : "key";
  if (where === "front") return 0;
  if (where === "back") return size;
  const given = where === "key" || container.model.key !== undefined ? undefined : positionIn(stage, values[0]);
  return Math.max(0, Math.min(size, given === undefined ? (cursor ?? 1) : given + (where === "afterPosition" ? 1 : 0)));
}

function insert(stage: Stage, change: Change, position: number): ExampleValue {
  const { memory } = stage;
  if (memory.size >= MOST_ELEMENTS) throw new Halt();
  const grows = change.growth === "possible" && memory.full;
  const inPlace = change.growth === "possible" && !grows && change.kind;
  const killed = kill(
    stage,
    change,
    inPlace ? change.container.model.invalidation[inPlace] : change.invalidation,
    position,
    position,
  );
  const growth = grows ? memory.grow() : undefined;
  const later = memory.labels(position);
  const next = memory.at(position);
  const cell = memory.insert(position);
  const label = cell.element?.label ?? "";
  const shifts = later.length > 0 && cell === next;
  const what = growth
    ? prose`finds no room, so it ${growth}. Then it adds ${label}.`
    : shifts
      ? prose`adds ${label}, and ${words(later)} ${later.length === 1 ? "shifts" : "shift"} up to make room.`
      : prose`adds ${label}, and moves no other element.`;
  tell(stage, change, what, killed);
  return change.action.kind === "insert" && (change.action.at === "position" || change.action.at === "afterPosition")
    ? { kind: "iterator", cell, reverse: false }
    : undefined;
}

/** Invalidates the handles that a change to the positions `from` up to `to` reaches. Call it before the memory changes. */
function kill(stage: Stage, change: Change, invalidation: Invalidation, from: number, to: number): Name[] {
  const reaches = (reach: Reach, position: number): boolean =>
    reach === "all" ||
    (reach === "fromPosition" && position >= from) ||
    (reach === "erased" && position >= from && position < to);
  const killed: Name[] = [];
  for (const [name, value] of stage.values) {
    if (!isHandle(value) || value.death) continue;
    const position = stage.positionOf(value);
    const isEnd = value.kind === "iterator" && position === stage.memory.size;
    const reach = value.kind === "iterator" ? invalidation.iterators : invalidation.references;
    const cell = stage.targetOf(value);
    if (!cell || !(isEnd ? invalidation.end : reaches(reach, position))) continue;
    stage.values.set(name, { ...value, death: { change, cell } });
    killed.push(name);
  }
  return killed;
}

function tell(stage: Stage, change: Change, what: Prose, killed: Name[]): undefined {
  const names = (some: Name[]): Prose => listed(some.map(({ name }) => code(name)));
  const spared = [...stage.values].flatMap(([name, value]) => (isHandle(value) && !value.death ? [name] : []));
  const caption = joined([
    prose`${quote(stage.file, change.node)}${change.calls.length > 0 ? prose` calls ${code(change.operation)}, which` : ""} ${what}`,
    killed.length > 0 ? prose`${names(killed)} ${killed.length === 1 ? "is" : "are"} now invalid.` : [],
    spared.length > 0 ? prose`${names(spared)} ${spared.length === 1 ? "stays" : "stay"} valid.` : [],
  ]);
  stage.record(caption, change.node, "change");
  return undefined;
}

/** `std::remove` and its kin: the kept elements move forward, and a leftover stays behind them. Gives the new end. */
export function packKeepers(stage: Stage, change: Change, position: number): ExampleValue {
  const { live } = stage.memory;
  const elements = live.flatMap(({ element }) => element ?? []);
  const [dropped] = elements.splice(position, 1);
  if (!dropped) throw new Halt();
  live.forEach((cell, i) => (cell.element = elements[i] ?? { label: "?", mark: "gone" }));
  const caption = prose`Suppose ${dropped.label} matches. ${code(change.operation)} moves the keepers forward over it in one sweep, and leaves a leftover at the back.`;
  stage.record(caption, change.node, "change");
  return stage.iteratorAt(elements.length);
}

/** The first half of "overwrite with the last element, and pop". */
export function exchange(stage: Stage, node: Node, target: Cell, source: Cell, overwrites: boolean): void {
  const [old, moved] = [target.element, source.element];
  if (!old || !moved || target === source || stage.rehearsing) return;
  target.element = moved;
  source.element = overwrites ? { label: "?", mark: "gone" } : old;
  const what = overwrites
    ? `overwrites ${old.label} with ${moved.label}, which makes the last slot a leftover`
    : `swaps ${old.label} and ${moved.label}`;
  stage.record(prose`${quote(stage.file, node)} ${what}.`, node, "change");
}

/** "B, C and D". */
export function words(labels: string[]): string {
  return listed(labels.map((label) => [label === "?" ? "the leftover" : label])).join("");
}

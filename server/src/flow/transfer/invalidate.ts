/** Applies one change of a container to the handles into it, as the library tables say. */
import { NOTHING } from "../../library/invalidation";
import type { ChangeKind, Invalidation, Reach } from "../../library/model";
import { isErasure, isInsertion } from "../../library/mutation";
import type { Node } from "../../syntax/tree";
import { CAPACITY, type Container, type Place, RESERVED, VERSION } from "../domain/places";
import { type Term, ZERO, constant, plus, sameTerm } from "../domain/terms";
import { type Handle, anchorOf, isCursor, ownerOf, traversedBy } from "../domain/values";
import { callsTo, ownFrame, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import type { Change, Death } from "../facts";
import { assumptionOf, isDeferred, isSure, refreshesCache, wasChosenBy } from "./calleeKills";
import { keepsSlots } from "./cursors";
import { keyPlaceOf } from "./keys";

export interface ChangeSpec {
  node: Node;
  operation: string;
  action: Change["action"];
  kind: ChangeKind | undefined;
  /** The size afterwards. */
  size: Term;
  /** Where it acts. */
  position?: Term;
  /** What it erases: an element, the one with a key, or all from `position` up to `until`. */
  element?: Place;
  key?: Term;
  until?: Term;
  /** It erases elements that it chooses itself. */
  chooses?: boolean;
  /** The call may well change nothing. */
  unsure?: boolean;
}

const REACHES: readonly Reach[] = ["none", "erased", "fromPosition", "all"];

export function invalidate(path: Path, container: Container, spec: ChangeSpec): Change {
  const { invalidation: table } = container.container.model;
  const own = spec.kind ? table[spec.kind] : NOTHING;
  const growth = growthOf(path, container, spec);
  const invalidation = growth === "possible" ? widest(own, table.grow) : own;
  const change = noteChange(path, container, spec, invalidation, growth);
  const isGuessed = hasRoughReserve(path, container, spec.size);

  path.state.updateHandles((handle, holder) => {
    const element = anchorOf(handle)?.elementOf(container) ?? handle.target?.elementOf(container);
    if (handle.death || (!element && traversedBy(handle) !== container)) return undefined;
    if (refreshesCache(path, container, spec.kind, handle) || isDeferred(path, container, handle)) return undefined;
    const direct = ownerOf(handle) === container;
    // A range-`for` also holds the end.
    const losesEnd =
      direct && holder.variable?.name === "" && invalidation.end && container.container.model.layout !== "buckets";
    const hit: Hit | undefined =
      hitBy(path, container, spec, direct ? invalidation : own, handle, element, direct) ??
      (losesEnd ? { how: "end", certain: true } : undefined);
    const byGrowth =
      !direct && !hit && growth === "possible" && table.grow.references === "all" && movesWithOwner(handle, element);
    const how = byGrowth ? "moved" : hit?.how;
    noteAffected(path, change, handle, holder, how === undefined);
    if (!how) return undefined;
    const isByGrowth =
      growth === "possible" && how !== "end" && !hitBy(path, container, spec, own, handle, element, direct);
    const certain =
      hit?.certain !== false && !spec.unsure && !(isByGrowth && isGuessed) && isSure(path, container, handle);
    return killed(handle, {
      change,
      how: isByGrowth ? "moved" : how,
      certain,
      assumes: assumptionOf(path),
      outer: !direct,
    });
  });
  return change;
}

export function killed(handle: Handle, death: Death): Handle {
  return handle.kind === "iterator" ? { ...handle, death, advanced: undefined } : { ...handle, death };
}

export function noteChange(
  path: Path,
  container: Container,
  { node, operation, action, kind, position }: Omit<ChangeSpec, "size">,
  invalidation: Invalidation,
  growth: Change["growth"] = "none",
): Change {
  const { frame, recorder } = path;
  const site = siteOf(frame, node);
  const name = container.namedBy ? recorder.idOf(container.namedBy) : container.path;
  const key = `${recorder.idOf(node)}:${name}:${growth}:${kind}`;
  const calls = callsTo(frame, node);
  const at = position && frame.isOwn ? variablesAt(path, container, position) : [];
  return recorder.add("changes", site, key, {
    node: site,
    calls,
    container: container.container,
    operation,
    action,
    kind,
    invalidation,
    growth,
    at,
    affected: [],
  });
}

export function noteAffected(
  path: Path,
  change: Change,
  { kind }: Handle,
  { variable }: Place,
  survives: boolean,
): void {
  const { graph, block } = ownFrame(path.frame);
  if (!variable || (graph.lastUse.get(variable) ?? -1) < block.index) return;
  const named = variable.name === "" ? undefined : variable;
  const known = change.affected.find((each) => each.variable === named);
  if (known) known.survives &&= survives;
  else change.affected.push({ variable: named, kind, survives });
}

function variablesAt(path: Path, container: Container, position: Term): Change["at"] {
  const at: Change["at"] = [];
  for (const { place, value } of path.state.store.entries) {
    const { variable } = place;
    if (!variable?.name || variable.storage === "global") continue;
    const isIndex =
      value.kind === "scalar" && variable.type.kind === "integer" && container.container.model.iterators === "random";
    const term = isIndex ? value.term : isCursor(value) && value.container === container ? value.position : undefined;
    const offset = term?.symbolic === position.symbolic ? position.offset - term.offset : Infinity;
    if (Math.abs(offset) <= 1) at.push({ variable, offset });
  }
  return at;
}

function widest(a: Invalidation, b: Invalidation): Invalidation {
  const wider = (x: Reach, y: Reach): Reach => (REACHES.indexOf(x) > REACHES.indexOf(y) ? x : y);
  return {
    iterators: wider(a.iterators, b.iterators),
    references: wider(a.references, b.references),
    end: a.end || b.end,
  };
}

function growthOf(path: Path, container: Container, { kind, size }: ChangeSpec): Change["growth"] {
  const { state, relations } = path;
  const { model, type } = container.container;
  const { grow } = model.invalidation;
  if (!isInsertion(kind) || (grow.iterators === "none" && grow.references === "none")) return "none";
  if (model.layout === "blocks") return "possible";
  const capacity = state.scalarAt(container.field(CAPACITY)).term;
  if (relations.atMost(size, capacity)) return "reserved";
  // Whoever reserves has counted, unless the path shows otherwise.
  const hasReserved =
    state.store.has(container.field(RESERVED)) &&
    !relations.less(capacity, size) &&
    !hasRoughReserve(path, container, size);
  const fitsInline = type.inlineCapacity !== undefined && relations.atMost(size, constant(type.inlineCapacity));
  return hasReserved || fitsInline ? "reserved" : "possible";
}

/** A constant `reserve` before a loop that runs until its work is done is a guess, and no count. */
function hasRoughReserve({ state, frame, relations }: Path, container: Container, size: Term): boolean {
  const capacity = state.scalarAt(container.field(CAPACITY)).term;
  const isOpenEnded = ownFrame(frame).block.loop?.kind === "while";
  return (
    isOpenEnded &&
    state.store.has(container.field(RESERVED)) &&
    capacity.symbolic === ZERO &&
    relations.most(size, capacity) === Infinity
  );
}

interface Hit {
  how: Death["how"];
  certain: boolean;
}

function hitBy(
  path: Path,
  container: Container,
  spec: ChangeSpec,
  invalidation: Invalidation,
  handle: Handle,
  element: Place | undefined,
  direct: boolean,
): Hit | undefined {
  const { relations } = path;
  const isIterator = direct && handle.kind === "iterator";
  const own = direct && isCursor(handle) ? handle.position : undefined;
  if (isIterator && own && relations.atMost(path.sizeOf(container), own)) {
    return invalidation.end ? { how: "end", certain: container.container.model.layout !== "buckets" } : undefined;
  }
  const reach = isIterator ? invalidation.iterators : invalidation.references;
  if (reach === "none") return undefined;
  const isErase = isErasure(spec.kind);
  const isNumbered =
    keepsSlots(container) || sameTerm(element?.version, path.state.scalarAt(container.field(VERSION)).term);
  const position = own ?? (isNumbered ? element?.index : undefined);
  const erased = isErase ? isErased(path, container, spec, element, position) : undefined;
  // An erase does not reallocate, so the pointer from `data()` stays valid.
  const isBuffer = direct && handle.kind === "pointer" && handle.origin?.kind === "data";
  if (isBuffer && isErase) return undefined;
  if (erased || spec.kind === "replace") return { how: "erased", certain: erased?.certain ?? true };
  if (reach === "erased") return undefined;
  if (reach === "fromPosition" && spec.position && position && relations.less(position, spec.position))
    return undefined;
  if (!direct && !movesWithOwner(handle, element)) return undefined;
  // `v.erase(v.begin() + i)` spares a reference before `i`. Where the order is unknown, the death is not certain.
  const isBehind = reach === "all" || (spec.position && position && relations.atMost(spec.position, position));
  const isChosen = spec.position === undefined || isIterator;
  return { how: spec.kind === "grow" ? "moved" : "shifted", certain: isBehind === true || isChosen };
}

function isErased(
  path: Path,
  container: Container,
  spec: ChangeSpec,
  element: Place | undefined,
  position: Term | undefined,
): { certain: boolean } | undefined {
  const { relations, state } = path;
  const key = element && state.scalarAt(keyPlaceOf(container, element)).term;
  if (element && element === spec.element) return { certain: true };
  if (spec.key && key && relations.equal(key, spec.key)) return { certain: true };
  if (spec.chooses) return element && wasChosenBy(path, element, spec.key) ? { certain: false } : undefined;
  if (!spec.position || !position || !relations.atMost(spec.position, position)) return undefined;
  return relations.less(position, spec.until ?? plus(spec.position, 1)) ? { certain: true } : undefined;
}

/** Whether a handle into a nested container dies when its element moves. A moved vector keeps its buffer, so mostly not. */
function movesWithOwner(handle: Handle, element: Place | undefined): boolean {
  let inner = ownerOf(handle);
  for (; inner && element && inner.isWithin(element); inner = inner.enclosingElement?.owner) {
    if (inner.container?.model.handlesFollowMove) return false;
  }
  return true;
}

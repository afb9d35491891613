/** How far a change that a callee makes counts against a handle of its caller. */
import { type Holder, isSameHolder } from "../../effects/accessPaths";
import { MAX_MENTIONS } from "../../effects/limits";
import { nameOf } from "../../effects/names";
import type { Summary } from "../../effects/summary";
import type { ChangeKind } from "../../library/model";
import type { Container, Place } from "../domain/places";
import { type SymbolicValue, type Term, ZERO } from "../domain/terms";
import type { Handle } from "../domain/values";
import { type Frame, firstCallee, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import type { Death } from "../facts";

/** The outermost callee, if the handle is older than that call. */
function calleeAfter({ frame }: Path, { since }: Handle): Frame | undefined {
  const callee = firstCallee(frame);
  return callee && since <= callee.enteredAt ? callee : undefined;
}

function calleesOf(frame: Frame): Frame[] {
  return frame.isOwn || !frame.caller ? [] : [frame, ...calleesOf(frame.caller.frame)];
}

function isBehindFlag({ state }: Path, callee: Frame, container: Container): boolean {
  // `if (path_.empty()) init();` tests a flag too.
  const isOther = (sized: Place | undefined): boolean => sized?.declared !== undefined && !container.isWithin(sized);
  return state.guards.some(({ depth, isHidden, sized }) => depth >= callee.depth && (isHidden || isOther(sized)));
}

export function assumptionOf({ state: { speculation } }: Path): Death["assumes"] {
  return speculation === "nothing" ? undefined : speculation;
}

/** A kill in a callee is sure unless the chain is assumed, or the kill hangs on the callee's own state. */
export function isSure(path: Path, container: Container, handle: Handle): boolean {
  const callee = calleeAfter(path, handle);
  return !assumptionOf(path) && !(callee && isBehindFlag(path, callee, container));
}

/** A getter that rebuilds what it has handed out, in a `const` method or behind a flag, is keeping a cache. */
export function refreshesCache(
  path: Path,
  container: Container,
  kind: ChangeKind | undefined,
  handle: Handle,
): boolean {
  const callee = calleeAfter(path, handle);
  if (!callee) return false;
  const isInConstMethod = ({ bound, self }: Frame): boolean =>
    bound !== path.analysis.bound && bound.definition.declaration.isConst && container.isWithin(self);
  if (calleesOf(path.frame).some(isInConstMethod)) return true;
  return kind === "replace" && isBehindFlag(path, callee, container) && handle.origin?.inCallee === true;
}

/**
 * `if (dispatching_) pending_.push_back(x); else items_.erase(x);` defers the change while the owner walks its items. The
 * flag's value is often lost by then, so it is enough that the change hangs on a flag or a counter of the owner.
 */
export function isDeferred(path: Path, container: Container, handle: Handle): boolean {
  const callee = calleeAfter(path, handle);
  if (!callee) return false;
  const {
    frame,
    relations,
    analysis: { effects, bound },
  } = path;
  const isOwner = (object: Place): boolean => container.isWithin(frame.chain?.aliases.get(object)?.place ?? object);
  return [...relations.edges, ...relations.exclusions].some(({ from, to, reason }) => {
    const { declared, parent } =
      (from === ZERO ? to : to === ZERO ? from : undefined)?.home ?? flagHolding(path, from === ZERO ? to : from) ?? {};
    const isFlag = declared?.type.kind === "bool" || declared?.type.kind === "integer";
    if (!reason || reason.time < callee.enteredAt || !isFlag || !parent || !isOwner(parent)) return false;
    const sets = ({ writes }: Summary): boolean => writes.some((written) => isSameHolder(written, declared));
    return effects.reaches(bound, 0, sets) || isSetByGuardObject(path, sets) || isSetByCaller(path, declared, sets);
  });
}

/** The field in which the path has stored this value, as `++depth_` does. */
function flagHolding({ state }: Path, symbolic: SymbolicValue): Place | undefined {
  return state.store.entries.find(
    ({ place, value }) => place.declared && value.kind === "scalar" && value.term.symbolic === symbolic,
  )?.place;
}

/** `void update() { busy_ = true; updateAll(); busy_ = false; }`, where `updateAll` is the analysed function. */
function isSetByCaller(
  {
    analysis: {
      effects: { reader },
      bound,
    },
  }: Path,
  flag: Holder,
  sets: (summary: Summary) => boolean,
): boolean {
  if (reader.countMentions(flag.name) > MAX_MENTIONS) return true;
  const own = [nameOf(bound)];
  return reader
    .bodiesMentioning(flag.name)
    .some((other) => sets(reader.summaryOf(other)) && reader.callDistance(nameOf(other), own) <= 2);
}

/** `DispatchScope scope(*this);` or `beginUpdate();`: a constructor, or a call with no arguments, sets it. */
function isSetByGuardObject(
  { analysis: { effects, bound }, frame }: Path,
  sets: (summary: Summary) => boolean,
): boolean {
  const { start } = siteOf(frame, frame.bound.body.block);
  return effects.reader.summaryOf(bound).calls.some(({ node, dispatch, operands }) => {
    const isCandidate = dispatch.kind === "constructor" || (dispatch.kind === "static" && operands.length === 0);
    return isCandidate && node.end <= start && effects.reaches(effects.bodyOf(dispatch.symbol), 1, sets);
  });
}

/** Whether a callee's erase was told what to take by something that came from this element, such as its id. */
export function wasChosenBy(path: Path, element: Place, key: Term | undefined): boolean {
  const identity = path.state.identityOf(element);
  const comesFrom = ({ symbolic }: Term): boolean =>
    symbolic.isDerivedFrom(identity) || symbolic.home?.isReachedFrom(element) === true;
  if (key && comesFrom(key)) return true;
  for (let frame: Frame | undefined = path.frame; frame; frame = frame.caller?.frame) {
    if (frame.args.some(({ term, place }) => comesFrom(term) || place?.isReachedFrom(element))) return true;
    // An element's own method, such as its destructor, erases what a predicate or a search picks.
    if (!key && !frame.isOwn && frame.self.isReachedFrom(element)) return true;
  }
  return false;
}

/** Records each use of a handle, with what the path knows of it. */
import { sameExpression } from "../../semantics/bodies/sameExpression";
import type { VariableSymbol } from "../../semantics/model";
import type { Call, Expression, Loop, Node } from "../../syntax/tree";
import { type Container, type Place, areDistinct } from "../domain/places";
import { ZERO, constant } from "../domain/terms";
import {
  type Handle,
  type Value,
  isCursor,
  isHandle,
  isReverse,
  isUnset,
  ownerOf,
  traversedBy,
} from "../domain/values";
import { firstCallee, siteOf } from "../engine/frame";
import type { Path } from "../engine/path";
import type { HandleFact, HandleUse, Pairing, UseKind } from "../facts";

export interface UseSite {
  node: Expression;
  operation: Node;
  use: UseKind;
  hiddenIn?: Loop | Call;
}

export function noteUse(path: Path, handle: Value, { node, operation, use, hiddenIn }: UseSite): void {
  if (!isHandle(handle)) return;
  const { frame, state, recorder } = path;
  const isBad = handle.death !== undefined || isUnset(handle);
  if (!isBad && !traversedBy(handle) && !handle.origin) return;
  // What a callee does with its own handles is reported when the callee is analysed.
  const callee = firstCallee(frame);
  if (callee && !(isBad && handle.since < callee.enteredAt)) return;

  const fact = handleFact(path, handle);
  const site = siteOf(frame, node);
  const variable: VariableSymbol | undefined = callee || hiddenIn ? undefined : path.variableOf(node);
  const skipsLoop = isUnset(handle) && state.skippedLoopAt > handle.since;
  const key = `${use}${fact.status}${recorder.idOf(handle.death?.change)}${handle.death?.certain}${skipsLoop}`;
  const record: HandleUse = {
    node: site,
    operation: siteOf(frame, operation),
    use,
    variable,
    hiddenIn: callee ? undefined : hiddenIn,
    inCallee: callee && { file: frame.bound.definition.file, span: operation },
    handle: fact,
    skipsLoop,
  };
  recorder.add("uses", site, key, record);
}

function handleFact(path: Path, handle: Handle): HandleFact {
  const container = ownerOf(handle)?.container;
  const { kind, origin, death } = handle;
  const status = statusOf(path, handle);
  return {
    kind,
    container: container ?? death?.change.container,
    origin,
    reverse: isReverse(handle),
    status,
    death,
  };
}

export function statusOf(path: Path, handle: Handle): HandleFact["status"] {
  if (handle.death) return "dead";
  if (isUnset(handle)) return "unset";
  if (handle.kind !== "iterator") return "valid";
  if (!isCursor(handle)) return "unknown";
  const size = path.sizeOf(handle.container);
  const [low, high] = handle.reverse ? [constant(0), handle.position] : [handle.position, size];
  if (path.relations.less(low, high)) return "valid";
  if (path.relations.atMost(high, low)) return "end";
  return handle.adopted ? "unknown" : "maybeEnd";
}

interface Side {
  node: Node;
  container: Container;
}

/** Notes that two things must belong to one container. */
export function notePairing(
  path: Path,
  node: Node,
  use: Pairing["use"],
  left: Side,
  right: Side,
  backwards = false,
): void {
  // If one expression gave two places, the analysis lost track between them. Temporaries really are two objects.
  const isLost =
    left.container !== right.container &&
    areNamedAlike(path, left.container, right.container) &&
    left.container.root.kind !== "temporary";
  if (!path.frame.isOwn || isLost) return;
  const [a, b] = [left.container, right.container];
  const areSiblings = a !== b && !isMismatch(a, b) && (areOtherElements(path, a, b) || areOtherArguments(a, b));
  if (a !== b && !areSiblings && !isMismatch(a, b)) return;
  const relation = a !== b ? "distinct" : backwards ? "backwards" : "same";
  path.recorder.add("pairings", node, `${relation}${path.recorder.idOf(left.node)}`, {
    node,
    use,
    left: { node: left.node, container: a.container },
    right: { node: right.node, container: b.container },
    relation,
    mayCoincide: areSiblings,
    temporaries: a.root.kind === "temporary" && b.root.kind === "temporary",
  });
}

function areNamedAlike({ analysis }: Path, a: Container, b: Container): boolean {
  return a.namedBy && b.namedBy ? sameExpression(analysis.bound, a.namedBy, b.namedBy) : a.path === b.path;
}

function isMismatch(a: Container, b: Container): boolean {
  const models = [a.container.model, b.container.model];
  // Two views may show the same elements, and a type that is out of sight may be one.
  if (models.some(({ layout }) => layout === "view" || layout === "unknown")) return false;
  if (
    models.some(({ implicitlyShared }) => implicitlyShared) &&
    [a, b].some(({ root }) => root.kind === "temporary" && !root.isUnshared)
  )
    return false;
  // Two parameters may alias, but a function that mixes their iterators is wrong for every other caller.
  const isGiven = ({ root }: Container): boolean => root.via?.variable?.storage === "parameter" || !root.pointer;
  return (
    areDistinct(a, b) ||
    (a.root !== b.root && isGiven(a) && isGiven(b) && [a, b].every(({ root }) => root.kind === "pointee"))
  );
}

/** Elements that are picked by two different variables or constants, neither of which has been lost track of. */
function areOtherElements(path: Path, a: Container, b: Container): boolean {
  const { relations, analysis } = path;
  const [x, y] = [a.enclosingElement, b.enclosingElement];
  if (!x?.index || !y?.index || x.owner !== y.owner || areNamedAlike(path, a, b)) return false;
  const isPicked = ({ index, version }: Place): boolean =>
    index !== undefined &&
    (index.symbolic === ZERO || analysis.places.inputs.has(index.symbolic)) &&
    (!version || version.symbolic === ZERO);
  return a.container.model.layout !== "view" && isPicked(x) && isPicked(y) && !relations.equal(x.index, y.index);
}

/** Two template parameters. They may be views of the same elements, but the template cannot rely on that. */
function areOtherArguments(...containers: Container[]): boolean {
  return containers.every(
    ({ kind, via, container }) =>
      kind === "pointee" && via?.variable?.storage === "parameter" && container.model.layout === "unknown",
  );
}

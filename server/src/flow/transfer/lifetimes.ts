/** The end of a scope or of a temporary. */
import { EVERYTHING } from "../../library/invalidation";
import type { ContainerType, Type } from "../../semantics/model";
import { isView } from "../../semantics/types/types";
import type { Expression, Node } from "../../syntax/tree";
import { type Container, type Place, isContainer } from "../domain/places";
import { type Handle, type Reference, anchorOf, asView, pointerTo, unknownValue, untracked } from "../domain/values";
import type { Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import { killed, noteAffected, noteChange } from "./invalidate";

export function destroy(path: Path, root: Place, node: Node): void {
  path.state.updateHandles((handle, holder) => {
    const dead = holder.root === root ? undefined : outlived(path, handle, root, node);
    if (dead?.death) noteAffected(path, dead.death.change, handle, holder, false);
    // A dead handle in a field is reported at once, since its reader may be another function.
    const isStored =
      dead?.death &&
      root.node &&
      holder.kind === "field" &&
      holder.root.kind !== "temporary" &&
      !holder.enclosingElement;
    if (!isStored) return dead;
    noteUse(path, dead, { node: root.node as Expression, operation: node, use: "store" });
    return unknownValue();
  });
  path.state.clear(root);
}

/** The handle as it is once the object is gone, if that ends it. */
export function outlived(path: Path, handle: Handle, root: Place, node: Node): Handle | undefined {
  const anchor = anchorOf(handle);
  if (handle.death || anchor?.root !== root) return undefined;
  const container = owningContainerOf(path, anchor);
  if (!container) return untracked(handle);
  const temporary = root.kind === "temporary";
  const action = { kind: "destroy", temporary } as const;
  const change = noteChange(
    path,
    container,
    { node: root.node ?? node, operation: "~", action, kind: undefined },
    EVERYTHING,
  );
  // A temporary that shares its elements with another container leaves them behind.
  if (temporary && !root.isUnshared && container.container.model.implicitlyShared) return untracked(handle);
  return killed(handle, { change, how: "destroyed", certain: true, outer: false });
}

/** The innermost container in which a place lies, if that and all around it own their elements. */
function owningContainerOf(path: Path, anchor: Place): Container | undefined {
  let owner: Container | undefined;
  for (let place: Place | undefined = anchor; place; place = place.parent) {
    const container = isContainer(place)
      ? place
      : place.type?.kind === "container"
        ? path.asContainer(place, place.type)
        : undefined;
    const layout = container?.container.model.layout;
    if (layout === "view" || layout === "unknown") return undefined;
    owner ??= container;
  }
  return owner;
}

export function endStatement(path: Path, node: Node): void {
  const { state, frame } = path;
  if (state.temporaries.length === 0) return;
  const ended = state.temporaries.filter(({ depth }) => depth >= frame.depth);
  state.temporaries = state.temporaries.filter(({ depth }) => depth < frame.depth);
  for (const temporary of ended) destroy(path, temporary, node);
}

/** A reference that is bound to a temporary keeps it. */
export function extendLife({ state }: Path, reference: Reference): void {
  if (reference.category === "prvalue")
    state.temporaries = state.temporaries.filter((place) => place !== reference.target?.root);
}

/** A temporary string that is put into a container of views, alone or within braces. */
export function noteStoredViews(path: Path, { element, key }: ContainerType, nodes: readonly Expression[]): void {
  if (!isView(element) && !isView(key)) return;
  const check = (node: Expression, stored: Type | undefined): void => {
    const type = path.typeOf(node);
    if (!isView(stored) || type.kind !== "container" || isView(type) || !isTemporary(path, node)) return;
    const container = path.asContainer(path.analysis.places.temporary(node), type, node);
    const dead = outlived(
      path,
      asView(pointerTo(container, { origin: undefined, since: path.analysis.now() })),
      container,
      node,
    );
    if (dead) noteUse(path, dead, { node, operation: node, use: "store" });
  };
  for (const [index, node] of nodes.entries()) {
    const isPair = key && node.kind === "braces" && node.elements.length === 2;
    if (isPair) node.elements.forEach((part, at) => check(part, at === 0 ? key : element));
    else check(node, key && index === 0 ? key : element);
  }
}

function isTemporary({ frame: { bound } }: Path, node: Expression): boolean {
  if (node.kind === "binary") return node.operator === "+";
  const callee = node.kind === "call" ? bound.calleeOf(node) : undefined;
  if (callee?.kind === "containerMethod") return callee.method?.result === "sameType";
  return callee?.kind === "construct" || (callee?.kind === "function" && !callee.symbol.returnsReference);
}

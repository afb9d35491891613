/** Puts a row of the library tables into words. */
import type { Change, ContainerInfo } from "../../flow/facts";
import type { ChangeKind, ContainerModel, Invalidation, Layout, Reach } from "../../library/model";
import { isErasure } from "../../library/mutation";
import { capitalised, code, joined, prose } from "./prose";
import type { Prose } from "../story";

/** "a `std::vector`", or words for a container that has no name. */
export function aContainer(model: ContainerModel): Prose {
  if (model.library === "unknown") return prose`a container of unknown type`;
  if (model.layout === "fixed" && !model.name.includes("::") && !/^[A-Z]/.test(model.name)) return prose`an array`;
  return prose`${/^[aeiou]/i.test(model.name) ? "an" : "a"} ${code(model.name)}`;
}

export function isErase(change: Change): boolean {
  return change.action.kind === "erase";
}

export function isInsert({ action }: Change): boolean {
  return action.kind === "insert" || (action.kind === "element" && action.missing === "inserts");
}

/** `c.end()`, with the punctuation that the container's name needs. */
export function member(container: ContainerInfo, call: string): string {
  return container.name.startsWith("*") ? `${container.name.slice(1)}->${call}` : `${container.name}.${call}`;
}

/** What a change does to the container, as a predicate: "erases from `jobs`". */
export function effectOf(change: Change): Prose {
  const name = code(change.container.name);
  const { action } = change;
  switch (action.kind) {
    case "erase":
      if (action.at === "front") return prose`removes the first element of ${name}`;
      if (action.at === "back") return prose`removes the last element of ${name}`;
      return prose`erases from ${name}`;
    case "insert":
      if (action.at === "front") return prose`adds to the front of ${name}`;
      return action.at === "back" ? prose`appends to ${name}` : prose`inserts into ${name}`;
    case "element":
      return prose`inserts into ${name} if the key is new`;
    case "clear":
      return prose`empties ${name}`;
    case "assign":
      return prose`replaces the contents of ${name}`;
    case "resize":
      return prose`resizes ${name}`;
    case "reserve":
    case "shrink":
      return prose`may reallocate ${name}`;
    case "swap":
      return prose`swaps the contents of ${name}`;
    case "splice":
      return prose`moves nodes to or from ${name}`;
    case "shift":
      return prose`moves values about within ${name}`;
    case "rearrange":
      return prose`rearranges ${name}`;
    case "destroy":
      return prose`destroys ${name}`;
    default:
      return prose`changes ${name}`;
  }
}

/** What the container does inside, and which handles that invalidates. One or two sentences. */
export function guaranteeOf(change: Change): Prose {
  const { model } = change.container;
  switch (change.action.kind) {
    case "destroy":
      return prose`A container takes its elements with it, and nothing that points into it keeps it alive.`;
    case "shift":
      return prose`It assigns other values to the same slots and leaves the size alone, so a reference to a slot may now show a different element.`;
    case "swap":
    case "splice":
      return handOver(model, change.action.kind);
    default:
      if (model.library === "unknown")
        return prose`Its type is unknown, but in any container that invalidates ${reachOf(change)}.`;
      return joined([mechanismOf(change), prose`That invalidates ${reachOf(change)}.`, growthNote(change)]);
  }
}

/** What becomes of handles when elements pass from one container to another. */
export function handOver(model: ContainerModel, action: "swap" | "splice"): Prose {
  if (!model.handlesFollowMove)
    return prose`With ${aContainer(model)}, iterators and references do not follow their elements to the other container.`;
  if (action === "swap")
    return prose`The elements of ${aContainer(model)} stay where they are, so iterators and references now belong to the other container. A saved ${code("end()")} does not follow them.`;
  return model.layout === "buckets"
    ? prose`The nodes are relinked, not copied, so references follow them into the receiving container. Iterators to them, and those of the receiver, are invalidated.`
    : prose`The nodes are relinked, not copied, so iterators and references follow them into the receiving container.`;
}

function mechanismOf(change: Change): Prose {
  const { model } = change.container;
  const words = change.kind && innerWorking(model.layout, change.kind, change);
  if (!words) return prose`This is ${code(change.operation)} on ${aContainer(model)}.`;
  return capitalised(prose`${aContainer(model)} ${words}.`);
}

function innerWorking(layout: Layout, kind: ChangeKind, change: Change): string | undefined {
  if (kind === "replace") return "discards all its old elements here";
  // A priority queue sifts its elements to keep the greatest on top.
  if (change.container.model.shape === "adaptor" && layout === "buffer") return undefined;
  if (isErasure(kind)) return erasing(layout, kind, change.invalidation);
  const grows = kind === "grow" || change.growth === "possible";
  switch (layout) {
    case "buffer":
      if (kind === "grow") return "changes its capacity by moving all its elements to a new buffer";
      if (grows) return "that is full moves all its elements to a larger buffer and frees the old one";
      return kind === "insertBack"
        ? "with room to spare appends in place"
        : "shifts the later elements up to make room";
    case "blocks":
      return kind === "insertMiddle"
        ? "moves elements aside to make room in the middle"
        : "grows at its ends without moving an element, but may rebuild the index of blocks that its iterators use";
    case "list":
    case "tree":
      return change.invalidation.references === "none"
        ? "links in a new node and moves no other"
        : "keeps several elements in a node, and moves them to make room";
    case "buckets":
      return grows ? "may rehash, which relinks its nodes in a new order but moves none" : "links in a new node";
    case "slots":
      return grows ? "may rehash into a new table" : "puts the element in a free slot of its table";
    default:
      return undefined;
  }
}

function erasing(layout: Layout, kind: ChangeKind, { references }: Invalidation): string | undefined {
  switch (layout) {
    case "buffer":
      return kind === "eraseBack"
        ? "destroys its last element in place"
        : "closes the gap by shifting every later element down";
    case "blocks":
      return kind === "eraseMiddle"
        ? "closes a gap by shifting the elements on either side"
        : "drops an element at either end without moving the rest";
    case "list":
    case "tree":
    case "buckets":
      return references === "all"
        ? "may move other elements when it erases one"
        : "frees the erased element's node and moves no other";
    case "slots":
      return references === "all"
        ? "may move other elements when it erases one"
        : "marks the erased element's slot as free";
    default:
      return undefined;
  }
}

/** The handles that a change kills, as the object of "invalidates". */
export function reachOf({ invalidation, kind, container }: Change): Prose {
  const end = code("end()");
  const iterators = effective(invalidation.iterators, kind);
  const references = effective(invalidation.references, kind);
  if (container.model.iterators === "none") return handles("reference", references);
  if (iterators === "none" && references === "none") return invalidation.end ? prose`only ${end}` : prose`nothing`;
  const andEnd = invalidation.end && iterators !== "all" ? prose`, and ${end}` : [];
  if (iterators === references) return prose`${handles("iterator and reference", iterators)}${andEnd}`;
  return prose`${handles("iterator", iterators)}${andEnd}, but ${handles("reference", references)}`;
}

/** At the back, "from the position on" covers only the erased element, or nothing for an insert. */
function effective(reach: Reach, kind: ChangeKind | undefined): Reach {
  if (reach !== "fromPosition") return reach;
  return kind === "insertBack" ? "none" : kind === "eraseBack" ? "erased" : reach;
}

function handles(noun: string, reach: Reach): Prose {
  switch (reach) {
    case "none":
      return prose`no ${noun}`;
    case "erased":
      return prose`each ${noun} to the erased element`;
    case "fromPosition":
      return prose`every ${noun} from that position on`;
    case "all":
      return prose`every ${noun}`;
  }
}

function growthNote({ growth, invalidation, container }: Change): Prose {
  if (growth !== "reserved") return [];
  if (container.model.shape === "string" && invalidation.iterators === "all") {
    return prose`A string makes no promise even when it has room.`;
  }
  return prose`The room was set aside earlier, so it does not reallocate.`;
}

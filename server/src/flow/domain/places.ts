/** Access paths with references and pointers resolved. Each exists once, so identity tells them apart. */
import type { ContainerType, Type, VariableSymbol } from "../../semantics/model";
import type { Expression, Node } from "../../syntax/tree";
import type { ContainerInfo } from "../facts";
import { SymbolicValue, type Term } from "./terms";
import type { Scalar } from "./values";

/** What a container keeps besides its elements. No field can have such a name. */
export const SIZE = "#size";
export const CAPACITY = "#capacity";
export const RESERVED = "#reserved";
/** Of a subrange: its first iterator, where that is known. */
export const START = "#start";
export const VERSION = "#version";
export const ELEMENTS = "#elements";
export const KEYS = "#keys";
/** Of any object: it changes with every store into the object. */
export const EPOCH = "#epoch";

export type PlaceKind = "variable" | "temporary" | "pointee" | "slot" | "field" | "element";

const NO_CONTAINERS: readonly Container[] = [];

export class Place {
  /** Its value before anything is stored, where it has no parent. */
  readonly initial = new SymbolicValue();
  readonly root: Place;
  type: Type | undefined;
  /** Set once it has been used as a container. */
  container: ContainerInfo | undefined;
  /** For a container: the first expression by which the analysed function itself names it. */
  namedBy: Expression | undefined;
  /** A temporary that shares its elements with no other container. */
  isUnshared = false;
  /** The result of a call has been derived from it. */
  isQueried = false;
  variable: VariableSymbol | undefined;
  /** For a field or a global. */
  declared: VariableSymbol | undefined;
  /** For a temporary: the expression that made it, and how many calls deep. */
  depth = 0;
  node: Node | undefined;
  /** For a pointee: the pointer, and where it was read from. */
  pointer: Term | undefined;
  via: Place | undefined;
  /** For an element: its position or key, and the numbering that the position belongs to. */
  index: Term | undefined;
  version: Term | undefined;
  /** The index at which a store last held it, which a search tries first. Below zero if none ever has. */
  lastSeenAt = -1;
  /** Memo of `State.read` for an unwritten place: the value, and the parent's identity that it came from. */
  lastDefault: { of: SymbolicValue | undefined; value: Scalar } | undefined;
  /** For a root: the containers in it. */
  containers: Container[] | undefined;
  private children: Map<string, Place> | undefined;

  constructor(
    readonly kind: PlaceKind,
    readonly label: string,
    readonly parent?: Place,
  ) {
    this.root = parent?.root ?? this;
    this.initial.isInitial = kind === "variable" || kind === "pointee";
  }

  field(label: string): Place {
    return this.child("field", label);
  }

  /** With no version, the index is a key, or a position in a container whose slots stay put. */
  element(index: Term, version?: Term): Place {
    const element = this.field(ELEMENTS).child("element", version ? `${index.key}@${version.key}` : index.key);
    element.index = index;
    element.version = version;
    return element;
  }

  get parts(): Iterable<Place> {
    return this.children?.values() ?? [];
  }

  get containersWithin(): readonly Container[] {
    return this.root.containers?.filter((container) => container.isWithin(this)) ?? NO_CONTAINERS;
  }

  get hasChildren(): boolean {
    return this.children !== undefined;
  }

  /** The same part of another object. */
  rebased(from: Place, to: Place): Place {
    if (this === from || !this.parent) return to;
    const place = this.parent.rebased(from, to).child(this.kind, this.label);
    place.index = this.index;
    place.version = this.version;
    place.type ??= this.type;
    place.declared ??= this.declared;
    return place;
  }

  /** The container of an element. */
  get owner(): Place | undefined {
    return this.kind === "element" ? this.parent?.parent : undefined;
  }

  isWithin(ancestor: Place): boolean {
    return this === ancestor || (this.root === ancestor.root && this.parent?.isWithin(ancestor) === true);
  }

  /** Whether it lies within `object`, or behind pointers that were read from there. */
  isReachedFrom(object: Place): boolean {
    return this.isWithin(object) || this.root.pointer?.symbolic.home?.isReachedFrom(object) === true;
  }

  /** The element of that container in which this lies. */
  elementOf(container: Place): Place | undefined {
    if (this.root !== container.root) return undefined;
    return this.owner === container ? this : this.parent?.elementOf(container);
  }

  /** The innermost element in which this lies. */
  get enclosingElement(): Place | undefined {
    return this.kind === "element" ? this : this.parent?.enclosingElement;
  }

  /** For a container that the function itself never names. */
  get path(): string {
    if (this.kind === "element") return `${this.owner?.path ?? ""}[…]`;
    if (this.kind === "pointee") return this.via?.path ?? this.label;
    const outer = this.parent?.path;
    if (!outer) return this.label;
    return `${outer}${this.parent?.kind === "pointee" && this.parent.via?.type?.kind === "pointer" ? "->" : "."}${this.label}`;
  }

  private child(kind: PlaceKind, label: string): Place {
    this.children ??= new Map();
    let place = this.children.get(label);
    if (!place) this.children.set(label, (place = new Place(kind, label, this)));
    return place;
  }
}

/** A place that holds a container. */
export interface Container extends Place {
  container: ContainerInfo;
}

export function isContainer(place: Place | undefined): place is Container {
  return place?.container !== undefined;
}

/** Whether two places are different objects for certain. Two pointers may lead to one, and two indexes may be equal. */
export function areDistinct(a: Place, b: Place): boolean {
  if (a.isWithin(b) || b.isWithin(a)) return a !== b;
  if (a.kind === "field" && b.kind === "field" && a.parent && b.parent) {
    return a.label !== b.label || areDistinct(a.parent, b.parent);
  }
  if (a.owner && b.owner) return areDistinct(a.owner, b.owner);
  if (a.root === b.root) return a.kind !== b.kind;
  // A pointer that was there before a local came to be cannot lead to it.
  const isOwn = (place: Place): boolean => place.root.kind !== "pointee";
  const isGiven = (place: Place): boolean =>
    isOwn(place) || place.root.via?.variable?.storage === "parameter" || !place.root.pointer;
  if (isOwn(a) || isOwn(b)) return isGiven(a) && isGiven(b);
  return false;
}

/** The places of one function's analysis. */
export class Places {
  readonly self = new Place("pointee", "");
  readonly globals = new Place("pointee", "");
  readonly containers: Container[] = [];
  /** The values that come from outside the function: literals, and what its parameters hold on entry. */
  readonly inputs = new Set<SymbolicValue>();
  /** The locals whose address unseen code may hold. */
  readonly escaped = new Set<Place>();
  private variables = new Map<VariableSymbol, Place>();
  private readonly pointees = new Map<string, Place>();
  private temporaries = new Map<Node, Place>();
  private readonly slots: Place[][] = [];

  variable(variable: VariableSymbol): Place {
    let place = this.variables.get(variable);
    if (!place) {
      // Two functions may each have a static of one name.
      const isTaken = variable.storage === "global" && this.globals.field(variable.name).variable?.declaration;
      const isShared = variable.storage === "global" && (!isTaken || isTaken === variable.declaration);
      place = isShared ? this.globals.field(variable.name) : new Place("variable", variable.name);
      place.variable = variable;
      if (variable.storage === "global") place.declared = variable;
      if (variable.storage === "parameter") this.inputs.add(place.initial);
      this.variables.set(variable, place);
    }
    return place;
  }

  /** For a recursive call, whose locals are not its caller's. */
  withNewLocals<Result>(run: () => Result): Result {
    const { variables, temporaries } = this;
    this.variables = new Map();
    this.temporaries = new Map();
    const result = run();
    this.variables = variables;
    this.temporaries = temporaries;
    return result;
  }

  /** Whether it is one of these locals in the call that is running. */
  isAmong(root: Place, locals: ReadonlySet<VariableSymbol>): boolean {
    const { kind, variable } = root;
    return (
      kind === "variable" && variable !== undefined && locals.has(variable) && this.variables.get(variable) === root
    );
  }

  pointee(pointer: Term, via: Place | undefined): Place {
    const key = pointer.key;
    let place = this.pointees.get(key);
    if (!place) this.pointees.set(key, (place = new Place("pointee", "")));
    place.pointer = pointer;
    place.via ??= via;
    if (this.inputs.has(pointer.symbolic)) this.inputs.add(place.initial);
    place.initial.isInitial = pointer.symbolic.birth === 0;
    return place;
  }

  knownPointee(pointer: Term): Place | undefined {
    return this.pointees.get(pointer.key);
  }

  temporary(node: Node): Place {
    let place = this.temporaries.get(node);
    if (!place) this.temporaries.set(node, (place = new Place("temporary", "")));
    place.node = node;
    return place;
  }

  /** Each depth of calls has slots of its own. */
  slot(depth: number, index: number): Place {
    return ((this.slots[depth] ??= [])[index] ??= new Place("slot", ""));
  }

  asContainer(place: Place, type: ContainerType): Container {
    if (isContainer(place) && place.container.model.library !== "unknown") return place;
    const known = place.container;
    if (known) return Object.assign(place, { container: Object.assign(known, { model: type.model, type }) });
    const container = Object.assign(place, {
      container: { id: this.containers.length, name: "", model: type.model, type },
    });
    this.containers.push(container);
    (place.root.containers ??= []).push(container);
    return container;
  }
}

import type { ContainerModel } from "../library/model";
import type { VariableSymbol } from "../semantics/model";
import type { Expression } from "../syntax/tree";

/** A rough place: a path of names. Two places that the flow could take for one have the same label. */
export class Spot {
  readonly root: Spot;
  /** For an element: the kind of its container. */
  model: ContainerModel | undefined = undefined;
  /** For a root: the variable that it is, or that points to it. */
  variable: VariableSymbol | undefined = undefined;
  /** For a root that is a temporary: what made it. */
  temporary: Expression | undefined = undefined;
  /** It lies in a local or a temporary, and ends with that. */
  isMortal: boolean;

  constructor(
    readonly label: string,
    readonly parent?: Spot,
  ) {
    this.root = parent?.root ?? this;
    this.isMortal = parent?.isMortal ?? false;
  }

  get isInElement(): boolean {
    return this.model !== undefined || this.parent?.isInElement === true;
  }

  get isPointee(): boolean {
    return this.label.startsWith("*");
  }

  /** The variable, field or getter through which it is reached. */
  get name(): string {
    return this.label.replace(/^\*+|(\[\])+$/g, "");
  }

  /** Itself, then what it lies in. */
  get path(): Spot[] {
    return this.parent ? [this, ...this.parent.path] : [this];
  }

  field(name: string): Spot {
    return new Spot(name, this);
  }

  element(model: ContainerModel): Spot {
    const element = new Spot(`${this.label}[]`, this);
    element.model = model;
    element.isMortal &&= model.layout !== "view" && model.layout !== "unknown";
    return element;
  }

  pointee(): Spot {
    const pointee = new Spot(`*${this.label}`);
    pointee.variable = this.variable;
    return pointee;
  }

  /** The same part of another root. */
  rebased(root: Spot): Spot {
    const parent = this.parent?.rebased(root);
    if (!parent) return root;
    return this.model ? parent.element(this.model) : parent.field(this.label);
  }
}

export const SELF = new Spot("this");

export function spotOfVariable(variable: VariableSymbol): Spot {
  if (variable.storage === "field") return SELF.field(variable.name);
  const spot = new Spot(variable.name);
  spot.variable = variable;
  spot.isMortal = variable.storage !== "global" && !variable.isReference;
  return spot;
}

export function spotOfTemporary(node: Expression): Spot {
  const spot = new Spot("");
  spot.temporary = node;
  spot.isMortal = true;
  return spot;
}

/** A state as it runs through one frame, with the means to get at operands. */
import type { Operand } from "../../ir/graph";
import type { ContainerType, Type, VariableSymbol } from "../../semantics/model";
import { textOf } from "../../syntax/text";
import type { Expression } from "../../syntax/tree";
import type { Imprecision } from "../domain/imprecision";
import { type Container, type Place, SIZE } from "../domain/places";
import type { Relations } from "../domain/relations";
import type { State } from "../domain/state";
import { type Term, constant, freshTerm } from "../domain/terms";
import { type Value, number, placeOf, unknownValue } from "../domain/values";
import type { Recorder } from "../evidence/recorder";
import type { Analysis } from "./analysis";
import type { Frame } from "./frame";

/** An operand that has been taken. */
export interface Argument {
  value: Value;
  node: Expression;
}

/** One way in which a call can end. */
export interface Outcome {
  state: State;
  value: Value;
}

export class Path {
  readonly analysis: Analysis;

  constructor(
    readonly frame: Frame,
    readonly state: State,
  ) {
    this.analysis = frame.analysis;
  }

  get relations(): Relations {
    return this.state.relations;
  }

  get recorder(): Recorder {
    return this.analysis.recorder;
  }

  get imprecision(): Imprecision {
    return this.analysis.imprecision;
  }

  slot(index: number): Place {
    return this.analysis.places.slot(this.frame.depth, index);
  }

  take({ slot, node }: Operand): Argument {
    return { value: this.state.store.delete(this.slot(slot)) ?? unknownValue(), node };
  }

  /** Leaves the operand for the instruction to take. */
  peek({ slot, node }: Operand): Argument {
    return { value: this.state.store.get(this.slot(slot)) ?? unknownValue(), node };
  }

  typeOf(node: Expression): Type {
    return this.frame.bound.typeOf(node);
  }

  /** The variable that an expression names, also through `++` and `--`. */
  variableOf(node: Expression): VariableSymbol | undefined {
    return this.frame.bound.variableOf(node.kind === "update" ? node.operand : node);
  }

  /** The value itself, where an lvalue is given. */
  load(value: Value): Value {
    if (value.kind !== "reference") return value;
    return value.target ? this.state.read(value.target) : unknownValue();
  }

  /** A number, or the identity of an object. */
  termOf(value: Value): Term {
    const loaded = this.load(value);
    if (loaded.kind === "scalar") return loaded.term;
    if (loaded.kind === "closure") return freshTerm();
    if (loaded.kind === "view") return loaded.identity.term;
    if (loaded.kind === "pointer" && loaded.target?.pointer) return loaded.target.pointer;
    return loaded.target ? loaded.target.initial.derive("&").term : freshTerm();
  }

  /** Gives a value that is in no place a temporary one. */
  placeFor({ value, node }: Argument): Place {
    const named = placeOf(value);
    if (named) return named;
    if (value.kind === "reference") return this.analysis.places.pointee(freshTerm(), undefined);
    const place = this.analysis.places.temporary(node);
    this.state.write(place, value);
    return place;
  }

  /** The container that an operand names, if it is one. */
  containerOf(argument: Argument): Container | undefined {
    const type = this.typeOf(argument.node);
    return type.kind === "container" ? this.asContainer(this.placeFor(argument), type, argument.node) : undefined;
  }

  asContainer(place: Place, type: ContainerType, node?: Expression, arrow = false): Container {
    const container = this.analysis.places.asContainer(place, type);
    const info = container.container;
    if (node && this.frame.isOwn && !container.namedBy && node.kind !== "opaque") {
      const text = textOf(this.frame.bound.definition.file, node).replace(/\s+/g, " ");
      if (!node.fromMacro) info.name = arrow ? `*${text}` : text;
      container.namedBy = node;
    }
    info.name ||= place.path || "*this";
    if (type.fixedSize !== undefined) this.state.store.set(place.field(SIZE), number(type.fixedSize));
    return container;
  }

  sizeOf(container: Container): Term {
    const { fixedSize } = container.container.type;
    return fixedSize === undefined ? this.state.sizeOf(container) : constant(fixedSize);
  }

  /** From here on, what the path has shown so far is no evidence of a bad access. */
  doubt(): void {
    this.state.doubtedAt = this.analysis.now();
  }
}

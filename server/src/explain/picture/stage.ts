/** The state of one run of a loop on example elements, and the frames recorded of it. */
import type { Change, ContainerInfo } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import type { VariableSymbol } from "../../semantics/model";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Node } from "../../syntax/tree";
import { code, listed, prose } from "../text/prose";
import { placeOf } from "../text/source";
import type { Arrow, Cell, Snapshot, Prose, Tone } from "../story";
import { signedValue, WRAP, type Integer, type Truth } from "./integers";
import type { Memory } from "./memory";

/** A reverse iterator's cell is that of its base, one after the element that it reads. */
export interface ExampleHandle {
  kind: "iterator" | "reference";
  cell: Cell;
  reverse: boolean;
  /** The change that invalidated it, and the cell that it was drawn at then. */
  death?: { change: Change; cell: Cell };
}

/** `element` is the element itself or a part of it, and `copy` a value taken from it. Missing: unknown. */
export type ExampleValue = ExampleHandle | Integer | Truth | { kind: "element" | "copy"; cell: Cell } | undefined;

/** The user's variable, or a range-`for`'s own. */
export type Name = VariableSymbol | { name: string; hidden: true };

/** Ends a run. With a finding, the run has shown that finding. Without one, the example is discarded. */
export class Halt extends Error {
  constructor(readonly finding?: Finding) {
    super("The example run stopped");
  }
}

export function isHandle(value: ExampleValue): value is ExampleHandle {
  return value?.kind === "iterator" || value?.kind === "reference";
}

export class Stage {
  readonly frames: Snapshot[] = [];
  readonly values = new Map<Name, ExampleValue>();
  /** The integers that are drawn. */
  readonly indices = new Set<Name>();
  /** The names that hold an end, and are drawn as one. */
  readonly ends = new Set<Name>();
  /** How the container's own end is labelled, if it is drawn. */
  endLabel: string | undefined;
  pass = 0;
  /** While the code before the loop runs, nothing is recorded and nothing changes the container. */
  rehearsing = false;

  constructor(
    readonly file: SourceFile,
    readonly container: ContainerInfo,
    readonly memory: Memory,
  ) {}

  iteratorAt(position: number, reverse = false): ExampleHandle {
    return { kind: "iterator", cell: this.memory.at(position), reverse };
  }

  positionOf(handle: ExampleHandle): number {
    const position = this.memory.positionOf(handle.cell);
    if (position === undefined) throw new Halt();
    return position;
  }

  /** The cell that a value points at. */
  targetOf(value: ExampleValue): Cell | undefined {
    if (value?.kind === "integer") return this.memory.at(signedValue(value));
    if (!isHandle(value)) return undefined;
    if (value.death) return value.death.cell;
    return value.reverse ? this.memory.at(this.positionOf(value) - 1) : value.cell;
  }

  /** "at B", "at the end", "2, the index of C". */
  whereIs(value: ExampleValue): string {
    const cell = this.targetOf(value);
    const label = cell?.state === "live" ? cell.element?.label : undefined;
    if (value?.kind === "integer") {
      if (value.value >= WRAP / 2) return "a huge number, as it is unsigned and cannot be negative";
      return label ? `${value.value}, the index of ${label}` : String(value.value);
    }
    if (label) return `at ${label}`;
    return isHandle(value) && value.reverse ? "at the reverse end" : "at the end";
  }

  isDrawn(name: Name): boolean {
    const value = this.values.get(name);
    return isHandle(value) || (value?.kind === "integer" && (this.indices.has(name) || this.ends.has(name)));
  }

  /** "`it` is at B and `i` is 2". */
  describe(names: Name[]): Prose {
    return listed(
      names.map((name) => {
        const value = this.values.get(name);
        if (value?.kind === "reference")
          return prose`${code(name.name)} refers to ${value.cell.element?.label ?? "the elements"}`;
        return prose`${code(name.name)} is ${value?.kind === "integer" && this.ends.has(name) ? signedValue(value) : this.whereIs(value)}`;
      }),
    );
  }

  record(caption: Prose, node: Node | undefined, tone: Tone, extra: Arrow[] = []): void {
    if (this.rehearsing) return;
    const arrows = [...this.arrows(), ...extra];
    const stores = this.memory.snapshot();
    this.frames.push({
      caption,
      ...(node && { place: placeOf(this.file, node) }),
      tone,
      pass: this.pass,
      stores,
      arrows,
    });
  }

  private arrows(): Arrow[] {
    const arrows = [...this.values].flatMap(([name, value]): Arrow[] => {
      const cell = this.isDrawn(name) ? this.targetOf(value) : undefined;
      if (!cell || !value) return [];
      const kind = this.ends.has(name)
        ? "end"
        : value.kind === "integer"
          ? "index"
          : value.kind === "reference"
            ? "reference"
            : "iterator";
      const id = `${name.name}@${"declaration" in name ? name.declaration?.start : ""}`;
      return [{ id, label: name.name, kind, cell: cell.id, state: isHandle(value) && value.death ? "dead" : "valid" }];
    });
    if (!this.endLabel) return arrows;
    const end = this.memory.at(this.endLabel === "rend()" ? -1 : this.memory.size);
    return [...arrows, { id: "end", label: this.endLabel, kind: "end", cell: end.id, state: "valid" }];
  }
}

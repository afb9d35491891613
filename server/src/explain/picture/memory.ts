/** A few elements, kept the way that a layout keeps them. It knows nothing of handles or of C++. */
import type { Layout } from "../../library/model";
import type { Cell, Element, Allocation } from "../story";

const BLOCK_LENGTH = 3;
const FIRST_BUCKETS = 3;

export abstract class Memory {
  protected stores: Allocation[] = [];
  private made = 0;
  private named = 0;

  static of(layout: Layout, size: number, room: number): Memory {
    const linked = layout === "list" || layout === "tree" || layout === "buckets" || layout === "slots";
    return linked ? new Nodes(layout, size) : new Slots(layout === "blocks", size, room);
  }

  /** Whether one more element makes it grow. */
  abstract get full(): boolean;
  /** Positions outside the elements give the end, or the edge before or beyond. */
  abstract at(position: number): Cell;
  abstract positionOf(cell: Cell): number | undefined;
  abstract erase(position: number): void;
  abstract insert(position: number): Cell;
  /** Says what happened, as a clause. */
  abstract grow(): string | undefined;
  /** Sets each cell's index and group. */
  protected abstract label(): void;

  get live(): Cell[] {
    return this.cells.filter(({ state }) => state === "live");
  }

  get size(): number {
    return this.live.length;
  }

  /** The labels of the elements from one position up to another. */
  labels(from = 0, to = this.size): string[] {
    return this.live.slice(from, to).map(({ element }) => element?.label ?? "");
  }

  snapshot(): Allocation[] {
    this.label();
    return structuredClone(this.stores);
  }

  /** An edge, the cells with memory, and two more edges: the end, and beyond it. */
  protected get cells(): Cell[] {
    return this.stores.at(-1)?.cells ?? [];
  }

  protected cellAt(index: number): Cell {
    const cell = this.cells[Math.max(0, Math.min(index, this.cells.length - 1))];
    if (!cell) throw new Error("A store always has its edges");
    return cell;
  }

  protected newCell(state: Cell["state"], element?: Element): Cell {
    return { id: `c${this.made++}`, state, ...(element && { element }) };
  }

  protected newElement(mark: Element["mark"]): Element {
    return { label: String.fromCharCode("A".charCodeAt(0) + this.named++), mark };
  }

  /** Starts a new store, and frees the one before it. */
  protected allocate(cells: Cell[]): void {
    const old = this.stores.at(-1);
    for (const cell of old?.cells ?? []) {
      if (cell.state !== "edge") cell.state = "freed";
      delete cell.element;
    }
    const store = {
      id: `s${this.made++}`,
      freed: false,
      cells: [this.newCell("edge"), ...cells, this.newCell("edge"), this.newCell("edge")],
    };
    if (old) old.freed = true;
    this.stores = old ? [old, store] : [store];
  }

  protected spares(count: number): Cell[] {
    return Array.from({ length: count }, () => this.newCell("spare"));
  }
}

/** Elements side by side: an erase or insert moves values between cells. */
class Slots extends Memory {
  /** The index in `cells` of position 0. */
  private first = 1;

  constructor(
    private readonly inBlocks: boolean,
    size: number,
    room: number,
  ) {
    super();
    const elements = Array.from({ length: size }, () => this.newElement("none"));
    this.allocate(this.spares(inBlocks ? Math.ceil((size + 2) / BLOCK_LENGTH) * BLOCK_LENGTH : size + room));
    if (inBlocks) this.first++;
    this.fill(elements);
  }

  get full(): boolean {
    return !this.inBlocks && this.at(this.size).state === "edge";
  }

  at(position: number): Cell {
    return this.cellAt(this.first + position);
  }

  positionOf(cell: Cell): number | undefined {
    const index = this.cells.indexOf(cell);
    return index < 0 ? undefined : index - this.first;
  }

  erase(position: number): void {
    const elements = this.elements();
    elements.splice(position, 1);
    if (this.inBlocks && position === 0) this.first++;
    this.fill(elements);
  }

  insert(position: number): Cell {
    const elements = this.elements();
    if (this.inBlocks && position === 0 && elements.length > 0) {
      if (this.first === 1) {
        this.cells.splice(1, 0, ...this.spares(BLOCK_LENGTH));
        this.first += BLOCK_LENGTH;
      }
      this.first--;
    } else if (this.at(elements.length).state === "edge") {
      this.cells.splice(-2, 0, ...this.spares(this.inBlocks ? BLOCK_LENGTH : 1));
    }
    elements.splice(position, 0, this.newElement("new"));
    this.fill(elements);
    return this.at(position);
  }

  grow(): string | undefined {
    if (this.inBlocks) return undefined;
    const elements = this.elements();
    this.allocate(this.spares(elements.length + Math.max(2, Math.floor(elements.length / 2))));
    this.fill(elements);
    return "moves every element to a larger buffer and frees the old one";
  }

  protected label(): void {
    this.cells.forEach((cell, i) => {
      if (cell.state === "live") cell.index = i - this.first;
      else delete cell.index;
      if (this.inBlocks && cell.state !== "edge") cell.group = Math.floor((i - 1) / BLOCK_LENGTH);
    });
  }

  private elements(): Element[] {
    return this.live.flatMap(({ element }) => element ?? []);
  }

  private fill(elements: Element[]): void {
    this.cells.forEach((cell, i) => {
      if (cell.state === "edge") return;
      const element = elements[i - this.first];
      cell.state = element ? "live" : "spare";
      if (element) cell.element = element;
      else delete cell.element;
    });
  }
}

/** Each element has a cell of its own, and keeps it until it is erased. */
class Nodes extends Memory {
  private rehashed = false;

  constructor(
    private readonly layout: "list" | "tree" | "buckets" | "slots",
    size: number,
  ) {
    super();
    const nodes = Array.from({ length: size }, () => this.newCell("live", this.newElement("none")));
    this.allocate(layout === "slots" ? this.scattered(nodes, 2) : nodes);
    if (layout === "buckets") this.deal(FIRST_BUCKETS);
  }

  /** The example's table is at its load limit until it has grown once. */
  get full(): boolean {
    return (this.layout === "buckets" || this.layout === "slots") && !this.rehashed;
  }

  at(position: number): Cell {
    if (position < 0) return this.cellAt(0);
    return this.live[position] ?? this.cellAt(this.cells.length - (position === this.size ? 2 : 1));
  }

  positionOf(cell: Cell): number | undefined {
    if (cell.state === "live") return this.live.indexOf(cell);
    return [-1, this.size, this.size + 1].find((position) => this.at(position) === cell);
  }

  erase(position: number): void {
    const cell = this.at(position);
    cell.state = this.layout === "slots" ? "spare" : "freed";
    if (this.layout === "slots") delete cell.element;
    else if (cell.element) cell.element.mark = "gone";
  }

  insert(position: number): Cell {
    const element = this.newElement("new");
    const hole = this.cells.find(({ state }) => state === "spare");
    if (hole) return Object.assign(hole, { state: "live", element });
    const next = this.at(position);
    const cell = this.newCell("live", element);
    if (this.layout === "buckets") cell.group = next.group ?? this.live.at(-1)?.group ?? 0;
    this.cells.splice(this.cells.indexOf(next), 0, cell);
    return cell;
  }

  grow(): string | undefined {
    if (this.layout !== "buckets" && this.layout !== "slots") return undefined;
    this.rehashed = true;
    // A new bucket count gives a new order.
    const { live } = this;
    const order = [...live.filter((_, i) => i % 2 === 1).reverse(), ...live.filter((_, i) => i % 2 === 0)];
    if (this.layout === "slots") {
      this.allocate(
        this.scattered(
          order.map(({ element }) => this.newCell("live", element)),
          1,
        ),
      );
      return "rehashes every element into a new table and frees the old one";
    }
    this.cells.splice(1, this.cells.length - 3, ...order);
    this.deal(FIRST_BUCKETS + 2);
    return "rehashes, which relinks the same nodes in a new order";
  }

  protected label(): void {
    if (this.layout === "tree") this.balance(this.live, 0);
  }

  private balance(nodes: Cell[], depth: number): void {
    const middle = Math.floor(nodes.length / 2);
    const root = nodes[middle];
    if (!root) return;
    root.group = depth;
    this.balance(nodes.slice(0, middle), depth + 1);
    this.balance(nodes.slice(middle + 1), depth + 1);
  }

  private deal(buckets: number): void {
    const { live } = this;
    live.forEach((cell, i) => (cell.group = Math.floor((i * buckets) / live.length)));
  }

  /** With an empty slot after every so many. */
  private scattered(cells: Cell[], every: number): Cell[] {
    return cells.flatMap((cell, i) => (i % every === 0 ? [cell, ...this.spares(1)] : [cell]));
  }
}

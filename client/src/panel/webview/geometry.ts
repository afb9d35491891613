/** Where each part of a frame goes. A shape keeps its key from frame to frame, so that it can be seen to move. */
import type { Arrow, Cell, Element, Snapshot, Picture, Allocation } from "../../../../server/src/explain/story";

export const CELL = 44;
export const LABEL_HEIGHT = 20;
const LABEL_GAP = 4;
const LABEL_PADDING = 14;
/** Of the monospaced font that the style sheet sets for labels. */
const CHARACTER_WIDTH = 7.3;
const LONGEST_LABEL = 18;
const STEM = 16;
const LINK_GAP = 24;
const BLOCK_GAP = 14;
const TREE_GAP = 8;
const TREE_LEVEL = 40;
const BUCKET_RISE = 44;
const STORE_GAP = 14;
const MARGIN = 12;

type Layout = Picture["layout"];

export interface Point {
  x: number;
  y: number;
}

/** A shape's point is its centre; a link's and a stem's is where it starts. */
export type Shape = Point & { key: string } & (
    | { kind: "cell"; state: Cell["state"]; round: boolean }
    | { kind: "element"; element: Element; round: boolean; index: number | undefined }
    | { kind: "link"; to: Point; directed: boolean }
    | { kind: "bucket"; number: number }
    | { kind: "note"; text: string }
    /** A negative length points down. */
    | { kind: "stem"; arrow: Arrow; length: number }
    | { kind: "label"; arrow: Arrow; text: string; width: number }
  );

export interface Drawing {
  /** One box holds every frame, so that nothing on the page moves between steps. */
  box: Point & { width: number; height: number };
  frames: Shape[][];
}

export function drawingOf({ frames, layout }: Picture): Drawing {
  const drawn = frames.map((frame) => frameShapes(frame, layout));
  const shapes = drawn.flatMap(({ shapes }) => shapes);
  const reach = (shape: Shape): number => (shape.kind === "label" ? shape.width : CELL) / 2;
  const left = Math.min(0, ...shapes.map((shape) => shape.x - reach(shape)));
  const right = Math.max(0, ...shapes.map((shape) => shape.x + reach(shape)));
  const height = Math.max(...drawn.map((frame) => frame.height));
  return {
    box: { x: left - MARGIN, y: -MARGIN, width: right - left + 2 * MARGIN, height: height + 2 * MARGIN },
    frames: drawn.map((frame) => lowered(frame.shapes, frame.stores > 1 ? 0 : restingOffset(drawn, frame, height))),
  };
}

interface Drawn {
  shapes: Shape[];
  height: number;
  /** How far below the top its first row of cells starts. */
  headroom: number;
  stores: number;
}

/** Keeps a lone store at one height however many labels come and go around it. */
function restingOffset(all: Drawn[], frame: Drawn, height: number): number {
  const alike = all.filter(({ stores }) => stores === 1);
  const headroom = Math.max(...alike.map((other) => other.headroom));
  const below = Math.max(...alike.map((other) => other.height - other.headroom));
  return Math.min(height - frame.height, Math.max(0, (height - headroom - below) / 2) + headroom - frame.headroom);
}

function frameShapes({ stores, arrows }: Snapshot, layout: Layout): Drawn {
  const whole: Drawn = { shapes: [], height: 0, headroom: 0, stores: stores.length };
  for (const [i, store] of stores.entries()) {
    const shapes = storeShapes(store, layout, arrows);
    const reach = (shape: Shape): number =>
      (shape.kind === "cell" ? CELL : shape.kind === "stem" ? 0 : LABEL_HEIGHT) / 2;
    const top = Math.min(-CELL / 2, ...shapes.map((shape) => shape.y - reach(shape)));
    const bottom = Math.max(CELL / 2, ...shapes.map((shape) => shape.y + reach(shape)));
    if (i === 0) whole.headroom = -top;
    else whole.height += STORE_GAP;
    whole.shapes.push(...lowered(shapes, whole.height - top));
    whole.height += bottom - top;
  }
  return whole;
}

function lowered(shapes: Shape[], by: number): Shape[] {
  return shapes.map((shape) => ({
    ...shape,
    y: shape.y + by,
    ...(shape.kind === "link" && { to: { x: shape.to.x, y: shape.to.y + by } }),
  }));
}

type Placed = Cell & Point;

function storeShapes(store: Allocation, layout: Layout, arrows: Arrow[]): Shape[] {
  const cells = placed(store.cells, layout);
  const round = layout === "list" || layout === "tree" || layout === "buckets";
  const shapes = cells.flatMap(({ id, x, y, state, index, element }): Shape[] => [
    { kind: "cell", key: id, x, y, state, round },
    ...(element ? [{ kind: "element" as const, key: element.label, x, y, element, round, index }] : []),
  ]);
  const last = cells.at(-1);
  if (store.freed && last) shapes.push({ kind: "note", key: store.id, x: last.x + CELL + 4, y: 0, text: "freed" });
  return [...shapes, ...connections(cells, layout), ...pointers(cells, layout, arrows)];
}

function placed(cells: Cell[], layout: Layout): Placed[] {
  const deepest = Math.max(0, ...cells.map(({ group, state }) => (state === "live" ? (group ?? 0) : 0)));
  let x = 0;
  return cells.map((cell, i) => {
    const previous = cells[i - 1];
    if (previous) x += CELL + gapBetween(previous, cell, layout);
    // A freed node drops below the tree, clear of the branches that now pass it by.
    const depth = cell.state === "freed" ? deepest + 1 : (cell.group ?? deepest);
    return { ...cell, x, y: layout === "tree" ? depth * TREE_LEVEL : 0 };
  });
}

function gapBetween(previous: Cell, cell: Cell, layout: Layout): number {
  if (layout === "list" || layout === "buckets") return LINK_GAP;
  if (layout === "tree") return TREE_GAP;
  return layout === "blocks" && previous.group !== cell.group ? BLOCK_GAP : 0;
}

function connections(cells: Placed[], layout: Layout): Shape[] {
  const live = cells.filter(({ state }) => state === "live");
  switch (layout) {
    case "list": {
      const end = cells.find((cell, i) => cell.state === "edge" && i > 0);
      return chain(end ? [...live, end] : live);
    }
    case "tree":
      return branches(live, undefined);
    case "buckets":
      return [...new Set(live.map(({ group }) => group ?? 0))].flatMap((number): Shape[] => {
        const nodes = live.filter(({ group }) => group === number);
        const { x, id } = nodes[0] ?? { x: 0, id: "" };
        const y = -BUCKET_RISE - LABEL_HEIGHT / 2;
        const head: Shape = {
          kind: "link",
          key: `${number}>${id}`,
          x,
          y: -BUCKET_RISE,
          to: { x, y: -CELL / 2 },
          directed: true,
        };
        return [{ kind: "bucket", key: String(number), x, y, number }, head, ...chain(nodes)];
      });
    default:
      return [];
  }
}

function chain(nodes: Placed[]): Shape[] {
  return nodes.flatMap((from, i): Shape[] => {
    const to = nodes[i + 1];
    if (!to) return [];
    return [
      {
        kind: "link",
        key: `${from.id}>${to.id}`,
        x: from.x + CELL / 2,
        y: from.y,
        to: { x: to.x - CELL / 2, y: to.y },
        directed: true,
      },
    ];
  });
}

/** The nodes are in order, so the shallowest of any run of them is that run's root. */
function branches(nodes: Placed[], parent: Placed | undefined): Shape[] {
  const root = nodes.toSorted((a, b) => a.y - b.y)[0];
  if (!root) return [];
  const at = nodes.indexOf(root);
  const below = [...branches(nodes.slice(0, at), root), ...branches(nodes.slice(at + 1), root)];
  if (!parent) return below;
  return [
    {
      kind: "link",
      key: `${parent.id}>${root.id}`,
      x: parent.x,
      y: parent.y,
      to: { x: root.x, y: root.y },
      directed: false,
    },
    ...below,
  ];
}

/** Ends point down from above where there is room; the rest point up. Labels that would collide are stacked. */
function pointers(cells: Placed[], layout: Layout, arrows: Arrow[]): Shape[] {
  const floor = Math.max(0, ...cells.map(({ y }) => y)) + CELL / 2;
  const taken: { x: number; y: number; width: number }[] = [];
  return arrows.flatMap((arrow): Shape[] => {
    const cell = cells.find(({ id }) => id === arrow.cell);
    if (!cell) return [];
    const text = shortened(arrow.label) + (arrow.state === "dead" ? " ✕" : "");
    const width = text.length * CHARACTER_WIDTH + LABEL_PADDING;
    const side = arrow.kind === "end" && layout !== "tree" && layout !== "buckets" ? -1 : 1;
    const { x } = cell;
    let y = side * (floor + STEM + LABEL_HEIGHT / 2);
    while (taken.some((other) => other.y === y && Math.abs(other.x - x) < (other.width + width) / 2 + LABEL_GAP))
      y += side * (LABEL_HEIGHT + LABEL_GAP);
    taken.push({ x, y, width });
    const tip = cell.y + side * (CELL / 2 + 1);
    return [
      { kind: "stem", key: arrow.id, x, y: tip, arrow, length: y - tip },
      { kind: "label", key: arrow.id, x, y, arrow, text, width },
    ];
  });
}

function shortened(label: string): string {
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

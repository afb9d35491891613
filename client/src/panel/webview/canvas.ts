/** Draws a picture's frames. A shape that stays is moved, and the style sheet animates that. */
import type { Snapshot, Picture } from "../../../../server/src/explain/story";
import { svg, type Child } from "./dom";
import { CELL, drawingOf, LABEL_HEIGHT, type Drawing, type Shape } from "./geometry";

/** From back to front. */
const LAYERS: Shape["kind"][] = ["link", "cell", "element", "bucket", "note", "stem", "label"];
const ELEMENT = CELL - 8;
const BUCKET_WIDTH = 60;
/** A small picture may grow by this much to fill the panel. */
const LARGEST_SCALE = 1.15;

export class Canvas {
  readonly element: SVGSVGElement;
  private readonly drawing: Drawing;
  private readonly layers = new Map(LAYERS.map((kind) => [kind, svg("g", {})]));
  private shown = new Map<string, SVGGElement>();

  constructor(private readonly picture: Picture) {
    this.drawing = drawingOf(picture);
    const { x, y, width, height } = this.drawing.box;
    const viewBox = `${x} ${y} ${width} ${height}`;
    this.element = svg(
      "svg",
      { class: "canvas", role: "img", viewBox, width: width * LARGEST_SCALE },
      ...this.layers.values(),
    );
  }

  show(step: number): void {
    const before = this.shown;
    this.shown = new Map();
    for (const shape of this.drawing.frames[step] ?? []) {
      const key = `${shape.kind} ${shape.key}`;
      const group = before.get(key) ?? svg("g", {});
      before.delete(key);
      group.setAttribute("class", classOf(shape));
      group.style.transform = `translate(${shape.x}px, ${shape.y}px)`;
      group.replaceChildren(svg("g", {}, ...partsOf(shape)));
      if (!group.parentNode) this.layers.get(shape.kind)?.append(group);
      this.shown.set(key, group);
    }
    for (const group of before.values()) fadeOut(group);
    const frame = this.picture.frames[step];
    if (frame) this.element.ariaLabel = describe(frame);
  }
}

function fadeOut(group: SVGGElement): void {
  group.classList.add("leaving");
  void Promise.allSettled(group.getAnimations().map(({ finished }) => finished)).then(() => group.remove());
}

function classOf(shape: Shape): string {
  switch (shape.kind) {
    case "cell":
      return `shape cell ${shape.state}`;
    case "element":
      return `shape element ${shape.element.mark}`;
    case "stem":
    case "label":
      return `shape ${shape.kind} of-${shape.arrow.kind} ${shape.arrow.state}`;
    default:
      return `shape ${shape.kind}`;
  }
}

function partsOf(shape: Shape): Child[] {
  switch (shape.kind) {
    case "cell":
      return [
        box(CELL, CELL, shape.round ? CELL / 2 : 0),
        shape.state === "freed" && svg("path", { d: "M-11-11L11 11M11-11L-11 11" }),
      ];
    case "element":
      return [
        shape.round ? box(CELL, CELL, CELL / 2) : box(ELEMENT, ELEMENT, 4),
        svg("text", { y: shape.index === undefined ? 0 : -3 }, shape.element.label),
        shape.index !== undefined && svg("text", { class: "index", y: 11 }, String(shape.index)),
      ];
    case "link": {
      const [dx, dy] = [shape.to.x - shape.x, shape.to.y - shape.y];
      const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
      // A link that passes a freed node bows over it.
      const bow = shape.directed && dx > CELL ? -CELL * 1.35 : 0;
      const turn = (Math.atan2(-bow, dx / 2) * 180) / Math.PI;
      return [
        svg("path", { class: "line", d: `M0 0Q${dx / 2} ${dy / 2 + bow} ${dx} ${dy}` }),
        shape.directed &&
          svg("path", { d: "M0 0l-7-3.5v7z", transform: `translate(${dx} ${dy}) rotate(${angle + turn})` }),
      ];
    }
    case "bucket":
      return [box(BUCKET_WIDTH, LABEL_HEIGHT, 2), svg("text", {}, `bucket ${shape.number}`)];
    case "note":
      return [svg("text", {}, shape.text)];
    case "stem": {
      const side = Math.sign(shape.length);
      return [
        svg("path", { class: "line", d: `M0 ${side * 6}V${shape.length}` }),
        svg("path", { d: `M0 0l-4.5 ${side * 8}h9z` }),
      ];
    }
    case "label":
      return [box(shape.width, LABEL_HEIGHT, LABEL_HEIGHT / 2), svg("text", {}, shape.text)];
  }
}

function box(width: number, height: number, radius: number): SVGRectElement {
  return svg("rect", { x: -width / 2, y: -height / 2, width, height, rx: radius });
}

/** The frame for those who cannot see it. */
function describe({ stores, arrows }: Snapshot): string {
  const cells = stores.flatMap((store) => store.cells);
  const elements = cells.flatMap(({ state, element }) => (state === "live" && element ? [element.label] : []));
  const targets = arrows.map(({ label, cell, state }) => {
    const target = cells.find(({ id }) => id === cell)?.element?.label ?? "no element";
    return state === "dead" ? `${label} is invalid.` : `${label} is at ${target}.`;
  });
  return [`Elements: ${elements.join(", ") || "none"}.`, ...targets].join(" ");
}

import { svg } from "./dom";

const RING = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";

const STROKES = {
  safe: `${RING}M5 8.2l2.1 2.1L11 6`,
  bug: `${RING}M5.7 5.7l4.6 4.6M10.3 5.7l-4.6 4.6`,
  doubtful: "M8 2L1.5 13.5h13zM8 6.5v3.2M8 11.6v.1",
  unknown: `${RING}M6.2 6.4a1.8 1.8 0 1 1 2.6 1.6c-.5.3-.8.6-.8 1.2M8 11.4v.1`,
  previous: "M10 3.5L5.5 8l4.5 4.5",
  next: "M6 3.5L10.5 8L6 12.5",
  play: "M5 3.2v9.6L12.5 8z",
  pause: "M5.5 3.5v9M10.5 3.5v9",
};

export function icon(name: keyof typeof STROKES): SVGSVGElement {
  return svg("svg", { class: "icon", viewBox: "0 0 16 16", "aria-hidden": "true" }, svg("path", { d: STROKES[name] }));
}

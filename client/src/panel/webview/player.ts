/** Steps through a picture, with the line that each step is about. */
import type { Snapshot, Picture } from "../../../../server/src/explain/story";
import { Canvas } from "./canvas";
import { button, html, labelled, present, words } from "./dom";
import { icon } from "./icons";
import type { Listing } from "./listing";

/** Milliseconds for which playing rests on a step. A step that changes something takes longer to read. */
const PLAIN_STEP = 1300;
const EVENTFUL_STEP = 3200;

const KEY: { className: string; text: string; occursIn(frame: Snapshot): boolean }[] = [
  { className: "visited", text: "seen by a pass", occursIn: (frame) => hasMark(frame, "visited") },
  { className: "new", text: "new", occursIn: (frame) => hasMark(frame, "new") },
  { className: "skipped", text: "skipped", occursIn: (frame) => hasMark(frame, "skipped") },
  { className: "spare", text: "room, but no element", occursIn: (frame) => hasState(frame, "spare") },
  { className: "freed", text: "freed memory", occursIn: (frame) => hasState(frame, "freed") },
];

export class Player {
  readonly element: HTMLElement;
  step = 0;
  private readonly canvas: Canvas;
  private readonly captions: HTMLElement[];
  private readonly ticks: HTMLElement[];
  private readonly spoken = html("div", "spoken");
  private readonly counter = html("span", "counter");
  private readonly back = labelled(
    button("control", () => this.go(this.step - 1), icon("previous"), "Back"),
    "Previous step",
  );
  private readonly forward = labelled(
    button("control primary", () => this.go(this.step + 1), "Next", icon("next")),
    "Next step",
  );
  private readonly playing = button("control", () => this.togglePlaying());
  private timer: number | undefined;

  constructor(
    private readonly picture: Picture,
    private readonly listing: Listing,
  ) {
    const { frames, legend } = picture;
    this.canvas = new Canvas(picture);
    // Every caption is laid out in the same place, so the controls below stay still.
    this.captions = frames.map(({ caption, tone }) => html("p", `caption ${tone}`, ...words(caption)));
    this.ticks = frames.map(({ tone, pass }, i) => {
      const tick = button(`tick ${tone}${i > 0 && pass !== frames[i - 1]?.pass ? " new-pass" : ""}`, () => this.go(i));
      tick.tabIndex = -1;
      tick.title = `Step ${i + 1}`;
      return tick;
    });
    this.spoken.ariaLive = "polite";
    const key = KEY.filter(({ occursIn }) => frames.some(occursIn)).map(({ className, text }) =>
      html("span", "key", html("span", `swatch ${className}`), text),
    );
    this.element = html(
      "div",
      "player",
      html("div", "stage", this.canvas.element),
      html("div", "captions", ...this.captions),
      html("div", "controls", this.back, this.forward, this.playing, html("div", "ticks", ...this.ticks), this.counter),
      html("p", "legend", ...words(legend), html("span", "keys", ...key)),
      this.spoken,
    );
  }

  /** Goes to a step by the user's own choice, which stops playing. */
  go(step: number): void {
    this.stop();
    this.show(step);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.playing.replaceChildren(icon("play"));
    this.playing.ariaLabel = this.playing.title = "Play";
  }

  private togglePlaying(): void {
    if (this.timer !== undefined) return this.stop();
    this.playing.replaceChildren(icon("pause"));
    this.playing.ariaLabel = this.playing.title = "Pause";
    this.play((this.step + 1) % this.picture.frames.length);
  }

  private play(step: number): void {
    this.show(step);
    const { frames } = this.picture;
    if (step === frames.length - 1) return this.stop();
    this.timer = window.setTimeout(
      () => this.play(step + 1),
      frames[step]?.tone === "plain" ? PLAIN_STEP : EVENTFUL_STEP,
    );
  }

  private show(wanted: number): void {
    const { frames } = this.picture;
    const step = (this.step = Math.max(0, Math.min(wanted, frames.length - 1)));
    const frame = frames[step];
    if (!frame) return;
    this.canvas.show(step);
    this.listing.point(frame.place, frame.tone);
    for (const parts of [this.captions, this.ticks])
      parts.forEach((part, i) => part.classList.toggle("current", i === step));
    this.spoken.replaceChildren(...present(words(frame.caption)));
    this.counter.textContent = `${step + 1} / ${frames.length}`;
    // Not `disabled`, which would take the focus away from a keyboard user.
    this.back.ariaDisabled = String(step === 0);
    this.forward.ariaDisabled = String(step === frames.length - 1);
  }
}

function hasMark({ stores }: Snapshot, mark: string): boolean {
  return stores.some(({ cells }) => cells.some(({ element }) => element?.mark === mark));
}

function hasState({ stores }: Snapshot, state: string): boolean {
  return stores.some(({ cells }) => cells.some((cell) => cell.state === state));
}

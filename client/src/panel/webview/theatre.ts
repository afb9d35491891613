/** The loop's code and its picture, as written or with the fix. */
import type { LoopFix, LoopStory } from "../../../../server/src/explain/story";
import { parseProse } from "../../../../server/src/explain/text/prose";
import { button, html, labelled, present, words } from "./dom";
import { send } from "./host";

import { Listing } from "./listing";
import { Player } from "./player";
import { verdictLine } from "./sections";

export class Theatre {
  readonly element: HTMLElement;
  private readonly body = html("div", "");
  private readonly tabs: HTMLButtonElement[];
  private readonly apply = button("control primary", () => send({ kind: "apply" }), "Apply fix");
  private player: Player | undefined;

  constructor(private readonly story: LoopStory) {
    const { fix, picture } = story;
    this.tabs = fix
      ? [button("tab", () => this.show(undefined), "As written"), button("tab", () => this.show(fix), "With the fix")]
      : [];
    const tabs = labelled(html("div", "tabs", ...this.tabs), "Version of the loop");
    tabs.role = "group";
    const heading = html("div", "heading", html("h2", "", picture ? "Step by step" : "The loop"), fix && tabs);
    this.element = html("section", "", heading, html("div", "theatre", this.body, fix && this.fixBar(fix)));
  }

  /** Call it once `element` is in the page: pointing at a line needs the listing's size. */
  show(fix: LoopFix | undefined): void {
    const { source, picture } = fix ?? this.story;
    const step = this.player?.step ?? 0;
    const listing = new Listing(source, fix && this.story.source);
    this.stop();
    this.player = picture && new Player(picture, listing);
    const verdict = fix?.verdict;
    const outcome = verdict && html("p", `outcome ${verdict.kind}`, ...verdictLine(verdict));
    this.body.replaceChildren(...present([listing.element, this.player?.element, outcome]));
    this.tabs.forEach((tab, i) => (tab.ariaPressed = String(i === (fix ? 1 : 0))));
    if (this.player) this.player.go(step);
    else if (!fix)
      listing.point(this.story.verdict.reasons[0]?.place, this.story.verdict.kind === "bug" ? "bad" : "plain");
  }

  /** Whether the key was one that steps. */
  press(key: string): boolean {
    const { player } = this;
    const step = player && { ArrowLeft: player.step - 1, ArrowRight: player.step + 1, Home: 0, End: Infinity }[key];
    if (step !== undefined) player?.go(step);
    return step !== undefined;
  }

  stop(): void {
    this.player?.stop();
  }

  /** The fix's offsets are of text that has changed since. */
  withdrawFix(): void {
    this.apply.disabled = true;
  }

  private fixBar({ title, safe }: LoopFix): HTMLElement {
    const caution = !safe && html("span", "caution", "It guesses at what you meant, so check it first.");
    return html(
      "div",
      "fix",
      html("p", "", html("strong", "", safe ? "Fix: " : "Possible fix: "), ...words(parseProse(title)), caution),
      this.apply,
    );
  }
}

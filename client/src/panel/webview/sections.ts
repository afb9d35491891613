/** The parts of a story that are only read. */
import type { Advice, BodyPath, LoopStory, Note, Verdict } from "../../../../server/src/explain/story";
import { button, html, labelled, section, words, type Child } from "./dom";
import { send } from "./host";
import { icon } from "./icons";
import { sample } from "./listing";

const NAME_OF_VERDICT: Record<Verdict["kind"], string> = {
  safe: "Safe",
  bug: "Bug",
  doubtful: "Possible bug",
  unknown: "Not sure",
};

export function header({ title, loop }: LoopStory, fileName: string): HTMLElement {
  return html(
    "header",
    "",
    html("h1", "", ...words(title)),
    button("link", () => send({ kind: "reveal", line: loop.line }), `${fileName}:${loop.line}`),
  );
}

export function verdictCard(verdict: Verdict): HTMLElement {
  const paragraphs = verdict.reasons.map(({ rule, ...reason }) =>
    html(
      "p",
      "",
      ...note(reason),
      rule && " ",
      rule &&
        labelled(
          button("link chip", () => send({ kind: "openRule", rule }), rule),
          `Open the page of ${rule}`,
        ),
    ),
  );
  return html("section", `verdict ${verdict.kind}`, html("h2", "", ...verdictLine(verdict)), ...paragraphs);
}

export function verdictLine({ kind, headline }: Verdict): Child[] {
  return [icon(kind), html("span", "", html("span", "kind", `${NAME_OF_VERDICT[kind]}: `), ...words(headline))];
}

export function walkSection({ walk, expansion }: LoopStory): HTMLElement {
  return section(
    "What it walks",
    html("ul", "notes", ...walk.map((item) => html("li", "", ...note(item)))),
    expansion !== undefined && html("p", "aside", "The compiler reads it as:"),
    expansion !== undefined && sample(expansion),
  );
}

export function pathsSection({ paths, morePaths }: LoopStory): Child {
  if (paths.length === 0) return undefined;
  return section(
    "Paths through the body",
    ...paths.map(pathCard),
    morePaths && html("p", "aside", "The body has more paths than these."),
  );
}

export function adviceSection({ title, text, code }: Advice): HTMLElement {
  return section(title, html("p", "", ...words(text)), code !== undefined && sample(code));
}

function pathCard({ title, outcome, steps }: BodyPath): HTMLElement {
  const heading = html(
    "h3",
    "",
    icon(outcome === "bug" ? "bug" : "next"),
    html("span", "", ...words(title), outcome === "bug" && html("span", "spoken", " (goes wrong)")),
  );
  return html(
    "div",
    `path ${outcome}`,
    heading,
    html("ol", "", ...steps.map((step) => html("li", step.tone, ...note(step)))),
  );
}

function note({ text, place }: Note): Child[] {
  if (!place) return words(text);
  const { line } = place;
  return [
    ...words(text),
    " ",
    labelled(
      button("link chip", () => send({ kind: "reveal", line }), `line ${line}`),
      `Show line ${line} in the editor`,
    ),
  ];
}

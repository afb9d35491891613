/** Explanations as terminal text. */
import { sketchOf } from "../../explain/index";
import type {
  HoverSection,
  LoopStory,
  Note,
  Picture,
  Prose,
  RulePage,
  SourceLine,
  Tone,
  Verdict,
} from "../../explain/story";
import { printable, printableLines, type Colors } from "../terminal";

type Paint = (text: string) => string;

const INDENT = "  ";
const WORD_FOR_VERDICT = { safe: "Safe", bug: "Bug", doubtful: "Possible bug", unknown: "Not sure" } as const;

function indented(rows: readonly string[]): string[] {
  return rows.map((row) => (row === "" ? row : INDENT + row));
}

function paragraphs(blocks: readonly (readonly string[])[]): string[] {
  return blocks.filter((rows) => rows.length > 0).flatMap((rows, index) => (index > 0 ? ["", ...rows] : rows));
}

export class Renderer {
  constructor(
    private readonly colors: Colors,
    private readonly width: number,
  ) {}

  story(story: LoopStory, where: string): string {
    const { fix, picture } = story;
    const paths = story.paths.map(({ title, outcome, steps }) => [
      ...this.wrap([...title, ":"], 1, "", outcome === "bug" ? this.colors.red : String),
      ...indented(steps.flatMap((step) => this.note(step, 2, this.paintOf(step.tone)))),
    ]);
    return this.page([
      [...this.wrap(story.title, 0, "", this.colors.bold), this.colors.dim(printable(where))],
      this.verdict(story.verdict, 0),
      indented(this.source(story.source)),
      this.section("What it walks", [story.walk.flatMap((note) => this.note(note, 1)), this.code(story.expansion)]),
      this.section("Paths through the body", [...paths, story.morePaths ? ["There are more paths than these."] : []]),
      this.section("Step by step", picture ? this.picture(picture) : []),
      this.section(fix?.safe ? "Fix" : "Unsafe fix", fix ? this.fix(fix) : []),
      ...story.advice.map(({ title, text, code }) => this.section(title, [this.wrap(text, 1), this.code(code)])),
    ]);
  }

  findings(sections: readonly HoverSection[], where: string): string {
    return this.page([
      [this.colors.dim(printable(where))],
      ...sections.map(({ title, blocks, rule }) => [
        ...this.wrap(title, 0, "", this.colors.bold),
        ...indented(
          paragraphs([
            ...blocks.map((block) => (block.kind === "code" ? this.code(block.code) : this.wrap(block.text, 1))),
            rule ? [this.colors.dim(`More: iterlint explain ${rule}`)] : [],
          ]),
        ),
      ]),
    ]);
  }

  rulePage(page: RulePage): string {
    const { bold, dim, red, green } = this.colors;
    const prose = (texts: readonly Prose[]): string[][] => texts.map((text) => this.wrap(text, 1));
    const examples = page.examples.flatMap(({ title, wrong, right }) => [
      this.wrap(title, 1),
      [red("Wrong:"), ...this.code(wrong)],
      [green("Right:"), ...this.code(right)],
    ]);
    return this.page([
      [
        `${bold(page.id)} ${dim(`(${page.family}; ${page.defaultSeverity} by default)`)}`,
        ...this.wrap([page.summary], 0),
      ],
      this.section("Why", prose(page.why)),
      this.section("What to write instead", prose(page.instead)),
      this.section("Examples", examples),
      this.section("At run time", prose([page.trap])),
    ]);
  }

  private page(blocks: readonly string[][]): string {
    return `${paragraphs(blocks).join("\n")}\n`;
  }

  /** An empty section gives no lines. */
  private section(title: string, blocks: readonly string[][]): string[] {
    const body = paragraphs(blocks);
    return body.length === 0 ? [] : [this.colors.bold(printable(title)), ...indented(body)];
  }

  private verdict({ kind, headline, reasons }: Verdict, depth: number): string[] {
    const { green, red, yellow, blue, bold } = this.colors;
    const paint = { safe: green, bug: red, doubtful: yellow, unknown: blue }[kind];
    return [
      ...this.wrap([`${WORD_FOR_VERDICT[kind]}: `, ...headline], depth, "", (text) => bold(paint(text))),
      ...reasons.flatMap(({ text, place, rule }) =>
        indented(this.note({ text: rule ? [...text, ` [${rule}]`] : text, place }, depth + 1)),
      ),
    ];
  }

  private picture({ legend, frames }: Picture): string[][] {
    const steps = frames.map((frame, index) => [
      ...this.wrap(frame.caption, 1, `${index + 1}. `, this.paintOf(frame.tone)),
      ...indented(indented(sketchOf(frame).map(printable))),
    ]);
    return [this.wrap(legend, 1), ...steps];
  }

  private fix({ title, source, verdict }: NonNullable<LoopStory["fix"]>): string[][] {
    return [this.wrap([title], 1), this.source(source), verdict ? this.verdict(verdict, 1) : []];
  }

  private source(lines: readonly SourceLine[]): string[] {
    const gutter = String(lines.at(-1)?.line).length;
    return lines.map(({ line, text }) =>
      `${this.colors.dim(`${String(line).padStart(gutter)} |`)} ${printable(text)}`.trimEnd(),
    );
  }

  private code(text: string | undefined): string[] {
    return text === undefined ? [] : indented(printableLines(text.trimEnd()).split("\n"));
  }

  private note({ text, place }: Note, depth: number, paint?: Paint): string[] {
    return this.wrap(place ? [`Line ${place.line}: `, ...text] : text, depth, "- ", paint);
  }

  private paintOf(tone: Tone): Paint {
    return { plain: String, change: this.colors.yellow, bad: this.colors.red, good: this.colors.green }[tone];
  }

  /** Breaks between words, never within code. `depth` is how far the caller will indent the rows. */
  private wrap(text: Prose, depth: number, bullet = "", paint: Paint = String): string[] {
    const words = [""];
    for (const part of text) {
      const [first, ...rest] = typeof part === "string" ? part.split(/\s+/) : [`\`${part.code}\``];
      words.push(`${words.pop()}${first}`, ...rest);
    }
    const room = this.width - depth * INDENT.length - bullet.length;
    const rows: string[] = [];
    for (const word of words.filter(Boolean).map(printable)) {
      const last = rows.at(-1);
      if (last === undefined || last.length + 1 + word.length > room) rows.push(word);
      else rows[rows.length - 1] = `${last} ${word}`;
    }
    return rows.map((row, index) => (index === 0 ? bullet : " ".repeat(bullet.length)) + paint(row));
  }
}

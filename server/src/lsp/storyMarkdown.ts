/** A loop's story as a Markdown page, for the editors that have no panel. */
import { markdownCode, markdownOf, sketchOf } from "../explain/index";
import { parseProse } from "../explain/text/prose";
import type { LoopFix, LoopStory, Note, Picture, SourceLine, Verdict } from "../explain/story";

const WORD_FOR_VERDICT = { safe: "Safe", bug: "Bug", doubtful: "Possible bug", unknown: "Not sure" } as const;

export function storyMarkdown(story: LoopStory): string {
  const { title, verdict, source, walk, expansion, paths, morePaths, picture, fix, advice } = story;
  const pathBlocks = paths.flatMap((path) => [`${markdownOf(path.title)}:`, listOf(path.steps)]);
  const blocks = [
    `# ${markdownOf(title)}`,
    ...verdictOf(verdict),
    listingOf(source),
    ...section("What it walks", [listOf(walk), expansion && markdownCode(expansion)]),
    ...section("Paths through the body", [...pathBlocks, morePaths ? "There are more paths than these." : ""]),
    ...section("Step by step", picture ? stepsOf(picture) : []),
    ...section(fix?.safe ? "Fix" : "Possible fix", fix ? fixOf(fix) : []),
    ...advice.flatMap(({ title, text, code }) => section(title, [markdownOf(text), code && markdownCode(code)])),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}

function section(title: string, blocks: readonly (string | undefined)[]): (string | undefined)[] {
  return blocks.some(Boolean) ? [`## ${markdownOf(parseProse(title))}`, ...blocks] : [];
}

function verdictOf({ kind, headline, reasons }: Verdict): string[] {
  return [`**${WORD_FOR_VERDICT[kind]}:** ${markdownOf(headline)}`, listOf(reasons)];
}

function stepsOf({ legend, frames }: Picture): string[] {
  const steps = frames.flatMap((frame, index) => [
    `**${index + 1}.** ${markdownOf(frame.caption)}`,
    sketchOf(frame)
      .map((row) => `    ${row}`)
      .join("\n"),
  ]);
  return [markdownOf(legend), ...steps];
}

function fixOf({ title, source, verdict }: LoopFix): string[] {
  return [markdownOf(parseProse(title)), listingOf(source), ...(verdict ? verdictOf(verdict) : [])];
}

function listOf(notes: readonly Note[]): string {
  return notes.map(({ text, place }) => `- ${place ? `Line ${place.line}: ` : ""}${markdownOf(text)}`).join("\n");
}

function listingOf(lines: readonly SourceLine[]): string {
  const gutter = String(lines.at(-1)?.line).length;
  return markdownCode(lines.map(({ line, text }) => `${String(line).padStart(gutter)}  ${text}`.trimEnd()).join("\n"));
}

/** `iterlint explain`. */
import { resolve } from "node:path";
import { explainLoop, hoverAt, rulePage } from "../../explain/index";
import type { HoverSection, LoopStory } from "../../explain/story";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import { buildId } from "../../workspace/cache/buildId";
import { defaultCacheFolder } from "../../workspace/cache/cache";
import type { CheckedFile } from "../../workspace/reports/checkedFile";
import { InputError } from "../../workspace/errors";
import { nodeFileSystem } from "../../workspace/files/nodeFileSystem";
import { setupOf } from "../projectOptions";
import { RULE_IDS } from "../../rules/index";
import { unknownRuleMessage, withoutPrefix } from "../ruleNames";
import { openWorkspace } from "../workspaceSetup";
import { stdout } from "../output";
import { colorsFor, complain, counted, displayPath, splitLines, toJson } from "../terminal";
import type { ExplainCommandOptions } from "./options";
import { Renderer } from "./render";

const JSON_VERSION = 1;
const WIDEST = 100;

interface Subject {
  file: string;
  line: number;
  column: number | undefined;
}

function parsePlace(text: string): Subject | undefined {
  // The last colon is there when the place was copied from a compiler-style line.
  const [, path, line, column] = /^(.+?):(\d+)(?::(\d+))?:?$/s.exec(text) ?? [];
  return path === undefined
    ? undefined
    : { file: resolve(path), line: Number(line), column: Number(column) || undefined };
}

function rendererFor({ color }: ExplainCommandOptions): Renderer {
  return new Renderer(colorsFor(stdout, color), Math.min(stdout.columns ?? WIDEST, WIDEST));
}

function explainRule(name: string, options: ExplainCommandOptions): string {
  const id = RULE_IDS.find((known) => known === withoutPrefix(name));
  if (id === undefined) {
    const isPath = /[./\\]/.test(name) || nodeFileSystem.status(resolve(name)) !== undefined;
    throw new InputError(isPath ? `add the line to explain, as in ${name}:42` : unknownRuleMessage(name, RULE_IDS));
  }
  const page = rulePage(id);
  return options.format === "json"
    ? toJson({ version: JSON_VERSION, rule: page })
    : rendererFor(options).rulePage(page);
}

function analysisOf({ path, analysis, skipped, notices }: CheckedFile): FileAnalysis {
  if (analysis !== undefined) return analysis;
  const quiet = skipped === "excluded" ? "the config excludes it" : "it does not hold C++";
  throw new InputError(`${displayPath(path)}: ${notices[0]?.message ?? quiet}`);
}

/** With no column, the line's first token. */
function offsetOf({ file, line, column }: Subject, { unit }: FileAnalysis): number {
  const lines = splitLines(unit.file.text);
  const count = lines.at(-1) === "" ? lines.length - 1 : lines.length;
  const text = line <= count ? lines[line - 1] : undefined;
  if (text === undefined) {
    throw new InputError(`${displayPath(file)} has no line ${line}: it has ${counted(count, "line")}`);
  }
  const indent = text.length - text.trimStart().length;
  return unit.file.offsetAt({ line, column: Math.min(column ?? indent + 1, text.length + 1) });
}

/** What a hover says of each finding on the line that the loop's story leaves out. */
function findingsOn(line: number, checked: CheckedFile, loop: LoopStory | undefined): HoverSection[] {
  const analysis = analysisOf(checked);
  const told = new Set(loop?.verdict.reasons.map(({ rule }) => rule));
  const offsets = checked.problems
    .map(({ span }) => span.start)
    .filter((offset) => analysis.unit.file.positionAt(offset).line === line);
  const sections = offsets
    .flatMap((offset) => hoverAt(analysis, checked.findings, offset, checked.options)?.sections ?? [])
    .filter(({ rule }) => rule !== undefined && !told.has(rule));
  return [...new Map(sections.map((section) => [JSON.stringify(section.title), section])).values()];
}

function explainPlace(subject: Subject, options: ExplainCommandOptions): Promise<string> {
  // For the project index only: an explanation is never cached.
  const cache = { folder: defaultCacheFolder(), buildId: buildId() };
  const workspace = openWorkspace({ ...setupOf(options, []), cache }, complain);
  return workspace.use(subject.file, (checked) => explanationOf(subject, checked, options));
}

function explanationOf(subject: Subject, checked: CheckedFile, options: ExplainCommandOptions): string {
  const analysis = analysisOf(checked);
  const [file, { line }] = [displayPath(subject.file), subject];
  const loop = explainLoop(analysis, checked.findings, offsetOf(subject, analysis), checked.options);
  const findings = findingsOn(line, checked, loop);
  if (loop === undefined && findings.length === 0) {
    throw new InputError(`${file}:${line}: there is no loop and no finding on this line`);
  }
  if (options.format === "json") {
    return toJson({ version: JSON_VERSION, file, line, loop: loop ? { ...loop, path: file } : null, findings });
  }
  const renderer = rendererFor(options);
  const pages = [
    ...(loop ? [renderer.story(loop, `${file}:${loop.loop.line}`)] : []),
    ...(findings.length > 0 ? [renderer.findings(findings, `${file}:${line}`)] : []),
  ];
  return pages.join("\n");
}

export async function explain(subject: string, options: ExplainCommandOptions): Promise<void> {
  const place = parsePlace(subject);
  stdout.write(place ? await explainPlace(place, options) : explainRule(subject, options));
}

/** The rows that the language server answers for. */
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Diagnostic, Position } from "vscode-languageserver/node";
import { Client } from "./client";
import { duration, percentile, ROOT, type Row } from "./measure";
import { largestFirst, linesIn, longSource, take, type Subject } from "./subject";

const DOCUMENT_LINES = 10_000;
const TYPING_SITES = 8;
/** Typed one character at a time. It holds a bug, so that the last keystroke proves the diagnostics fresh. */
const TYPED = "{ std::vector<int> typed; int& last = *typed.end(); }";
/** An editor adds these along with their opening bracket, and typing them then changes nothing. */
const CLOSER_OF: Record<string, string> = { "{": "}", "(": ")" };
/** Typed between two functions, which changes the file's declarations with each key. */
const TYPED_OUTSIDE = "int typedLast(std::vector<int>& typed) { return *typed.end(); }";
const OPEN_FILES = 20;

/** Few projects have a file of just this length, so whole files are joined, as in a unity build. */
function largeDocument(files: readonly string[]): { file: string; text: string } {
  const parts = take(largestFirst(files.filter((file) => linesIn([file]) <= DOCUMENT_LINES)), DOCUMENT_LINES);
  const text = parts.map((part) => readFileSync(part, "utf8")).join("\n");
  return { file: join(dirname(parts[0] ?? ROOT), "iterlint-bench.cpp"), text };
}

/** Lines that start with `if (`, spread over the document: a statement can go before each. */
function typingSites(text: string): Position[] {
  const lines = text.split(/\r\n|\r|\n/);
  const sites = lines.flatMap((code, line) =>
    /^\s+if ?\(/.test(code) && lines[line - 1]?.endsWith("{") ? [{ line, character: code.indexOf("if") }] : [],
  );
  return sites.filter((_, index) => index % Math.ceil(sites.length / TYPING_SITES) === 0);
}

/** An empty line after a function, near the middle. */
function gapBetweenFunctions(text: string): number {
  const lines = text.split(/\r\n|\r|\n/);
  const gaps = lines.flatMap((code, line) => (code === "" && lines[line - 1] === "}" ? line : []));
  return gaps[gaps.length >> 1] ?? lines.length - 1;
}

async function timed<T>(times: number[], action: () => Promise<T>): Promise<T> {
  const start = performance.now();
  const result = await action();
  times.push(performance.now() - start);
  return result;
}

export async function editing({ folders, files, rounds, scratch }: Subject): Promise<Row[]> {
  const { file, text } = largeDocument(files);
  const example = join(ROOT, "examples", "scheduler.cpp");
  const openings: number[] = [];
  const keystrokes: number[] = [];
  const loneBraces: number[] = [];
  const outside: number[] = [];
  const hovers: number[] = [];

  for (let round = 0; round < rounds; round++) {
    const client = await Client.start({ folders, scratch });
    // Loading the grammar and indexing the project are no part of opening a file.
    await client.open(join(dirname(file), "iterlint-warm-up.cpp"), readFileSync(example, "utf8"));
    await client.indexed;
    let diagnostics: Diagnostic[] = await timed(openings, () => client.open(file, text));
    const before = diagnostics.length;
    const type = async (code: string, { line, character }: Position, times: number[]): Promise<void> => {
      for (const [offset, key] of [...code].entries()) {
        if (Object.values(CLOSER_OF).includes(key)) continue;
        const inserted = key + (CLOSER_OF[key] ?? "");
        diagnostics = await timed(times, () => client.type(file, { line, character: character + offset }, inserted));
      }
    };
    for (const site of typingSites(text)) {
      await timed(loneBraces, () => client.type(file, site, "{"));
      await timed(loneBraces, () => client.type(file, { ...site, character: site.character + 1 }, "}"));
      await type(TYPED, site, keystrokes);
    }
    const withinBodies = diagnostics.length;
    await type(TYPED_OUTSIDE, { line: gapBetweenFunctions(text), character: 0 }, outside);
    for (const diagnostic of diagnostics) await timed(hovers, () => client.hoverAndAskForActions(file, diagnostic));
    await client.stop();
    if (withinBodies <= before || diagnostics.length <= withinBodies)
      throw new Error("The server did not report the bugs that were typed");
  }

  const opening = percentile(openings, 50);
  const lines = text.split("\n").length.toLocaleString("en");
  const typingRow = (what: string, times: number[]): Row => ({
    what,
    measured: `${duration(percentile(times, 95))} (median ${duration(percentile(times, 50))}) against ${duration(opening)}`,
    figure: percentile(times, 95) / opening,
    unit: "x",
  });
  return [
    typingRow(`keystroke to diagnostics in ${lines} lines, 95th percentile, against opening the file`, keystrokes),
    typingRow("the same for a new function, typed between two others", outside),
    {
      what: "a lone `{` or `}`, which unbalances or mends the file, median, against opening it",
      measured: `${duration(percentile(loneBraces, 50))} against ${duration(opening)}`,
      figure: percentile(loneBraces, 50) / opening,
      unit: "x",
    },
    {
      what: "a hover and code actions on the unchanged file, against opening it",
      measured: `${duration(percentile(hovers, 50))} against ${duration(opening)}`,
      figure: percentile(hovers, 50) / opening,
      unit: "x",
    },
  ];
}

export async function serverMemory(subject: Subject): Promise<Row[]> {
  const largest = largestFirst(subject.files).slice(0, OPEN_FILES);
  return [
    await peakWith(subject, "one long source", [longSource(subject.files)]),
    await peakWith(subject, `the ${largest.length} largest sources`, largest),
  ];
}

async function peakWith(subject: Subject, description: string, opened: readonly string[]): Promise<Row> {
  const client = await Client.start(subject);
  for (const file of opened) await client.open(file, readFileSync(file, "utf8"));
  await client.indexed;
  for (const file of opened) await client.diagnostics(file);
  return {
    what: `the server's peak memory with the full index and ${description} open`,
    measured: `${linesIn(opened).toLocaleString("en")} lines`,
    figure: await client.stop(),
    unit: "MB",
  };
}

/**
 * Findings follow meaning, not spelling. Each respeller takes every case once; `FUZZ_RUNS=5000` goes round the cases for
 * that many runs, and `FUZZ_SEED` gives another sequence.
 */
import { describe, expect, it } from "vitest";
import { analyseCase, cases } from "../support/cases";
import {
  applied,
  type Files,
  originalOffset,
  Random,
  respell,
  RESPELLERS,
  type Respelling,
} from "../support/respellers";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const RUNS = Array.from({ length: Number(process.env.FUZZ_RUNS ?? cases.length) }, (_, run) => ({
  ...cases[run % cases.length]!,
  run,
}));

/** The findings and notices after the respellings, with their places in the text before them. */
function outcomeOf(files: Files, sources: string[], respellings: Respelling[] = []): string[] {
  const { findings, notices } = analyseCase({ files: applied(files, respellings), sources });
  const place = (path: string, { start, end }: { start: number; end: number }) => {
    const [from, to] = [start, end].map((offset) => originalOffset(path, respellings, offset));
    return `${path} ${from}-${to} ${files[path]!.slice(from, to)}`;
  };
  return [
    ...findings.map(
      ({ rule, severity, strictOnly, node, file }) =>
        `${rule} ${severity}${strictOnly ? " (strict)" : ""} at ${place(file.path, node)}`,
    ),
    ...notices.map(({ message }) => message),
  ].sort();
}

/** Drops each respelling that the failure does not need. */
function shrunk(respellings: Respelling[], fails: (respellings: Respelling[]) => boolean): Respelling[] {
  let kept = respellings;
  for (let size = Math.ceil(kept.length / 2); size >= 1; size = Math.floor(size / 2)) {
    for (let start = 0; start < kept.length;) {
      const fewer = kept.toSpliced(start, size);
      if (fails(fewer)) kept = fewer;
      else start += size;
    }
  }
  return kept;
}

function expectSameOutcome(files: Files, sources: string[], respellings: Respelling[]) {
  const expected = outcomeOf(files, sources);
  const fails = (some: Respelling[]) => outcomeOf(files, sources, some).join("\n") !== expected.join("\n");
  if (!fails(respellings)) return;
  const fewest = shrunk(respellings, fails);
  const source = Object.entries(applied(files, fewest)).map(([path, text]) => `// ${path}\n${text}`);
  const edits = fewest.flat().map(({ text }) => JSON.stringify(text));
  expect(outcomeOf(files, sources, fewest), `Respelt with ${edits.join(", ")}:\n${source.join("\n")}`).toEqual(
    expected,
  );
}

describe.each(Object.entries(RESPELLERS))("%s", (_, respeller) => {
  it("respells most of the cases", () => {
    const random = new Random(SEED);
    const sample = cases.slice(0, 20);
    const changed = sample.filter(({ files }) => respell(files, respeller, random).length > 0);
    expect(changed.length).toBeGreaterThan(sample.length / 2);
  });

  it.each(RUNS)("$run: $name", ({ run, files, sources }) => {
    expectSameOutcome(files, sources, respell(files, respeller, new Random(SEED * RUNS.length + run)));
  });
});

describe("mixed", () => {
  it.each(RUNS)("$run: $name", ({ run, files: original, sources }) => {
    const random = new Random(-SEED * RUNS.length - run);
    let files = original;
    for (const respeller of Object.values(RESPELLERS).filter(() => random.below(2) === 0)) {
      const respellings = respell(files, respeller, random);
      expectSameOutcome(files, sources, respellings);
      files = applied(files, respellings);
    }
  });
});

/** The cases whose container a callee changes, built and run with each loop fix that they get. */
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import { buildFixes } from "../../server/src/fixes/index";
import { analyseCase, type Case, cases } from "../support/cases";

const FLAGS = ["-std=c++20", "-w", "-I.", "-D_GLIBCXX_DEBUG", "-fsanitize=address"];

const LOOP_FIX = /^(Walk a snapshot|Step to the next|Loop by index)/;

const FIXED = cases.flatMap(({ name, files, sources }) =>
  analyseCase({ files, sources }).findings.flatMap((finding) => {
    const { path, text } = finding.file;
    const fixes = buildFixes(finding, { standard: 20 })
      .filter(({ title }) => LOOP_FIX.test(title))
      .map(({ title, edits }) => ({ title, files: { ...files, [path]: applyEdits(text, edits) } }));
    return fixes.length > 0 && finding.related.some(({ depth }) => depth) ? [{ name, sources, fixes }] : [];
  }),
);

/** `unmeant`: only one of the program's own assertions failed. Any other failure gives its output. */
function outcomeOf({ files, sources }: Pick<Case, "files" | "sources">) {
  const cwd = mkdtempSync(join(tmpdir(), "iterlint-fixes-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, path)), { recursive: true });
    writeFileSync(join(cwd, path), text);
  }
  const units = sources.filter((path) => path.endsWith(".cpp"));
  const built = spawnSync("g++", [...FLAGS, ...units, "-o", "program"], { cwd, encoding: "utf8" });
  expect(built).toMatchObject({ status: 0, stderr: "" });
  const { status, stderr } = spawnSync(join(cwd, "program"), {
    encoding: "utf8",
    timeout: 60_000,
    env: { ASAN_OPTIONS: "detect_leaks=0" },
  });
  if (status === 0) return "meant";
  return /^program: .*Assertion .* failed/.test(stderr) ? "unmeant" : `failed: ${stderr}`;
}

test("each kind of fix is among them", () => {
  const kinds = FIXED.flatMap(({ fixes }) => fixes.map(({ title }) => title.split(" ")[0]));
  expect(new Set(kinds)).toEqual(new Set(["Walk", "Step", "Loop"]));
});

test.each(FIXED)("$name", ({ sources, fixes }) => {
  const outcomes = fixes.map(({ files }) => outcomeOf({ files, sources }));
  // Only the author knows whether the new elements are to be visited, so both are offered, and one is what was meant.
  const isChoice = fixes.some(({ title }) => title.endsWith("the new elements too"));
  expect(outcomes).toContain("meant");
  expect(outcomes.filter((outcome) => outcome !== "meant" && !(isChoice && outcome === "unmeant"))).toEqual([]);
  const left = fixes.flatMap(({ files }) => analyseCase({ files, sources }).findings);
  expect(
    left.filter(({ severity, strictOnly }) => severity !== "hint" && !strictOnly).map(({ message }) => message),
  ).toEqual([]);
});

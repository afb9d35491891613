import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Log } from "sarif";
import { describe, expect, test } from "vitest";
import { CLEAN, END_READ, eraseLoop, HINT, project } from "./support";

const STALE = `#include <vector>
void grow(std::vector<int>& v) {
  int& first = v.at(0);
  v.push_back(1);
  first = 2;
}
`;

function output(format: string, files: Record<string, string>, ...args: string[]) {
  return project(files).run(["check", "--format", format, ...args]).stdout;
}

/** The source text that each row of `^` or `-` stands under, for text of one cell a character. */
function underlined(text: string) {
  let source = "";
  return text.split("\n").flatMap((row) => {
    if (/^ *\d+ \|/.test(row)) source = row;
    const [, lead, marks] = /^( +\| +)(\^+|-+)/.exec(row) ?? [];
    return lead && marks ? `${marks[0]} ${source.slice(lead.length, lead.length + marks.length)}` : [];
  });
}

describe("text", () => {
  test("shows the obtain, kill and use lines together, then a summary", () => {
    const text = output("text", { "a.cpp": STALE });
    expect(text).toMatch(/^warning\[stale-reference\]: .*`first`.*\n --> a\.cpp:5:3\n3 \|.*\n4 \|.*\n5 \|/s);
    expect(underlined(text)).toEqual([expect.stringContaining("v.at(0)"), "- v.push_back(1)", "^ first"]);
    expect(text).toContain("Checked 1 file: 1 warning.\n");
  });

  test("tells how many findings which options fix", () => {
    const text = output("text", { "a.cpp": eraseLoop(), "b.cpp": HINT });
    expect(text).toContain("1 can be fixed with --fix.\n1 can be fixed with --fix --fix-hints.\n");
  });

  test("says when there is nothing", () => {
    expect(output("text", { "a.cpp": CLEAN })).toBe("Checked 1 file: no findings.\n");
  });

  test("keeps marks in place after tabs, and in a very long line", () => {
    const text = output("text", {
      "a.cpp": END_READ.replace("  return", "\t\treturn\t"),
      "b.cpp": END_READ.replace("  return", `/* ${"x".repeat(5000)} */ return`),
    });
    expect(underlined(text).filter((mark) => mark.startsWith("^"))).toEqual(["^ *v.end()", "^ *v.end()"]);
    expect(text.length).toBeLessThan(2000);
  });

  test("counts wide characters as two cells", () => {
    const text = output("text", { "a.cpp": END_READ.replace("  return", "/*日本😀*/ return") });
    expect(text).toContain(`  | ${" ".repeat("/*......*/ return ".length)}^^^^^^^^`);
  });
});

test("json has the promised fields, with columns from 1", () => {
  const [finding, ...others] = JSON.parse(output("json", { "src/a.cpp": eraseLoop() }));
  expect(others).toEqual([]);
  expect(Object.keys(finding).join(" ")).toBe("file line column endLine endColumn rule severity message related fixes");
  expect(finding).toMatchObject({ file: "src/a.cpp", line: 4, rule: "invalid-iterator", severity: "warning" });
  expect(finding.related).toContainEqual(
    expect.objectContaining({ file: "src/a.cpp", role: "cause", line: 5, column: 19, endLine: 5, endColumn: 30 }),
  );
  expect(finding.fixes[0]).toMatchObject({ safe: true, edits: expect.arrayContaining([expect.anything()]) });
  expect(output("json", { "a.cpp": CLEAN })).toBe("[]\n");
});

test("gcc has a line for the finding and a note for each related place", () => {
  const lines = output("gcc", { "a.cpp": STALE }).trimEnd().split("\n");
  expect(lines[0]).toMatch(/^a\.cpp:5:3: warning: .+ \[stale-reference\]$/);
  expect(lines.slice(1).sort()).toEqual(
    [/^a\.cpp:3:\d+: note: /, /^a\.cpp:4:3: note: /].map((note) => expect.stringMatching(note)),
  );
});

test("github has one command a finding, which no file name can break out of", () => {
  const lines = output("github", { "a,b::c%\n::error::x.cpp": END_READ, "z.cpp": HINT }).trimEnd().split("\n");
  expect(lines).toEqual([
    expect.stringMatching(/^::error file=a%2Cb%3A%3Ac%25%0A%3A%3Aerror%3A%3Ax\.cpp,line=3,endLine=3,col=10,/),
    expect.stringMatching(/^::notice file=z\.cpp,line=4,.*title=iterlint prefer-prev::/),
  ]);
});

test("gitlab's fingerprints differ between files, and outlast a shift of lines", () => {
  const issues = JSON.parse(output("gitlab", { "a.cpp": END_READ, "b.cpp": END_READ }));
  const [shifted] = JSON.parse(output("gitlab", { "a.cpp": `\n\n${END_READ}` }));
  expect(issues[0]).toMatchObject({
    description: expect.stringContaining("end()"),
    check_name: "end-dereference",
    severity: "critical",
    location: { path: "a.cpp", lines: { begin: 3 } },
  });
  expect(issues[1].fingerprint).not.toBe(issues[0].fingerprint);
  expect(shifted).toMatchObject({ fingerprint: issues[0].fingerprint, location: { lines: { begin: 5 } } });
});

describe("sarif", () => {
  const schemaFile = createRequire(__filename).resolve("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  const ajv = new Ajv({ strict: false, allErrors: true, unicodeRegExp: false });
  addFormats(ajv);
  const validate = ajv.compile(JSON.parse(readFileSync(schemaFile, "utf8")));

  function validRun(files: Record<string, string>, ...args: string[]) {
    const log: Log = JSON.parse(output("sarif", files, ...args));
    validate(log);
    expect(validate.errors).toBeNull();
    return log.runs[0]!;
  }

  test("the schema rejects a bad log", () => {
    expect(validate({ version: "2.1.0", runs: [{ tool: {} }] })).toBe(false);
  });

  test("is valid, with code flows and fixes", () => {
    const { results = [], tool } = validRun({ "a.cpp": STALE, "b b/é#.cpp": eraseLoop(), "c.cpp": HINT });
    expect(results.map(({ level }) => level)).toEqual(["warning", "warning", "note"]);
    for (const { ruleId, ruleIndex } of results) expect(tool.driver.rules?.[ruleIndex!]?.id).toBe(ruleId);

    const steps = results[0]?.codeFlows?.[0]?.threadFlows[0]?.locations;
    expect(steps?.map(({ location }) => location?.physicalLocation?.region?.startLine)).toEqual([3, 4, 5]);

    const change = results[1]?.fixes?.[0]?.artifactChanges[0];
    expect(change?.artifactLocation).toEqual({ uri: "b%20b/%C3%A9%23.cpp", uriBaseId: "%SRCROOT%" });
    expect(JSON.stringify(change?.replacements)).toContain("it = ");
  });

  test("is valid with no finding, and tells of a run that fell short", () => {
    const { results, invocations } = validRun({ "a.cpp": CLEAN }, "a.cpp", "gone.cpp");
    expect(results).toEqual([]);
    expect(invocations?.[0]?.executionSuccessful).toBe(false);
    expect(invocations?.[0]?.toolExecutionNotifications?.[0]?.message.text).toContain("gone.cpp");
  });
});

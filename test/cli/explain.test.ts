import { describe, expect, test } from "vitest";
import { RULES } from "../../server/src/rules/index";
import { END_READ, eraseLoop, project } from "./support";

describe("explain FILE:LINE", () => {
  test("tells a loop's story from any of its lines, with its fix", () => {
    const { run } = project({ "a.cpp": eraseLoop() });
    const { status, stdout } = run(["explain", "a.cpp:5"]);
    expect(stdout).toMatch(/`v`.*a\.cpp:4.*Bug: .*What it walks.*Fix.*it = v\.erase\(it\)/s);
    expect(status).toBe(0);
    expect(run(["explain", "a.cpp:4:20:"]).stdout).toContain("What it walks");
  });

  test("calls the fixed loop safe", () => {
    const { run } = project({ "a.cpp": eraseLoop() });
    run(["check", "--fix"]);
    expect(run(["explain", "a.cpp:4"]).stdout).toMatch(/^Safe: /m);
  });

  test("explains a finding outside a loop", () => {
    const { stdout } = project({ "a.cpp": END_READ }).run(["explain", "a.cpp:3"]);
    expect(stdout).toContain("More: iterlint explain end-dereference");
  });

  test("prints JSON", () => {
    const { stdout } = project({ "a.cpp": eraseLoop() }).run(["explain", "--format", "json", "a.cpp:4"]);
    expect(JSON.parse(stdout)).toMatchObject({
      version: 1,
      file: "a.cpp",
      line: 4,
      loop: { verdict: { kind: "bug" } },
    });
  });

  test.each([
    ["a.cpp", "add the line to explain, as in a.cpp:42"],
    ["a.cpp:1", "no loop and no finding"],
    ["a.cpp:99", "has no line 99: it has 7 lines"],
    ["a.cpp:0", "has no line 0"],
    ["gone.cpp:1", "no such file"],
    ["invalid-iterater", 'Did you mean "invalid-iterator"?'],
  ])("%s gets one line and exit 2", (subject, words) => {
    const { status, stderr } = project({ "a.cpp": eraseLoop() }).run(["explain", subject]);
    expect(stderr).toMatch(/^iterlint: .*\n$/);
    expect(stderr).toContain(words);
    expect(status).toBe(2);
  });
});

test("explain RULE prints the rule's page", () => {
  const { stdout } = project().run(["explain", "iterlint-invalid-iterator"]);
  expect(stdout).toMatch(/^invalid-iterator \(invalidation; warning by default\).*Why.*Wrong:.*Right:/s);
});

test("rules lists every rule, as text and as JSON", () => {
  const { run } = project();
  const listed: { id: string; family: string }[] = JSON.parse(run(["rules", "--format", "json"]).stdout);
  expect(listed).toMatchObject(RULES.map(({ id, family }) => ({ id, family })));
  const { stdout } = run(["rules"]);
  for (const { id } of listed) expect(stdout).toMatch(new RegExp(`^  ${id} +(error|warning|hint|off) +\\S`, "m"));
});

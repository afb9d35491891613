import { describe, expect, test } from "vitest";
import { parseConfig } from "../../server/src/workspace/config/configParser";
import { InputError } from "../../server/src/workspace/errors";
import { validateSettings } from "../../server/src/workspace/config/validateSettings";
import { Folder } from "./folder";
import { projectOf, REMOVE, STALE, workspaceIn } from "./workspaces";

const json = JSON.stringify;
const WARNING = ["5 warning stale-reference"];

describe("a config's text", () => {
  test("may have comments and trailing commas, or be empty", () => {
    expect(parseConfig('// ours\n{ "rules": { /* noisy */ "style": "off", }, }', "c")).toEqual({
      rules: { style: "off" },
    });
    expect(parseConfig("// nothing yet\n", "c")).toEqual({});
  });

  test.each([
    ['{\n  "exlude": []\n}', 'c:2:3: There is no setting "exlude". Did you mean "exclude"?'],
    [
      '{"rules": {\r\n"invalid-itrator": "off"}}',
      'c:2:1: There is no rule or family "invalid-itrator". Did you mean "invalid-iterator"?',
    ],
    ['{"rules": {"iterlint-empty-access": "off"}}', 'Did you mean "empty-access"?'],
    ['{"rules": {"style": "warn"}}', /^c:1:21: "rules.style" must be one of "off", .* Did you mean "warning"\?$/],
    ['{"profile": "strikt"}', 'c:1:13: "profile" must be one of "default", "strict". Did you mean "strict"?'],
    ['{"standard": "C++20"}', 'Did you mean "c++20"?'],
    ['{"overrides": [{"files": [], "rule": {}}]}', 'c:1:30: There is no setting "rule". Did you mean "rules"?'],
    ['{"overrides": [{"rules": {}}]}', 'c:1:16: "overrides[0].files" is missing.'],
    ['{"exclude": "vendor"}', 'c:1:13: "exclude" must be a list.'],
    ['{"exclude": ["*a*a*a*a*a*a*a*b"]}', "A glob may have at most 6 wildcards."],
    [
      '{"containers": {"Vec": "std::vectr"}}',
      /^c:1:24: .*is not a container that iterlint knows. Did you mean "std::vector"\?/,
    ],
    ['{"containers": {"Vec<T>": "std::vector"}}', /^c:1:17: .*This is not a C\+\+ name/],
    ['{"zzzzzzzz": 1}', /There is no setting "zzzzzzzz"\.$/],
    ['{"__proto__": {"profile": "strict"}}', 'There is no setting "__proto__".'],
    ["[]", "c:1:1: The settings must be an object."],
    ['{\n  "profile": "strict"\n  "rules": {}}', "c:3:3: This is not valid JSON: comma expected."],
  ])("%j is refused with the place and the slip", (text, message) => {
    expect(() => parseConfig(text, "c")).toThrow(message);
  });

  test("that nests without end is refused", () => {
    expect(() => parseConfig("[".repeat(200_000), "c")).toThrow(InputError);
  });

  test("and the editor's settings are held to the same schema", async () => {
    await expect(validateSettings({ rules: { styel: "off" } }, "Settings")).rejects.toThrow(
      'Settings: There is no rule or family "styel". Did you mean "style"?',
    );
  });
});

describe("rule levels", () => {
  const both = STALE + REMOVE;
  const [stale, remove] = ["5 warning stale-reference", "10 warning incomplete-erase-remove"];

  test.each([
    [{}, [stale, remove]],
    [{ "stale-reference": "off" }, [remove]],
    [{ misuse: "error" }, [stale, "10 error incomplete-erase-remove"]],
    [{ "incomplete-erase-remove": "on", misuse: "off" }, [stale, remove]],
    [{ "family:stale-reference": "hint", "*": "off" }, ["5 hint stale-reference"]],
  ])("%j", async (rules, expected) => {
    expect(await projectOf({ "a.cpp": both, ".iterlint.json": json({ rules }) }).findings()).toEqual(expected);
  });

  const unsure = `#include <map>
int get(std::map<int, int>& m, int k) { return m.find(k)->second; }
void walk(std::map<int, int>& m) { for (auto it = m.begin(); it != m.end(); it++) it->second = 0; }`;

  test.each([
    [{}, ["2 information unchecked-find"]],
    [{ profile: "strict" }, ["2 warning unchecked-find", "3 hint prefer-prefix-increment"]],
    [
      { rules: { "prefer-prefix-increment": "on" } },
      ["2 information unchecked-find", "3 hint prefer-prefix-increment"],
    ],
  ])("under %j", async (config, expected) => {
    expect(await projectOf({ "a.cpp": unsure, ".iterlint.json": json(config) }).findings()).toEqual(expected);
  });

  test("on the command line narrow a run, and keep the config's severity", async () => {
    const files = { "a.cpp": both, ".iterlint.json": json({ rules: { misuse: "error" } }) };
    const { findings } = projectOf(files, { forced: { rules: { "*": "off", misuse: "on" } } });
    expect(await findings()).toEqual(["10 error incomplete-erase-remove"]);
  });
});

describe("which settings count", () => {
  const level = (severity) => ({ rules: { "stale-reference": severity } });

  test("a later override wins, and excluded files are skipped", async () => {
    const overrides = [
      { files: ["tests"], ...level("hint") },
      { files: ["*_fuzz.cpp"], ...level("error") },
    ];
    const paths = ["a.cpp", "tests/b.cpp", "tests/c_fuzz.cpp", "vendor/d.cpp"];
    const { folder, workspace, findings, report } = projectOf({
      ...Object.fromEntries(paths.map((path) => [path, STALE])),
      ".iterlint.json": json({ overrides, exclude: ["vendor"] }),
    });
    expect(await Promise.all(paths.map(findings))).toEqual([
      WARNING,
      ["5 hint stale-reference"],
      ["5 error stale-reference"],
      [],
    ]);
    expect((await report("vendor/d.cpp")).skipped).toBe("excluded");
    expect((await workspace.discover([folder.root])).files).toEqual(paths.slice(0, 3).map((path) => folder.at(path)));
  });

  test("the nearest file alone; the editor's settings only where there is none", async () => {
    const folder = new Folder({ "a.cpp": STALE, "x/a.cpp": STALE, "x/y/a.cpp": STALE });
    folder.write({ "x/.iterlint.json": json(level("error")), "x/y/.iterlint.json": "{}" });
    const workspace = workspaceIn(folder, { folders: [{ path: folder.root, settings: level("hint") }] });
    const severityOf = async (path) => (await workspace.report(folder.at(path))).findings[0].severity;
    expect(await Promise.all(["a.cpp", "x/a.cpp", "x/y/a.cpp"].map(severityOf))).toEqual(["hint", "error", "warning"]);
  });

  test("a config applies as soon as it is made, broken or deleted", async () => {
    const { folder, workspace, findings } = projectOf({ "a.cpp": STALE });
    workspace.setText(folder.at("a.cpp"), STALE);
    expect(await findings()).toEqual(WARNING);
    folder.write({ ".iterlint.json": json(level("off")) });
    expect(workspace.filesChanged([folder.at(".iterlint.json")])).toEqual([folder.at("a.cpp")]);
    expect(await findings()).toEqual([]);
    folder.write({ ".iterlint.json": "{\n  oops" });
    workspace.refresh();
    await expect(findings()).rejects.toMatchObject({
      place: { file: folder.at(".iterlint.json"), line: 2, column: 3 },
    });
    folder.remove(".iterlint.json");
    workspace.refresh();
    expect(await findings()).toEqual(WARNING);
  });

  test("a config that is a FIFO is named, and costs only its own files", async () => {
    const { folder, findings } = projectOf({ "a.cpp": STALE, "x/a.cpp": STALE });
    folder.fifo("x/.iterlint.json");
    await expect(findings("x/a.cpp")).rejects.toThrow(
      ".iterlint.json: cannot read this config: it is not a regular file",
    );
    expect(await findings()).toEqual(WARNING);
  });
});

describe("what the project declares", () => {
  const search = (guard) => `#include <map>
namespace base { void Bail(); }
int get(std::map<int, int>& m) {
  auto it = m.find(1);
  ${guard};
  return it->second;
}`;

  test.each([
    [{ containers: { "base::Bag": "std::vector" } }, STALE.replace("std::vector", "base::Bag"), [0, 1]],
    [{ noReturnFunctions: ["base::Bail"] }, search("if (it == m.end()) base::Bail()"), [1, 0]],
    [{ assertionMacros: ["HOLDS"] }, "int f(std::vector<int>& v) { HOLDS(v.size() == 2); return v[2]; }", [0, 1]],
  ])("%j", async (config, text, counts) => {
    const count = async (settings) =>
      (await projectOf({ "a.cpp": text, ".iterlint.json": json(settings) }).findings()).length;
    expect([await count({}), await count(config)]).toEqual(counts);
  });

  const twoHeaders = {
    "a.cpp": '#include "store.h"\n\nint grow(Store& v) { int& first = v.at(0);\n  v.push_back(1);\n  return first; }',
    "list/store.h": "#include <deque>\nusing Store = std::deque<int>;",
    "other/vector/store.h": "#include <vector>\nusing Store = std::vector<int>;",
  };
  const commands = json([{ directory: "..", file: "a.cpp", command: "touch ran; c++ -Iother/vector -std=c++11" }]);

  test.each([
    [{}, []],
    [{ ".iterlint.json": json({ includePaths: ["other/vector"] }) }, WARNING],
    [{ "build/compile_commands.json": commands }, WARNING],
    [{ "out/compile_commands.json": commands, ".iterlint.json": json({ compileCommands: "out" }) }, WARNING],
  ])("the header is chosen by %j", async (files, expected) => {
    const { folder, findings } = projectOf({ ...twoHeaders, ...files });
    expect(await findings()).toEqual(expected);
    expect(folder.names()).not.toContain("ran");
  });

  test("the config's standard wins over the build's", async () => {
    const standardUnder = async (config) => {
      const files = { "a.cpp": STALE, "build/compile_commands.json": commands, ".iterlint.json": json(config) };
      const { folder, workspace } = projectOf(files);
      return (await workspace.check(folder.at("a.cpp"))).options.standard;
    };
    expect([await standardUnder({}), await standardUnder({ standard: "c++20" })]).toEqual([11, 20]);
  });

  test("a corrupt compile_commands.json is named, and the check goes on", async () => {
    const { findings, warnings } = projectOf({ "a.cpp": STALE, "compile_commands.json": "[{" });
    expect(await findings()).toEqual(WARNING);
    expect(warnings).toEqual([expect.stringMatching(/compile_commands.json: this is not a .* Going on without it\.$/)]);
  });
});

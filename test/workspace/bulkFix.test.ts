import * as fs from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { fixesFor } from "../../server/src/fixes";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import { editsBetween } from "../../server/src/workspace/fixing/editsBetween";
import { projectOf, REMOVE, REMOVE_FIXED } from "./workspaces";

vi.mock("../../server/src/fixes", { spy: true });
afterEach(() => vi.mocked(fixesFor).mockReset());

async function fixed(text: string, options = {}, others = {}) {
  const project = projectOf({ "a.cpp": text, ...others });
  return { ...project, outcome: await project.workspace.fix(project.folder.at("a.cpp"), options) };
}

const twice = (text: string) => text.replace(/ {2}v\.erase.*\n/, "$&$&");
const named = (text: string, name: string) => text.replace("drop", name);

test("fixes in one function and in several all apply, and a second run changes nothing", async () => {
  const { outcome, folder, workspace, findings } = await fixed(twice(REMOVE) + named(REMOVE, "other"));
  expect(outcome).toMatchObject({
    after: twice(REMOVE_FIXED) + named(REMOVE_FIXED, "other"),
    dropped: [],
    report: { findings: [] },
  });
  expect(outcome.applied).toHaveLength(3);
  expect(applyEdits(outcome.before, editsBetween(outcome.before, outcome.after))).toBe(outcome.after);
  expect(await findings()).toHaveLength(3);
  workspace.writeFix(outcome);
  expect(await workspace.fix(folder.at("a.cpp"))).toMatchObject({ before: outcome.after, after: outcome.after });
});

test("unsafe fixes and hints wait for a request, and suppressed findings are left", async () => {
  const guess = "#include <map>\nint f(std::map<int, int>& m) {\n  return m.find(1)->second;\n}\n";
  const hint =
    "#include <vector>\nint f(std::vector<int>& v) {\n  if (v.empty()) return 0;\n  return *(v.end() - 1);\n}\n";
  const count = async (text, options) => (await fixed(text, options)).outcome.applied.length;
  expect([await count(guess, { hints: true }), await count(guess, { unsafe: true })]).toEqual([0, 1]);
  expect([await count(hint, { unsafe: true }), await count(hint, { hints: true })]).toEqual([0, 1]);
  expect(await count(REMOVE.replace("0));", "0)); // NOLINT"), {})).toBe(0);
  expect(await count(REMOVE, { only: () => false })).toBe(0);
});

describe("a planted fix is dropped, and its neighbours are kept, if it", () => {
  const good = "v.erase(std::remove(v.begin(), v.end(), 0), v.end());";

  function plant(textFor: (name: string) => string | undefined) {
    vi.mocked(fixesFor).mockImplementation(({ facts, rule }) => {
      const { file, declaration } = facts.function.definition;
      const start = file.text.indexOf("v.erase", declaration.start);
      const text = textFor(declaration.name.parts[0].name) ?? good;
      const edits = [{ start, end: file.text.indexOf("\n", start), text }];
      return rule === "incomplete-erase-remove" ? [{ title: "Planted", safe: true, edits }] : [];
    });
  }

  test.each([
    ["leaves its finding", "v.erase(std::remove(v.begin(), v.end(), 1));"],
    ["breaks the statement", good.replace("));", ") +;")],
    ["loses a brace", `{ ${good}`],
    ["brings a new bug", `${good} *v.end() = 1;`],
    ["brings a bug of a rule that is off", `auto it = v.begin(); v.clear(); *it = 1;`],
  ])("%s", async (_, bad) => {
    plant((name) => (name === "bad" ? bad : undefined));
    const config = { ".iterlint.json": '{"rules": {"invalid-iterator": "off"}}' };
    const { outcome } = await fixed(REMOVE + named(REMOVE, "bad") + named(REMOVE, "last"), {}, config);
    expect(outcome.after).toBe(REMOVE_FIXED + named(REMOVE, "bad") + named(REMOVE_FIXED, "last"));
    expect(outcome.dropped).toEqual([{ rule: "incomplete-erase-remove", title: "Planted" }]);
  });
});

describe("writing", () => {
  test.each([
    ["it has changed since it was read", (folder) => folder.write({ "a.cpp": `${REMOVE}// saved meanwhile` })],
    ["it is read-only", (folder) => fs.chmodSync(folder.at("a.cpp"), 0o444)],
  ])("is refused when %s", async (cause, meanwhile) => {
    const { outcome, folder, workspace } = await fixed(REMOVE);
    meanwhile(folder);
    const before = folder.text("a.cpp");
    expect(() => workspace.writeFix(outcome)).toThrow(`${folder.at("a.cpp")}: not fixed: ${cause}`);
    expect(folder.text("a.cpp")).toBe(before);
  });

  test("goes through a link, which stays one", async () => {
    const { folder, workspace } = projectOf({ "real.cpp": REMOVE });
    folder.link("a.cpp", "real.cpp");
    workspace.writeFix(await workspace.fix(folder.at("a.cpp")));
    expect([folder.text("real.cpp"), fs.readlinkSync(folder.at("a.cpp"))]).toEqual([REMOVE_FIXED, "real.cpp"]);
  });
});

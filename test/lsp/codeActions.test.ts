import { describe, expect, test } from "vitest";
import { CodeActionTriggerKind, Range } from "vscode-languageserver/node";
import { startEditor } from "./support/editor";
import { ERASE_LOOP, eraseLoops, SAFE_LOOP } from "./support/samples";

const TOP = Range.create(0, 0, 0, 0);
const LOOKUP = `#include <map>
bool has(std::map<int, char*>& names, int id) {
  return names[id] != nullptr;
}
`;
const UNCHECKED = `#include <map>
int ageOf(std::map<int, int>& ages) {
  auto it = ages.end();
  return it->second;
}
`;

describe("quick fixes", () => {
  test("the best is preferred and carries the version; the suppression comes last", async () => {
    const editor = await startEditor({ vscode: true });
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.replace("a.cpp", "< 0", "< 1");
    const [finding] = await editor.shows("a.cpp", "invalid-iterator");
    const actions = await editor.actions("a.cpp", finding!.range);
    expect(actions.filter(({ isPreferred }) => isPreferred)).toEqual([actions[0]]);
    expect(actions[0]).toMatchObject({
      kind: "quickfix",
      diagnostics: [finding],
      edit: { documentChanges: [{ textDocument: { uri: editor.uri("a.cpp"), version: 2 } }] },
    });
    expect(actions.at(-1)!.title).toMatch(/Suppress/);
    await editor.apply(actions[0]!.edit!);
    expect(editor.document("a.cpp").getText()).toContain("it = values.erase(it);");
    await editor.shows("a.cpp");
  });

  test("the suppression silences the finding, in a client with no versioned edits too", async () => {
    const editor = await startEditor({ capabilities: {} });
    await editor.open("a.cpp", ERASE_LOOP.replaceAll("\n", "\r\n"));
    const [finding] = await editor.shows("a.cpp", "invalid-iterator");
    const { edit } = (await editor.actions("a.cpp", finding!.range)).at(-1)!;
    expect(edit!.documentChanges).toBeUndefined();
    await editor.apply(edit!);
    expect(editor.document("a.cpp").getText()).toMatch(/NOLINT\w*\(iterlint-invalid-iterator\)\r\n/);
    await editor.shows("a.cpp");
  });

  test("they are offered at the finding's cause, where the mend goes", async () => {
    const editor = await startEditor({ vscode: true });
    await editor.open("a.cpp", ERASE_LOOP);
    const [best] = await editor.actions("a.cpp", editor.rangeOf("a.cpp", "erase"));
    expect(best).toMatchObject({ isPreferred: true, diagnostics: [{ code: "invalid-iterator" }] });
  });

  test("there are none on sound code, or for another kind", async () => {
    const editor = await startEditor({ vscode: true });
    await editor.open("safe.cpp", SAFE_LOOP);
    await editor.open("a.cpp", ERASE_LOOP);
    expect(await editor.actions("safe.cpp", editor.rangeOf("safe.cpp", "total +="))).toEqual([]);
    expect(await editor.actions("a.cpp", editor.rangeOf("a.cpp", "++it"), { only: ["refactor"] })).toEqual([]);
  });
});

describe("fixing all", () => {
  test.each(["source.fixAll.iterlint", "source.fixAll", "source"])("%s applies only the safe fixes", async (kind) => {
    const editor = await startEditor();
    await editor.open("a.cpp", eraseLoops(2) + LOOKUP);
    const actions = await editor.actions("a.cpp", TOP, { only: [kind] });
    expect(actions).toMatchObject([{ kind: "source.fixAll.iterlint" }]);
    await editor.shows("a.cpp", "invalid-iterator", "invalid-iterator", "map-subscript-lookup");
    await editor.apply(actions[0]!.edit!);
    await editor.shows("a.cpp", "map-subscript-lookup");
    expect(await editor.actions("a.cpp", TOP, { only: [kind] })).toEqual([]);
  });

  test("working it out leaves the findings and hovers of the real text as they were", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", eraseLoops(2) + UNCHECKED);
    const state = async () => [await editor.pull("a.cpp"), await editor.hover("a.cpp", "it->second")];
    const before = await state();
    expect(await editor.actions("a.cpp", TOP, { only: ["source.fixAll"] })).toHaveLength(1);
    expect(await state()).toEqual(before);
  });

  test("other editors find it in the menu, as a command", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", eraseLoops(2));
    const actions = await editor.actions("a.cpp", editor.rangeOf("a.cpp", "++it"));
    const { command } = actions.find((action) => action.command?.command === "iterlint.fixAll")!;
    await editor.request("workspace/executeCommand", command);
    await editor.shows("a.cpp");
  });
});

test("other editors are offered Explain this loop in any loop, but get no light bulb for it", async () => {
  const editor = await startEditor();
  await editor.open("a.cpp", SAFE_LOOP);
  const inLoop = editor.rangeOf("a.cpp", "total +=");
  expect(await editor.actions("a.cpp", inLoop)).toMatchObject([{ title: "Explain this loop" }]);
  expect(await editor.actions("a.cpp", inLoop, { triggerKind: CodeActionTriggerKind.Automatic })).toEqual([]);
  expect(await editor.actions("a.cpp", editor.rangeOf("a.cpp", "return"))).toEqual([]);
});

import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { ErrorCodes, type InlayHint } from "vscode-languageserver/node";
import type { ExplainedLoop } from "../../server/src/lsp/protocol";
import { Project } from "../../server/src/workspace/project";
import { CHAIN } from "../support/chain";
import { eventually, startEditor } from "./support/editor";
import { ERASE_LOOP, SAFE_LOOP } from "./support/samples";

/** VS Code decodes a link's arguments twice. */
function commandLinks(markdown: string) {
  const links = [...markdown.matchAll(/\]\(command:([\w.]+)\?([^ )]+)/g)];
  return Object.fromEntries(
    links.map(([, command, query]) => [command, JSON.parse(decodeURIComponent(decodeURIComponent(query!)))]),
  );
}

describe("hovers", () => {
  test("on a finding: the corrected code, and links to the loop and the rule", async () => {
    const editor = await startEditor({ vscode: true });
    const name = "copy #2 (100%).cpp";
    await editor.open(name, ERASE_LOOP);
    const [finding] = await editor.shows(name, "invalid-iterator");
    const { kind, value } = (await editor.hover(name, "it) {"))!;
    expect(kind).toBe("markdown");
    expect(value).toMatch(/```cpp\n[^`]*it = values\.erase\(it\)/);
    expect(commandLinks(value)).toEqual({
      "iterlint.explainLoop": [editor.uri(name), editor.rangeOf(name, "for").start],
      "iterlint.openRule": ["invalid-iterator"],
    });
    expect(finding!.codeDescription!.href).toBe("command:iterlint.openRule?%5B%22invalid-iterator%22%5D");
  });

  test("on a change that callees make: a link to each of them, as among the related places", async () => {
    const editor = await startEditor({ vscode: true, files: CHAIN });
    await editor.open("tick.cpp");
    const [finding] = await editor.shows("tick.cpp", "modified-while-iterating");
    const { value } = (await editor.hover("tick.cpp", "spawn(scene)"))!;
    const chain = [`${editor.uri("spawn.h")}#L3`, `${editor.uri("scene.h")}#L6`, `${editor.uri("scene.h")}#L3`];
    expect(value.match(/file:[^#) ]+#L\d+/g)).toEqual(chain);
    const related = finding!.relatedInformation!.map(
      ({ location }) => `${location.uri}#L${location.range.start.line + 1}`,
    );
    expect(related.slice(1)).toEqual(chain);
  });

  test("a client without Markdown gets plain text, and no links", async () => {
    const editor = await startEditor({ capabilities: {} });
    await editor.open("a.cpp", ERASE_LOOP);
    const { kind, value } = (await editor.hover("a.cpp", "it) {"))!;
    expect(kind).toBe("plaintext");
    expect(value).toContain("iterlint explain invalid-iterator");
    expect(value).not.toMatch(/command:|```|\*\*/);
  });

  test("on a change and on an iterator, and nowhere else", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", ERASE_LOOP);
    expect((await editor.hover("a.cpp", "erase"))!.value).toMatch(/invalidates/);
    expect((await editor.hover("a.cpp", "it < 0"))!.value).toMatch(/`values`/);
    expect(await editor.hover("a.cpp", "dropNegative")).toBeUndefined();
  });

  test("source text that looks like a link stays code", async () => {
    const editor = await startEditor({ vscode: true });
    const key = '"``` [x](command:iterlint.openRule)"';
    await editor.open(
      "a.cpp",
      `#include <map>\nbool has(std::map<std::string, char*>& m) {\n  return m[${key}] != nullptr;\n}`,
    );
    const { value } = (await editor.hover("a.cpp", "m["))!;
    expect(value).toContain("[x]");
    const outsideCode = value.replace(/(?<![`\\])(`+)(?!`).*?(?<!`)\1(?!`)/gs, "");
    expect(outsideCode).not.toContain("[x]");
  });
});

test("hovers, code actions and inlay hints on an unchanged file cost no new analysis", async () => {
  const editor = await startEditor({ files: { "a.cpp": ERASE_LOOP }, settings: { inlayHints: true } });
  // This waits for the index, whose late arrival would bring a second check.
  await editor.request("iterlint/checkWorkspace", {});
  const check = vi.spyOn(Project.prototype, "check");
  onTestFinished(() => check.mockRestore());
  await editor.open("a.cpp", ERASE_LOOP);
  const [finding] = await editor.shows("a.cpp", "invalid-iterator");
  const range = editor.rangeOf("a.cpp", ERASE_LOOP);
  expect(await editor.hover("a.cpp", "it) {")).toBeDefined();
  expect(await editor.actions("a.cpp", finding!.range)).not.toEqual([]);
  expect(await editor.request("textDocument/inlayHint", { ...editor.at("a.cpp", "for"), range })).not.toEqual([]);
  expect(check).toHaveBeenCalledTimes(1);
});

test("inlay hints are off until the setting turns them on", async () => {
  const editor = await startEditor();
  await editor.open("a.cpp", ERASE_LOOP);
  const params = { textDocument: { uri: editor.uri("a.cpp") }, range: editor.rangeOf("a.cpp", ERASE_LOOP) };
  const hints = () => editor.request<InlayHint[]>("textDocument/inlayHint", params);
  expect(await hints()).toEqual([]);
  await editor.changeSettings({ inlayHints: true });
  expect(await hints()).toMatchObject([
    { label: "invalidates it", position: editor.rangeOf("a.cpp", "erase(it)").end },
  ]);
  await eventually(() => editor.all("workspace/inlayHint/refresh")).not.toEqual([]);
});

describe("Explain This Loop", () => {
  test("the request gives the story with the text's version, and null outside a loop", async () => {
    const editor = await startEditor({ vscode: true });
    await editor.open("a.cpp", ERASE_LOOP + SAFE_LOOP);
    const explain = (text: string) =>
      editor.request<ExplainedLoop | null>("iterlint/explainLoop", editor.at("a.cpp", text));
    expect(await explain("erase")).toMatchObject({
      version: 1,
      story: { verdict: { kind: "bug" }, fix: { safe: true } },
    });
    expect(await explain("total +=")).toMatchObject({ story: { verdict: { kind: "safe" } } });
    expect(await explain("return")).toBeNull();
  });

  test.each([
    [{ exclude: ["a.cpp"] }, /excluded/],
    [{ enable: false }, /turned off/],
  ])("with %j it says why there is no story", async (settings, reason) => {
    const editor = await startEditor({ settings });
    await editor.open("a.cpp", ERASE_LOOP);
    await expect(editor.request("iterlint/explainLoop", editor.at("a.cpp", "erase"))).rejects.toThrow(reason);
  });

  test("in another editor, the code action opens it as a page", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", ERASE_LOOP);
    const actions = await editor.actions("a.cpp", editor.rangeOf("a.cpp", "if ("));
    await editor.request(
      "workspace/executeCommand",
      actions.find(({ title }) => title === "Explain this loop")!.command,
    );
    const page = readFileSync(fileURLToPath((await editor.last("window/showDocument")).uri), "utf8");
    expect(page).toMatch(/^# .*`values`\n\n\*\*Bug:\*\*/);
    for (const heading of ["What it walks", "Paths through the body", "Step by step", "Fix"]) {
      expect(page).toContain(`\n## ${heading}\n`);
    }
  });

  test("an editor that cannot open a page is told where it is, or that there is no loop", async () => {
    const editor = await startEditor({ capabilities: {} });
    await editor.open("a.cpp", SAFE_LOOP);
    for (const text of ["for", "return"]) {
      const place = [editor.uri("a.cpp"), editor.rangeOf("a.cpp", text).start];
      await editor.request("workspace/executeCommand", { command: "iterlint.explainLoop", arguments: place });
    }
    const [page, none] = editor.all("window/showMessage").map(({ message }) => message);
    expect(readFileSync(/See (.*)$/.exec(page)![1]!, "utf8")).toContain("**Safe:**");
    expect(none).toMatch(/no loop at the cursor/);
  });
});

test("a rule's page is served, and a wrong name gets the nearest right one", async () => {
  const editor = await startEditor();
  const page = (rule: string) => editor.request<{ markdown: string }>("iterlint/rulePage", { rule });
  expect((await page("stale-reference")).markdown).toMatch(/^# stale-reference/);
  await expect(page("stale-refrence")).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
    message: expect.stringContaining('"stale-reference"'),
  });
});

test("the rules are listed with their families", async () => {
  const editor = await startEditor();
  expect(await editor.request("iterlint/rules", {})).toContainEqual({ id: "prefer-prev", family: "style" });
});

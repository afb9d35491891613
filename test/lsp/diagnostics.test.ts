import fc from "fast-check";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { DiagnosticSeverity } from "vscode-languageserver/node";
import { eventually, MODERN, PULLING, startEditor } from "./support/editor";
import { ERASE_LOOP, eraseLoops, LIST_QUEUE_HEADER, QUEUE_HEADER, QUEUE_SOURCE } from "./support/samples";

const QUEUE = { "queue.h": QUEUE_HEADER, "queue.cpp": QUEUE_SOURCE };

describe("pushed diagnostics", () => {
  test("a finding comes with its cause, and goes as the code is mended", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", ERASE_LOOP);
    const [finding] = await editor.shows("a.cpp", "invalid-iterator");
    expect(finding).toMatchObject({ source: "iterlint", severity: DiagnosticSeverity.Warning });
    expect(finding!.range.start.line).toBe(3);
    expect(finding!.relatedInformation!.map(({ location }) => location)).toContainEqual({
      uri: editor.uri("a.cpp"),
      range: editor.rangeOf("a.cpp", "values.erase(it)"),
    });
    await editor.replace("a.cpp", "values.erase(it);", "values.erase(it); break;");
    await editor.shows("a.cpp");
  });

  test.each(["untitled:Untitled-1", "inline.h", "Ünïcode and spaces/A (1).CPP"])("%s is checked", async (name) => {
    const editor = await startEditor();
    await editor.open(name, ERASE_LOOP);
    await editor.shows(name, "invalid-iterator");
    expect(editor.published(name).at(-1)!.uri).toBe(editor.uri(name));
  });

  test("a Windows URI comes back as the editor spelt it", async () => {
    const editor = await startEditor({ folders: [] });
    const uri = "file:///C%3A/My%20Code/a.cpp";
    await editor.open(uri, ERASE_LOOP);
    const [finding] = await editor.shows(uri, "invalid-iterator");
    expect(new Set(finding!.relatedInformation!.map(({ location }) => location.uri))).toEqual(new Set([uri]));
  });

  test.each([
    ["CRLF", ERASE_LOOP.replaceAll("\n", "\r\n")],
    ["CR", ERASE_LOOP.replaceAll("\n", "\r")],
    ["emoji", ERASE_LOOP.replaceAll("\n  ", "\n/*😀*/\t")],
    ["a half-written function", `${ERASE_LOOP}void next() { if (`],
  ])("places are right with %s", async (_, text) => {
    const editor = await startEditor();
    await editor.open("a.cpp", text);
    const [finding] = await editor.shows("a.cpp", "invalid-iterator");
    const places = finding!.relatedInformation!.map(({ location }) => editor.document("a.cpp").getText(location.range));
    expect(places).toContain("values.erase(it)");
  });

  test("a burst of keystrokes costs few results, and none is older than the last", async () => {
    const editor = await startEditor();
    await editor.open("a.cpp", eraseLoops(40));
    const keys = [..."int typed = 0; ".repeat(10)];
    await Promise.all(keys.map((key) => editor.replace("a.cpp", "for (", `${key}for (`)));
    await editor.shows("a.cpp", ...Array(40).fill("invalid-iterator"));
    const versions = editor.published("a.cpp").map(({ version }) => version!);
    expect(versions).toEqual(versions.toSorted((a, b) => a - b));
    expect(versions.length).toBeLessThan(keys.length);
  });

  test("closing clears the findings, also those still being worked out", async () => {
    const editor = await startEditor();
    await Promise.all([editor.open("a.cpp", ERASE_LOOP), editor.close("a.cpp"), editor.open("b.cpp", ERASE_LOOP)]);
    await editor.shows("b.cpp", "invalid-iterator");
    await editor.shows("a.cpp");
    await editor.close("b.cpp");
    await editor.shows("b.cpp");
  });

  test("a file that is open under two names shows each its own text's findings", async () => {
    const editor = await startEditor({ files: { "a.cpp": ERASE_LOOP } });
    symlinkSync("a.cpp", join(editor.root, "link.cpp"));
    await editor.open("a.cpp");
    await editor.open("link.cpp", "// Emptied.\n");
    await editor.shows("a.cpp", "invalid-iterator");
    await editor.shows("link.cpp");
  });

  test("a limit is named, and the rest is still checked", async () => {
    const editor = await startEditor();
    await editor.open(
      "a.cpp",
      `${ERASE_LOOP}void deep(std::vector<int>& v) ${"{".repeat(50_000)} v.erase(v.begin()); ${"}".repeat(50_000)}`,
    );
    const [, notice] = await editor.shows("a.cpp", "invalid-iterator", "limit");
    expect(notice!.message).toMatch(/nest/);
  });
});

describe("headers", () => {
  test("an unsaved edit refreshes the includer, and closing without saving takes it back", async () => {
    const editor = await startEditor({ files: QUEUE });
    await editor.open("queue.cpp");
    await editor.shows("queue.cpp", "stale-reference");
    await editor.open("queue.h");
    await editor.replace("queue.h", "std::vector<int>", "std::list<int>");
    await editor.shows("queue.cpp");
    await editor.close("queue.h");
    await editor.shows("queue.cpp", "stale-reference");
  });

  test("one that appears, changes or goes on disk refreshes the includer", async () => {
    const editor = await startEditor();
    await editor.open("queue.cpp", QUEUE_SOURCE);
    await editor.shows("queue.cpp");
    for (const undo of [LIST_QUEUE_HEADER, undefined]) {
      await editor.changeOnDisk("include/queue.h", QUEUE_HEADER);
      await editor.shows("queue.cpp", "stale-reference");
      await editor.changeOnDisk("include/queue.h", undo);
      await editor.shows("queue.cpp");
    }
  });

  test("with no watcher, saving looks at the disk again", async () => {
    const editor = await startEditor({ files: QUEUE, capabilities: {} });
    await editor.open("queue.cpp");
    await editor.shows("queue.cpp", "stale-reference");
    editor.write("queue.h", LIST_QUEUE_HEADER);
    await editor.notify("textDocument/didSave", { textDocument: { uri: editor.uri("queue.cpp") } });
    await editor.shows("queue.cpp");
  });
});

describe("pulled diagnostics", () => {
  test("they are never pushed as well, and the client is told when to pull again", async () => {
    const editor = await startEditor({ files: QUEUE, capabilities: PULLING });
    expect(editor.capabilities.diagnosticProvider).toMatchObject({ interFileDependencies: true });
    await editor.open("queue.cpp");
    expect(await editor.pull("queue.cpp")).toMatchObject([{ code: "stale-reference" }]);
    const refreshes = () => editor.all("workspace/diagnostic/refresh").length;
    const before = refreshes();
    await editor.changeOnDisk("queue.h", LIST_QUEUE_HEADER);
    await eventually(refreshes).toBeGreaterThan(before);
    await eventually(() => editor.pull("queue.cpp")).toEqual([]);
    expect(editor.published("queue.cpp")).toEqual([]);
  });

  test("a client that cannot be told to pull again has them pushed", async () => {
    const editor = await startEditor({ capabilities: { ...PULLING, workspace: MODERN.workspace } });
    expect(editor.capabilities.diagnosticProvider).toBeUndefined();
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.shows("a.cpp", "invalid-iterator");
  });

  test("after random edits they equal those of the same text, freshly opened", async () => {
    const editor = await startEditor({ capabilities: PULLING });
    const insertion = fc.constantFrom(
      "",
      " ",
      "\n",
      "\r\n",
      "😀",
      "}",
      "{",
      "break;",
      "it = ",
      "/*",
      "*/",
      "values.clear();",
    );
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(6), insertion), { minLength: 1, maxLength: 6 });
    const summary = async (name: string) =>
      (await editor.pull(name)).map(({ code, range, message }) => ({ code, range, message }));
    const property = fc.asyncProperty(edits, async (steps) => {
      await editor.open("edited.cpp", eraseLoops(3));
      const document = editor.document("edited.cpp");
      for (const [place, length, text] of steps) {
        const start = place % document.getText().length;
        await editor.edit("edited.cpp", {
          range: { start: document.positionAt(start), end: document.positionAt(start + length) },
          text,
        });
        await editor.pull("edited.cpp");
      }
      await editor.open("fresh.cpp", document.getText());
      expect(await summary("edited.cpp")).toEqual(await summary("fresh.cpp"));
      await Promise.all([editor.close("edited.cpp"), editor.close("fresh.cpp")]);
    });
    await fc.assert(property, { seed: 1, numRuns: 25 });
  });
});

describe("the status for VS Code", () => {
  test.each([
    ["a.cpp", ERASE_LOOP, { noticeCount: 0 }],
    ["a.cpp", ERASE_LOOP.replace("if (*it < 0)", "int = = 3; if (*it < 0)"), { notices: [{ kind: "parse-error" }] }],
    ["plain.h", "int twice(int n);\n", { skipped: "not-cpp" }],
  ])("%s: %#", async (name, text, expected) => {
    const editor = await startEditor({ vscode: true });
    await editor.open(name, text);
    expect(await editor.last("iterlint/status")).toMatchObject({ uri: editor.uri(name), version: 1, ...expected });
  });
});

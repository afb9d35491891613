import { describe, expect, test } from "vitest";
import { DiagnosticSeverity } from "vscode-languageserver/node";
import manifest from "../../package.json";
import { configJsonSchema } from "../../server/src/workspace/config/configSchema";
import { startEditor } from "./support/editor";
import { ERASE_LOOP } from "./support/samples";

const OFF = { rules: { "invalid-iterator": "off" } };
const AS_ERROR = { rules: { invalidation: "error" } };

describe("editor settings", () => {
  test.each([OFF, { enable: false }, { exclude: ["*.cpp"] }])("%j applies at once", async (settings) => {
    const editor = await startEditor();
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.shows("a.cpp", "invalid-iterator");
    await editor.changeSettings(settings);
    await editor.shows("a.cpp");
    await editor.changeSettings({});
    await editor.shows("a.cpp", "invalid-iterator");
  });

  test("nothing is published before the first settings are in", async () => {
    const editor = await startEditor({ settings: OFF });
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.shows("a.cpp");
    expect(editor.published("a.cpp").flatMap(({ diagnostics }) => diagnostics)).toEqual([]);
  });

  test("a client that cannot be asked may send them", async () => {
    const editor = await startEditor({ capabilities: {} });
    await editor.notify("workspace/didChangeConfiguration", { settings: { iterlint: AS_ERROR } });
    await editor.open("a.cpp", ERASE_LOOP);
    expect(await editor.shows("a.cpp", "invalid-iterator")).toMatchObject([{ severity: DiagnosticSeverity.Error }]);
  });

  test("each folder has its own, also one that is added later", async () => {
    const editor = await startEditor({ folders: ["one"] });
    await editor.open("one/a.cpp", ERASE_LOOP);
    await editor.open("two/a.cpp", ERASE_LOOP);
    await editor.shows("two/a.cpp", "invalid-iterator");
    editor.settings.two = OFF;
    await editor.notify("workspace/didChangeWorkspaceFolders", {
      event: { added: [editor.folder("two")], removed: [] },
    });
    await editor.shows("two/a.cpp");
    expect(await editor.pull("one/a.cpp")).toHaveLength(1);
  });

  test("a typo is named once, and the files are still checked", async () => {
    const editor = await startEditor({ settings: { rules: { "invalid-itrator": "off" } } });
    await editor.notify("workspace/didChangeConfiguration", { settings: null });
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.shows("a.cpp", "invalid-iterator");
    expect(editor.all("window/showMessage")).toMatchObject([
      { message: expect.stringContaining('"invalid-iterator"') },
    ]);
  });
});

describe("the config file", () => {
  test("it applies when it is written, wins over the settings, and stops when it is deleted", async () => {
    const editor = await startEditor({ settings: AS_ERROR });
    await editor.open("src/a.cpp", ERASE_LOOP);
    await editor.shows("src/a.cpp", "invalid-iterator");
    await editor.changeOnDisk(".iterlint.json", JSON.stringify(OFF));
    await editor.shows("src/a.cpp");
    await editor.changeOnDisk(".iterlint.json");
    await editor.shows("src/a.cpp", "invalid-iterator");
  });

  test("a fault in it is shown with its place, until it is mended", async () => {
    const editor = await startEditor({ files: { ".iterlint.json": `{\n  "profil": "strict"\n}` }, vscode: true });
    await editor.open("a.cpp", ERASE_LOOP);
    expect(await editor.shows("a.cpp", "not-checked")).toMatchObject([
      {
        message: expect.stringMatching(/\.iterlint\.json:2:3: .*"profile"/),
        relatedInformation: [{ location: { uri: editor.uri(".iterlint.json"), range: { start: { line: 1 } } } }],
      },
    ]);
    expect(await editor.last("iterlint/status")).toMatchObject({ skipped: "failed" });
    await editor.changeOnDisk(".iterlint.json", "{}");
    await editor.shows("a.cpp", "invalid-iterator");
  });
});

describe("the manifest", () => {
  const declared = Object.fromEntries(
    Object.entries(manifest.contributes.configuration.properties).map(([key, value]) => [key.split(".")[1], value]),
  );
  const { $schema, ...configured } = configJsonSchema().properties!;

  test("it has a setting for each key of the config file, with every rule and family", () => {
    expect(Object.keys(declared).sort()).toEqual([...Object.keys(configured), "enable", "inlayHints", "trace"].sort());
    const selectors = Object.keys((configured.rules as { properties: object }).properties);
    expect(declared.rules.propertyNames.enum.toSorted()).toEqual(selectors.sort());
  });

  test("the server takes its defaults as they are", async () => {
    const settings = Object.fromEntries(Object.entries(declared).map(([key, each]) => [key, each.default]));
    const editor = await startEditor({ settings });
    await editor.open("a.cpp", ERASE_LOOP);
    await editor.shows("a.cpp", "invalid-iterator");
    expect(editor.all("window/showMessage")).toEqual([]);
  });
});

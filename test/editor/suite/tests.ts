import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, execute, findings, inProject, rangeOf, replace, show, tabs, withSetting, write } from "./support";

async function showEraseLoop() {
  const document = await show(inProject("erase.cpp"));
  const [finding] = await findings(document.uri, "invalid-iterator");
  return { document, uri: document.uri, finding: finding! };
}

async function textOf(path: string) {
  return Buffer.from(await vscode.workspace.fs.readFile(inProject(path))).toString();
}

const tabOpens = (label: RegExp) =>
  eventually(() =>
    assert.match(
      tabs()
        .map((tab) => tab.label)
        .join("\n"),
      label,
    ),
  );

export const TESTS: Record<string, () => Promise<unknown>> = {
  async "a finding appears, with its cause, and goes as the code is mended"() {
    const { document, uri, finding } = await showEraseLoop();
    assert.equal(finding.source, "iterlint");
    assert.equal(finding.severity, vscode.DiagnosticSeverity.Warning);
    const related = finding.relatedInformation!.map(({ location }) => document.getText(location.range));
    assert.match(related.join("\n"), /jobs\.erase\(it\)/);
    await replace(document, "jobs.erase(it);", "jobs.erase(it);\n      break;");
    await findings(uri);
  },

  async "an untitled buffer is checked"() {
    const document = await vscode.workspace.openTextDocument({ language: "cpp", content: await textOf("erase.cpp") });
    await vscode.window.showTextDocument(document);
    await findings(document.uri, "invalid-iterator");
  },

  async "a C++ header that VS Code takes for C is checked"() {
    const uri = inProject("inline.h");
    await write(uri, await textOf("erase.cpp"));
    await withSetting("files.associations", { "*.h": "c" }, async () => {
      const document = await show(uri);
      await eventually(() => assert.equal(document.languageId, "c"));
      await findings(uri, "invalid-iterator");
    });
    await vscode.workspace.fs.delete(uri);
  },

  async "the preferred quick fix mends the loop, and the suppression comes last"() {
    const { document, uri, finding } = await showEraseLoop();
    const actions = await execute<vscode.CodeAction[]>(
      "vscode.executeCodeActionProvider",
      uri,
      finding.range,
      "quickfix",
    );
    assert.match(actions.at(-1)!.title, /Suppress/);
    assert.ok(await vscode.workspace.applyEdit(actions.find(({ isPreferred }) => isPreferred)!.edit!));
    assert.match(document.getText(), /it = jobs\.erase\(it\);/);
    await findings(uri);
  },

  async "Apply All Safe Fixes mends the file"() {
    const { document, uri } = await showEraseLoop();
    // The command acts on the editor that has the focus, which a window that has just opened may not have given yet.
    await eventually(async () => {
      await execute("workbench.action.focusActiveEditorGroup");
      await execute("iterlint.fixAll");
      assert.match(document.getText(), /it = jobs\.erase\(it\);/);
    });
    await findings(uri);
  },

  async "saving applies the safe fixes, where the user has asked for that"() {
    const uri = inProject("saved.cpp");
    await write(uri, await textOf("erase.cpp"));
    const document = await show(uri);
    await findings(uri, "invalid-iterator");
    await withSetting("editor.codeActionsOnSave", { "source.fixAll.iterlint": "explicit" }, async () => {
      await replace(document, "int id;", "long id;");
      await execute("workbench.action.files.save");
      await eventually(async () => assert.match(await textOf("saved.cpp"), /long id;[^]*it = jobs\.erase\(it\);/));
    });
  },

  async "findings move with an open file that is renamed, and go when it is deleted"() {
    const [from, to] = [inProject("before.cpp"), inProject("after.cpp")];
    await write(from, await textOf("erase.cpp"));
    await show(from);
    await findings(from, "invalid-iterator");
    const [rename, removal] = [new vscode.WorkspaceEdit(), new vscode.WorkspaceEdit()];
    rename.renameFile(from, to);
    await vscode.workspace.applyEdit(rename);
    await findings(to, "invalid-iterator");
    await findings(from);
    removal.deleteFile(to);
    await vscode.workspace.applyEdit(removal);
    await findings(to);
  },

  async "the hover's link to the loop opens the panel"() {
    const { uri, finding } = await showEraseLoop();
    const [hover] = await execute<vscode.Hover[]>("vscode.executeHoverProvider", uri, finding.range.start);
    const [, command, query] = /command:(iterlint\.explainLoop)\?([^ )]+)/.exec(
      (hover!.contents[0] as vscode.MarkdownString).value,
    )!;
    await execute(command!, ...JSON.parse(decodeURIComponent(query!)));
    await tabOpens(/Explain This Loop/);
  },

  async "a finding's code links to the rule's page"() {
    const { finding } = await showEraseLoop();
    const { target } = finding.code as { target: vscode.Uri };
    await execute(target.path, ...JSON.parse(target.query));
    await tabOpens(/invalid-iterator/);
    const page = vscode.workspace.textDocuments.find(({ uri }) => uri.scheme === "iterlint-rule");
    assert.match(page!.getText(), /^# invalid-iterator/);
  },

  async "inlay hints appear once they are turned on"() {
    const { document, uri } = await showEraseLoop();
    const whole = rangeOf(document, document.getText());
    const hints = () => execute<vscode.InlayHint[]>("vscode.executeInlayHintProvider", uri, whole);
    assert.deepEqual(await hints(), []);
    await withSetting("iterlint.inlayHints", true, () =>
      eventually(async () => assert.notDeepEqual(await hints(), [])),
    );
  },

  async "an unsaved edit of a header refreshes the file that includes it"() {
    const { uri } = await show(inProject("queue.cpp"));
    await findings(uri, "stale-reference");
    const header = await show(inProject("include/queue.h"));
    await replace(header, "std::vector<int>", "std::list<int>");
    await findings(uri);
  },

  async "a setting applies at once"() {
    const { uri } = await showEraseLoop();
    await withSetting("iterlint.rules", { invalidation: "off" }, () => findings(uri));
    await findings(uri, "invalid-iterator");
  },

  async "a config file applies when it is saved, and stops when it is deleted"() {
    const { uri } = await showEraseLoop();
    const config = inProject(".iterlint.json");
    await write(config, `{ "rules": { "invalid-iterator": "off" } }`);
    await findings(uri);
    await vscode.workspace.fs.delete(config);
    await findings(uri, "invalid-iterator");
  },

  async "the schema marks a typo in a config file"() {
    const config = inProject("elsewhere/.iterlint.json");
    await write(config, `{\n  // Comments and trailing commas are fine.\n  "profil": "strict",\n}`);
    await show(config);
    await eventually(() => {
      const marked = vscode.languages.getDiagnostics(config).filter(({ source }) => source !== "iterlint");
      assert.deepEqual(
        marked.map(({ message }) => message),
        ["Property profil is not allowed."],
      );
    });
    await vscode.workspace.fs.delete(inProject("elsewhere"), { recursive: true });
  },

  async "each folder of a workspace has its own settings"() {
    await showEraseLoop();
    const { uri } = await show(inProject("erase.cpp", 1));
    const [finding] = await findings(uri, "invalid-iterator");
    assert.equal(finding!.severity, vscode.DiagnosticSeverity.Error);
  },

  async "Check Workspace lists files that are not open, until they are deleted"() {
    const uri = inProject("unopened.cpp");
    await write(uri, await textOf("erase.cpp"));
    await execute("iterlint.checkWorkspace");
    await findings(uri, "invalid-iterator");
    await findings(inProject("lookup.cpp"), "map-subscript-lookup");
    await vscode.workspace.fs.delete(uri);
    await findings(uri);
  },

  async "findings follow edits again after a restart"() {
    const { document, uri } = await showEraseLoop();
    await execute("iterlint.restart");
    await replace(document, "jobs.erase(it);", "it = jobs.erase(it);");
    await findings(uri, "skipped-after-erase");
  },
};

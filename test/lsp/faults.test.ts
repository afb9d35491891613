import { expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes, Position } from "vscode-languageserver/node";
import { Workspace } from "../../server/src/workspace/workspace";
import { eventually, startEditor, type Editor } from "./support/editor";
import { ERASE_LOOP } from "./support/samples";

function spyOnCheck() {
  const check = vi.spyOn(Workspace.prototype, "check");
  onTestFinished(() => check.mockRestore());
  return check;
}

/** Starts a hover, and holds its analysis back until `meanwhile` has reached the server. */
async function hoverOvertakenBy(meanwhile: (editor: Editor, cancellation: CancellationTokenSource) => unknown) {
  const editor = await startEditor();
  await editor.open("a.cpp", ERASE_LOOP);
  await editor.shows("a.cpp", "invalid-iterator");
  const real = Workspace.prototype.check;
  const cancellation = new CancellationTokenSource();
  spyOnCheck().mockImplementationOnce(async function (this: Workspace, path) {
    await meanwhile(editor, cancellation);
    await editor.request("iterlint/rulePage", { rule: "prefer-prev" });
    return real.call(this, path);
  });
  return editor.request("textDocument/hover", editor.at("a.cpp", "erase"), cancellation.token);
}

test("a cancelled request is answered as cancelled", async () => {
  const hover = hoverOvertakenBy((_, cancellation) => cancellation.cancel());
  await expect(hover).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test("a request that an edit overtakes is not answered from the new text", async () => {
  const hover = hoverOvertakenBy((editor) => editor.replace("a.cpp", "void", "\n\nvoid"));
  await expect(hover).rejects.toMatchObject({ code: LSPErrorCodes.ContentModified });
});

test("a fault of ours is shown and logged, and the next keystroke is checked", async () => {
  spyOnCheck().mockRejectedValueOnce(new Error("Out of luck"));
  const editor = await startEditor();
  await editor.open("a.cpp", ERASE_LOOP);
  await eventually(() => editor.published("a.cpp")[0]?.diagnostics).toMatchObject([{ code: "not-checked" }]);
  expect((await editor.last("window/logMessage")).message).toMatch(/a\.cpp.*Out of luck/);
  await editor.replace("a.cpp", "< 0", "< 1");
  await editor.shows("a.cpp", "invalid-iterator");
});

test("a document that is not open, or a place past its end, has nothing to say", async () => {
  const editor = await startEditor();
  await editor.open("a.cpp", ERASE_LOOP);
  for (const name of ["a.cpp", "never.cpp"]) {
    const params = { textDocument: { uri: editor.uri(name) }, position: Position.create(999, 999) };
    expect(await editor.request("textDocument/hover", params)).toBeNull();
    expect(await editor.request("iterlint/explainLoop", params)).toBeNull();
  }
  expect(await editor.pull("never.cpp")).toEqual([]);
});

test.each([
  ["iterlint.explainLoop", /takes a URI and a position/],
  ["iterlint.fixAll", /takes a URI/],
  ["iterlint.nothing", /no command/],
])("%s with no arguments gets an error that says why", async (command, message) => {
  const editor = await startEditor();
  await expect(editor.request("workspace/executeCommand", { command })).rejects.toMatchObject({
    code: ErrorCodes.InvalidParams,
    message: expect.stringMatching(message),
  });
});

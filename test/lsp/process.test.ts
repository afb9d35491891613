/** The built `iterlint lsp`, as a child process. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { createMessageConnection, type FullDocumentDiagnosticReport } from "vscode-languageserver/node";
import { Folder } from "../workspace/folder";

const ITERLINT = fileURLToPath(new URL("../../dist/iterlint.js", import.meta.url));
const SAMPLE = new URL("../../client/walkthrough/sample.cpp", import.meta.url);

async function start(flags: string[], processId: number | null = null) {
  const env = { ...process.env, ITERLINT_CACHE_DIR: new Folder().root };
  const server = spawn(process.execPath, [ITERLINT, "lsp", ...flags], { stdio: ["pipe", "pipe", "inherit"], env });
  const exitCode = once(server, "exit").then(([code]) => code);
  const connection = createMessageConnection(server.stdout, server.stdin);
  onTestFinished(() => void server.kill());
  connection.listen();
  await connection.sendRequest("initialize", { processId, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  return { server, connection, exitCode };
}

test.each([[["--stdio"]], [[]]])(
  "with %j it gives the command line's findings, and exits on request",
  async (flags) => {
    const { connection, exitCode } = await start(flags);
    const textDocument = { uri: SAMPLE.href, languageId: "cpp", version: 1, text: readFileSync(SAMPLE, "utf8") };
    await connection.sendNotification("textDocument/didOpen", { textDocument });
    const { items } = await connection.sendRequest<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
      textDocument,
    });

    const check = [ITERLINT, "check", "--format", "json", "--no-cache", fileURLToPath(SAMPLE)];
    const printed = JSON.parse(spawnSync(process.execPath, check, { encoding: "utf8" }).stdout);
    expect(items).not.toEqual([]);
    expect(printed).toMatchObject(
      items.map(({ code, message, range: { start } }) => ({
        rule: code,
        message,
        line: start.line + 1,
        column: start.character + 1,
      })),
    );

    await connection.sendRequest("shutdown");
    await connection.sendNotification("exit");
    expect(await exitCode).toBe(0);
  },
);

test("it exits when its input closes", async () => {
  const { server, exitCode } = await start(["--stdio"]);
  server.stdin.end();
  expect(await exitCode).toBe(1);
});

test("it exits when the editor's process is gone, though the pipe stays open", async () => {
  const editor = spawn(process.execPath, ["-e", "process.stdin.resume()"]);
  const { exitCode } = await start(["--stdio"], editor.pid);
  editor.stdin.end();
  expect(await exitCode).toBe(1);
});

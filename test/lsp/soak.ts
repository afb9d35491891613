// Shows whether the built server's memory stays flat: `npm run build && npx tsx test/lsp/soak.ts`.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createMessageConnection, Range, type FullDocumentDiagnosticReport } from "vscode-languageserver/node";
import { eraseLoops, QUEUE_HEADER, QUEUE_SOURCE } from "./support/samples";

const EDITS = 10_000;
const FILES = 1_000;
const READINGS = 5;
const LOOPS = 3;
const TEXT = QUEUE_SOURCE + eraseLoops(LOOPS);

const SERVER = fileURLToPath(new URL("../../dist/server.js", import.meta.url));
const WITH_METER = `process.on("message", () => { gc(); process.send(process.memoryUsage()); });
  require(${JSON.stringify(SERVER)});`;

const folder = mkdtempSync(join(tmpdir(), "iterlint-soak-"));
const server = spawn(process.execPath, ["--expose-gc", "-e", WITH_METER], {
  stdio: ["pipe", "pipe", "inherit", "ipc"],
});
const connection = createMessageConnection(server.stdout!, server.stdin!);

async function open(name: string) {
  const uri = pathToFileURL(join(folder, name)).href;
  writeFileSync(join(folder, name), TEXT);
  await connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri, languageId: "cpp", version: 0, text: TEXT },
  });
  return { uri };
}

async function look(textDocument: { uri: string }) {
  const { items } = await connection.sendRequest<FullDocumentDiagnosticReport>("textDocument/diagnostic", {
    textDocument,
  });
  if (items.length !== LOOPS + 1) throw new Error(`Expected ${LOOPS + 1} findings, and got ${items.length}`);
  await connection.sendRequest("textDocument/hover", { textDocument, position: items[1]!.range.start });
}

async function measure(what: string, count: number, step: (index: number) => Promise<void>) {
  const rows = [];
  for (let done = 1; done <= count; done++) {
    await step(done);
    if (done % (count / READINGS) !== 0) continue;
    server.send("measure");
    const [{ heapUsed, rss }] = await once(server, "message");
    rows.push({
      [what]: done,
      "live heap, MB": Math.round(heapUsed / 1e5) / 10,
      "resident, MB": Math.round(rss / 1e6),
    });
  }
  console.table(rows);
}

async function main() {
  writeFileSync(join(folder, "queue.h"), QUEUE_HEADER);
  connection.listen();
  const capabilities = { textDocument: { diagnostic: {} } };
  await connection.sendRequest("initialize", {
    processId: process.pid,
    rootUri: pathToFileURL(folder).href,
    capabilities,
  });
  await connection.sendNotification("initialized", {});

  const edited = await open("edited.cpp");
  await measure("edits", EDITS, async (version) => {
    // Each pair types a space and deletes it. One in five is between functions, which costs a new parse.
    const line = Math.ceil(version / 2) % 5 === 0 ? 1 : 3;
    const change =
      version % 2 === 1
        ? { range: Range.create(line, 0, line, 0), text: " " }
        : { range: Range.create(line, 0, line, 1), text: "" };
    await connection.sendNotification("textDocument/didChange", {
      textDocument: { ...edited, version },
      contentChanges: [change],
    });
    await look(edited);
  });
  await measure("files opened and closed", FILES, async (index) => {
    const textDocument = await open(`${index}.cpp`);
    await look(textDocument);
    await connection.sendNotification("textDocument/didClose", { textDocument });
  });
}

void main().finally(() => {
  server.kill();
  rmSync(folder, { recursive: true, force: true });
});

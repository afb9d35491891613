import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readBaseline, writeBaseline } from "../../server/src/workspace/reports/baseline";
import { nodeFileSystem } from "../../server/src/workspace/files/nodeFileSystem";
import { Folder } from "./folder";
import { projectOf, REMOVE, STALE } from "./workspaces";

/** Users have committed files like this one. It is never written again: a new format needs a new version. */
const VERSION_1 = readFileSync(new URL("baseline-v1.json", import.meta.url), "utf8");
const SOURCE = STALE + REMOVE;

/** The lines of the findings that the stored baseline does not accept. */
async function newIn(text: string | Uint8Array, path = "src/a.cpp") {
  const { folder, report } = projectOf({ [path]: text, "baseline.json": VERSION_1 });
  const baseline = readBaseline(nodeFileSystem, folder.at("baseline.json"));
  const { findings } = await report(path);
  expect(findings.length).toBeGreaterThanOrEqual(2);
  return findings.filter((finding) => !baseline.has(finding)).map(({ line }) => line);
}

test("version 1 is written as it always was", async () => {
  const { folder, report } = projectOf({ "src/a.cpp": SOURCE });
  writeBaseline(nodeFileSystem, folder.at("baseline.json"), (await report("src/a.cpp")).findings);
  expect(JSON.parse(folder.text("baseline.json"))).toEqual(JSON.parse(VERSION_1));
});

test.each([
  ["nothing", SOURCE],
  ["lines that shift and functions that move", `\n\nint other();\n${REMOVE}${STALE}`],
  ["spaces, comments and line ends", SOURCE.replace("return first;", "return\tfirst ; // é").replaceAll("\n", "\r\n")],
  ["the encoding", Buffer.from(`\ufeff${SOURCE}`, "utf16le")],
])("a stored baseline is unmoved by %s", async (_, text) => expect(await newIn(text)).toEqual([]));

test("another cause, another function, another file and a second copy are new", async () => {
  expect(await newIn(SOURCE.replace("push_back(1)", "resize(99)"))).toEqual([5]);
  expect(await newIn(SOURCE + STALE.replace("grow", "growAgain"))).toEqual([16]);
  expect(await newIn(SOURCE, "src/b.cpp")).toEqual([5, 10]);
  expect(await newIn(SOURCE.replace(/ {2}v\.erase.*\n/, "$&$&"))).toEqual([11]);
});

test.each([
  ["<<<<<<< HEAD", "this baseline is corrupt"],
  ["null", 'it has no "version"'],
  ['{"version": 2}', "this baseline has version 2, and this iterlint reads version 1"],
  ['{"version": 1}', 'it has no list of "findings"'],
  ['{"version": 1, "findings": [null]}', 'finding 1 lacks its "file" or its "fingerprint"'],
  [undefined, "cannot read this baseline: no such file or folder"],
])("the baseline %j is refused by name", (text, message) => {
  const path = new Folder(text ? { "b.json": text } : {}).at("b.json");
  expect(() => readBaseline(nodeFileSystem, path)).toThrow(`${path}: `);
  expect(() => readBaseline(nodeFileSystem, path)).toThrow(message);
});

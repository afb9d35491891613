/** Half-typed and mangled text. `FUZZ_FOLDER` names real code to mangle, in place of the labelled cases. */
import fc from "fast-check";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import type { Workspace } from "../../server/src/workspace/workspace";
import { Folder } from "./folder";
import { RUNS } from "./runs";
import { workspaceIn } from "./workspaces";

const SOURCES = process.env.FUZZ_FOLDER ?? fileURLToPath(new URL("../cases", import.meta.url));
const PATHS = readdirSync(SOURCES, { recursive: true, encoding: "utf8" })
  .filter((path) => /\.(cpp|cc)$/.test(path))
  .sort()
  .map((path) => join(SOURCES, path));

const SAMPLE = `#include <map>
#define EACH(x, c) for (auto& x : c)
template <class T> struct Pool {
  std::vector<T> items; // NOLINT(iterlint-*)
  void add(T t) { items.push_back(t); }
};
int sweep(Pool<int>& pool, std::map<int, std::string>& names) {
#if VERBOSE
  EACH(item, pool.items) pool.add(item);
#endif
  for (auto it = names.begin(); it != names.end(); ++it) {
    if ([&] { return it->second == R"(x)"; }()) names.erase(it);
  }
  return pool.items[pool.items.size() - 1];
}
`;

const TOKENS = [
  ..."{ } ( ) [ ] < > ; , : :: . -> * & = == ! ? ++ -- \" ' /* */ // \\ 0 1 it v".split(" "),
  ..."if else for while do switch case goto break continue return try catch throw auto const struct template".split(
    " ",
  ),
  ...["\n", "\r\n", "\n#if 0\n", "\n#if X\n", "\n#else\n", "\n#endif\n", "\n#define v ", 'R"(', "[&]"],
  ...[".erase(it)", ".begin()", ".end()", ".clear();", "// NOLINT(iterlint-*)\n", "// NOLINTBEGIN\n", "// NOLINTEND\n"],
];

const strict = { forced: { profile: "strict" } } as const;

/** Types `text` into a workspace that has seen other texts, and holds the result against a new workspace's. */
async function type(workspace: Workspace, folder: Folder, path: string, text: string) {
  const fresh = workspaceIn(folder, strict);
  for (const each of [workspace, fresh]) each.setText(path, text);
  const report = await workspace.report(path, { fixes: true });
  expect(report.notices.filter(({ kind }) => kind === "internal-error")).toEqual([]);
  expect(report).toEqual(await fresh.report(path, { fixes: true }));
  for (const problem of (await workspace.check(path)).problems) {
    expect(problem.span.end).toBeLessThanOrEqual(text.length);
    for (const { title, edits } of problem.fixes()) expect(applyEdits(text, edits), `${title}\n${text}`).not.toBe(text);
  }
  return report;
}

test.each([
  ["a file", 0, SAMPLE.length],
  ["a function's body", SAMPLE.indexOf("#if"), SAMPLE.lastIndexOf("}")],
])("every prefix of %s, as it is typed", async (_, start, end) => {
  const folder = new Folder();
  const workspace = workspaceIn(folder, strict);
  let report;
  for (let typed = start; typed <= end; typed++) {
    report = await type(workspace, folder, folder.at("a.cpp"), SAMPLE.slice(0, typed) + SAMPLE.slice(end));
  }
  expect(report.findings.map(({ rule }) => rule)).toContain("invalid-iterator");
});

test("random edits, token by token", async () => {
  const edit = fc.record({
    at: fc.noBias(fc.nat(1_000_000)),
    removed: fc.nat(4),
    added: fc.array(fc.oneof(fc.constantFrom(...TOKENS), fc.noBias(fc.nat(1_000_000))), { maxLength: 3 }),
  });
  const folder = new Folder();
  let findings = 0;
  const property = fc.asyncProperty(
    fc.noBias(fc.constantFrom(...PATHS)),
    fc.array(edit, { minLength: 1, maxLength: 8 }),
    async (path, edits) => {
      const workspace = workspaceIn(folder, strict);
      const tokens = readFileSync(path, "utf8").match(/\s*(\w+|[^\w\s])|\s+/g) ?? [""];
      await type(workspace, folder, path, tokens.join(""));
      for (const { at, removed, added } of edits) {
        // A number stands for one of the file's own tokens.
        const inserted = added.map((token) =>
          typeof token === "string" ? ` ${token}` : tokens[token % tokens.length],
        );
        tokens.splice(at % tokens.length, removed, ...inserted, "");
        findings += (await type(workspace, folder, path, tokens.join(""))).findings.length;
      }
    },
  );
  await fc.assert(property, RUNS(100));
  expect(findings).toBeGreaterThan(0);
}, 0);

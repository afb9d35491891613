// Builds dist/. `node scripts/build.mjs cli server` builds only those parts.
import { build } from "esbuild";
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, readdirSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

const FOR_NODE = {
  platform: "node",
  format: "cjs",
  target: "node20",
  // jsonc-parser's `main` is UMD, whose requires esbuild cannot follow.
  mainFields: ["module", "main"],
  // The ES build of web-tree-sitter needs `import.meta.url`, which CommonJS lacks.
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  external: ["vscode"],
};
const FOR_WEBVIEW = { platform: "browser", format: "iife", target: "chrome122" };

const PARTS = {
  launcher: { entry: "server/src/main.ts", output: "iterlint.js", options: FOR_NODE, mode: 0o755 },
  cli: { entry: "server/src/cli/index.ts", output: "cli.js", options: FOR_NODE },
  server: { entry: "server/src/lsp/server.ts", output: "server.js", options: FOR_NODE },
  extension: { entry: "client/src/extension.ts", output: "extension.js", options: FOR_NODE },
  panel: { entry: "client/src/panel/webview/main.ts", output: "panel.js", options: FOR_WEBVIEW },
  style: { entry: "client/src/panel/webview/panel.css", output: "panel.css", options: FOR_WEBVIEW },
};
const WASM = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-cpp/tree-sitter-cpp.wasm"];

/** A running iterlint, or another build, sees the old file or the new one and never half of either. */
function writeAtomically(name, contents, mode = 0o644) {
  const temporary = join(DIST, `.${name}.${process.pid}.tmp`);
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, join(DIST, name));
}

/** Returns the folders of the packages that went into the bundle. */
async function bundle({ entry, output, options, mode }) {
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, output),
    bundle: true,
    write: false,
    metafile: true,
    legalComments: "none",
    logLevel: "warning",
  });
  const { text } = outputFiles[0];
  // The last line names the build, so that nothing cached by another one is taken for this one's.
  const stamp = createHash("sha256").update(text).digest("hex").slice(0, 16);
  writeAtomically(output, `${text}/* build ${stamp} */\n`, mode);
  return Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
}

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
  const file = readdirSync(join(ROOT, folder)).find((entry) => /^licen[cs]e/i.test(entry));
  if (file === undefined) throw new Error(`${name} is bundled, but has no licence file to pass on`);
  return `${name} ${version} (${license})\n\n${readFileSync(join(ROOT, folder, file), "utf8").trim()}\n`;
}

function writeNotices(folders) {
  const notices = [...new Set([...folders, "node_modules/tree-sitter-cpp"].map(noticeOf))].sort();
  const heading = "The files in this folder include the following packages, each under its own licence.\n";
  writeAtomically("THIRD-PARTY-NOTICES.txt", [heading, ...notices].join(`\n${"-".repeat(80)}\n`));
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !(name in PARTS));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}
const names = asked.length > 0 ? asked : Object.keys(PARTS);

mkdirSync(DIST, { recursive: true });
for (const path of WASM) writeAtomically(basename(path), readFileSync(require.resolve(path)));

const results = await Promise.allSettled(names.map((name) => bundle(PARTS[name])));
const failed = names.filter((_, index) => results[index].status === "rejected");
// esbuild has already printed the errors that it lists.
for (const { reason } of results) if (reason !== undefined && reason.errors === undefined) console.error(reason);
if (failed.length > 0) {
  console.error(`Not built: ${failed.join(", ")}.`);
  process.exitCode = 1;
} else if (asked.length === 0) {
  writeNotices(results.flatMap(({ value }) => value));
}

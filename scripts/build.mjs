// Builds dist/: one bundle for each entry point, the two WASM files, and the licences of what is bundled.
import { build } from "esbuild";
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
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

const BUNDLES = {
  "iterlint.js": { entry: "server/src/main.ts", options: FOR_NODE, mode: 0o755 },
  "worker.js": { entry: "server/src/cli/check/worker.ts", options: FOR_NODE },
  "server.js": { entry: "server/src/languageServer.ts", options: FOR_NODE },
  "extension.js": { entry: "client/src/extension.ts", options: FOR_NODE },
  "panel.js": { entry: "client/src/panel/webview/main.ts", options: FOR_WEBVIEW },
  "panel.css": { entry: "client/src/panel/webview/style.css", options: FOR_WEBVIEW },
};
const WASM = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-cpp/tree-sitter-cpp.wasm"];
const NOTICES = "THIRD-PARTY-NOTICES.txt";

function built(name) {
  return existsSync(join(DIST, name)) ? readFileSync(join(DIST, name)) : undefined;
}

/** A running iterlint, or another build, sees the old file or the new one and never half of either. */
function writeAtomically(name, contents, mode = 0o644) {
  if (built(name)?.equals(Buffer.from(contents))) return;
  const temporary = join(DIST, `.${name}.${process.pid}.tmp`);
  try {
    writeFileSync(temporary, contents, { mode });
    renameSync(temporary, join(DIST, name));
  } finally {
    rmSync(temporary, { force: true });
  }
}

/** Returns the folders of the packages that went into the bundle. */
async function bundle(name) {
  const { entry, options, mode } = BUNDLES[name];
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, name),
    bundle: true,
    write: false,
    metafile: true,
    legalComments: "none",
    logLevel: "warning",
  });
  writeAtomically(name, outputFiles[0].contents, mode);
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
  writeAtomically(NOTICES, [heading, ...notices].join(`\n${"-".repeat(80)}\n`));
}

/** Whatever lies in dist/ is packed, so the output of another version's build must go. Dot files are being written. */
function removeStaleFiles() {
  const current = [...Object.keys(BUNDLES), ...WASM.map((path) => basename(path)), NOTICES];
  for (const name of readdirSync(DIST)) {
    if (!current.includes(name) && !name.startsWith(".")) rmSync(join(DIST, name), { recursive: true, force: true });
  }
}

mkdirSync(DIST, { recursive: true });
removeStaleFiles();
for (const path of WASM) writeAtomically(basename(path), readFileSync(require.resolve(path)));
writeNotices((await Promise.all(Object.keys(BUNDLES).map(bundle))).flat());

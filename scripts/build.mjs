// Builds dist/. `node scripts/build.mjs cli server` builds only those parts.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";

const require = createRequire(import.meta.url);
const ROOT = fileURLToPath(new URL("..", import.meta.url));
const DIST = join(ROOT, "dist");

/** In milliseconds. Only there to end a hang. */
const WARM_UP_TIMEOUT = 60_000;

const FOR_NODE = {
  platform: "node",
  format: "cjs",
  target: "node20",
  // jsonc-parser's `main` is UMD, whose requires esbuild cannot follow.
  mainFields: ["module", "main"],
  // The ES build of web-tree-sitter needs `import.meta.url`, which CommonJS lacks.
  alias: { "web-tree-sitter": require.resolve("web-tree-sitter") },
  external: ["vscode"],
  // `import()` would start Node's ES module loader, and does not work in a script with cached bytecode.
  supported: { "dynamic-import": false },
};
/** Less to read at each start. Names stay, for profiles and stack traces. */
const COMPACT = { ...FOR_NODE, minifyWhitespace: true };
const FOR_WEBVIEW = { platform: "browser", format: "iife", target: "chrome122" };

const BUNDLES = {
  "iterlint.js": { part: "cli", entry: "server/src/main.ts", options: FOR_NODE, mode: 0o755 },
  "cli.js": { part: "cli", entry: "server/src/cli/index.ts", options: COMPACT, finish: [inAscii, asFunction, stamped] },
  "worker.js": { part: "cli", entry: "server/src/cli/check/workerEntry.ts", options: FOR_NODE },
  "explain.js": { part: "explain", entry: "server/src/cli/explain/explain.ts", options: FOR_NODE },
  "server.js": { part: "server", entry: "server/src/languageServer.ts", options: COMPACT, finish: [inAscii] },
  "extension.js": { part: "extension", entry: "client/src/extension.ts", options: FOR_NODE },
  "panel.js": { part: "panel", entry: "client/src/panel/webview/main.ts", options: FOR_WEBVIEW },
  "panel.css": { part: "panel", entry: "client/src/panel/webview/style.css", options: FOR_WEBVIEW },
};
const PARTS = [...new Set(Object.values(BUNDLES).map(({ part }) => part))];
const WASM = ["web-tree-sitter/web-tree-sitter.wasm", "tree-sitter-cpp/tree-sitter-cpp.wasm"].map((path) => ({
  name: basename(path),
  bytes: readFileSync(require.resolve(path)),
}));

/** An `import()` of another bundle's entry loads that bundle, so that `check` never reads the others' code. */
const LAZY_BUNDLES = {
  name: "lazy-bundles",
  setup(builder) {
    builder.onResolve({ filter: /^\.\.?\/.*(explain|languageServer)$/ }, ({ kind, path, resolveDir }) => {
      const target = join(resolveDir, `${path}.ts`);
      const name = Object.keys(BUNDLES).find((output) => join(ROOT, BUNDLES[output].entry) === target);
      return kind === "dynamic-import" && name !== undefined ? { path: `./${name}`, external: true } : undefined;
    });
  },
};

/** What two libraries do as they load, for features that we do not use. Each would cost a small check a tenth more. */
const WASTE_AT_START = [
  { file: /commander[\\/]lib[\\/]command\.js$/, code: "require('node:child_process')" },
  { file: /picocolors\.js$/, code: "p.stdout" },
];
const QUICK_START = {
  name: "quick-start",
  setup(builder) {
    for (const { file, code } of WASTE_AT_START) {
      builder.onLoad({ filter: file }, ({ path }) => {
        const source = readFileSync(path, "utf8");
        if (!source.includes(code)) throw new Error(`${path} no longer holds ${code}: update WASTE_AT_START`);
        return { contents: source.replace(code, "undefined") };
      });
    }
  },
};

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

/**
 * V8 keeps the source of a bundle, at twice the size if it has any other character. esbuild escapes those in names and
 * strings, but not in regular expressions and comments.
 */
function inAscii(code) {
  return code.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** For server/src/cli/bundle.ts, which runs it in place of Node's loader. */
function asFunction(code) {
  return `(function (module, exports, require, __filename, __dirname) {${code}})\n`;
}

/** The last line names the build, so that nothing cached by another one is taken for this one's. */
function stamped(code) {
  const hash = WASM.reduce((sum, { bytes }) => sum.update(bytes), createHash("sha256").update(code));
  return `${code}// build ${hash.digest("hex").slice(0, 16)}\n`;
}

/** Returns the folders of the packages that went into the bundle. */
async function bundle(name) {
  const { entry, options, mode, finish = [] } = BUNDLES[name];
  const { outputFiles, metafile } = await build({
    ...options,
    absWorkingDir: ROOT,
    entryPoints: [entry],
    outfile: join(DIST, name),
    plugins: [LAZY_BUNDLES, QUICK_START],
    bundle: true,

    write: false,
    metafile: true,
    legalComments: "none",
    logLevel: "warning",
  });
  const text = finish.reduce((code, step) => step(code), outputFiles[0].text);
  writeAtomically(name, text, mode);
  return Object.keys(metafile.inputs).flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []);
}

/** V8 compiles a function on its first call, so the bytecode is taken from a process that has checked an example. */
function writeBytecode() {
  const { output } = spawnSync(process.execPath, [join(ROOT, "scripts", "warmUp.mjs")], {
    cwd: ROOT,
    stdio: ["ignore", "ignore", "inherit", "pipe"],
    maxBuffer: Infinity,
    timeout: WARM_UP_TIMEOUT,
  });
  const bytecode = output?.[3];
  if (bytecode?.length) writeAtomically("cli.bytecode", bytecode);
  return Boolean(bytecode?.length);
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
const unknown = asked.find((part) => !PARTS.includes(part));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${PARTS.join(", ")}.`);
  process.exit(2);
}
const names = Object.keys(BUNDLES).filter((name) => asked.length === 0 || asked.includes(BUNDLES[name].part));

mkdirSync(DIST, { recursive: true });
for (const { name, bytes } of WASM) writeAtomically(name, bytes);

// One bundle's failure leaves the others built.
const results = await Promise.allSettled(names.map(bundle));
const failed = names.filter((_, index) => results[index].status === "rejected");
// esbuild has already printed the errors that it lists.
for (const { reason } of results) if (reason !== undefined && reason.errors === undefined) console.error(reason);
if (names.includes("cli.js") && !failed.includes("cli.js") && !writeBytecode()) failed.push("cli.bytecode");

if (failed.length > 0) {
  console.error(`Not built: ${failed.join(", ")}. The rest of dist/ is up to date.`);
  process.exitCode = 1;
} else if (asked.length === 0) {
  writeNotices(results.flatMap(({ value }) => value));
}

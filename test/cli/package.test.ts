/** The tarball, installed outside the checkout, and the CI recipes that use it. None of this needs a registry. */
import { load } from "js-yaml";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, expect, test } from "vitest";
import { END_READ, eraseLoop, largeProject, project, ROOT, temporaryFolder } from "./support";

/** This Node, and the `node` programs that `ITERLINT_OTHER_NODES` lists as `PATH` would. */
const NODES = [process.execPath, ...(process.env.ITERLINT_OTHER_NODES?.split(delimiter).filter(Boolean) ?? [])];

let tarball: Buffer;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), "iterlint-pack-"));
  const printed = execFileSync("npm", ["pack", "--pack-destination", folder], { cwd: ROOT, stdio: "pipe" });
  // As pre-commit does, which needs the name to be all that is printed.
  tarball = readFileSync(join(folder, String(printed).trim()));
  rmSync(folder, { recursive: true });
});

/** A project in whose shell `npm install --global` installs to a folder of its own. */
function withTarball(files: Record<string, string>, node = process.execPath) {
  const made = project({ ...files, "tools/iterlint.tgz": tarball });
  const prefix = temporaryFolder();
  const env = {
    npm_config_prefix: prefix,
    npm_config_cache: join(prefix, "cache"),
    npm_config_offline: "true",
    npm_config_loglevel: "silent",
    PATH: join(prefix, "bin") + delimiter + process.env.PATH,
  };
  const bash = (script: string, input?: string) => made.spawn("bash", ["-ec", script], { env, input });
  /** The installed command finds `node` on the `PATH`. */
  const onNode = (script: string, options: { input?: string; env?: Record<string, string> } = {}) =>
    made.spawn("bash", ["-ec", script], {
      input: options.input,
      env: { ...env, ...options.env, PATH: dirname(node) + delimiter + env.PATH },
    });
  return { ...made, bash, onNode, installed: join(prefix, "lib", "node_modules", "iterlint") };
}

const INSTALL = "npm install --global ./tools/iterlint.tgz";

function yaml<T>(path: string): T {
  return load(readFileSync(join(ROOT, path), "utf8")) as T;
}

test("the tarball installs alone", () => {
  const { bash, installed } = withTarball({});
  expect(bash(INSTALL).status).toBe(0);
  expect(readdirSync(installed).filter((name) => name !== "README.md")).toEqual([
    "LICENSE",
    "dist",
    "package.json",
    "schemas",
  ]);
  expect(readFileSync(join(installed, "dist", "THIRD-PARTY-NOTICES.txt"), "utf8")).toContain("tree-sitter-cpp");
});

test.each(NODES)("every command runs from the tarball on %s", (node) => {
  const { bash, onNode, read, spawn, preloading, path } = withTarball(
    { "a.cpp": eraseLoop(), ...largeProject() },
    node,
  );
  expect(bash(INSTALL).status).toBe(0);

  // Each thread tells which Node it runs on.
  const tell = preloading('require("node:fs").writeSync(2, process.version + "\\n");');
  const version = spawn(node, ["--version"]).stdout;
  expect(onNode("iterlint check a.cpp", tell)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("invalid-iterator"),
    stderr: version,
  });
  expect(onNode("iterlint check --jobs 2 src", tell)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("Checked 12 files: 12 warnings."),
    stderr: version.repeat(3),
  });
  expect(onNode("iterlint explain a.cpp:4")).toMatchObject({ stdout: expect.stringContaining("Bug"), stderr: "" });

  const textDocument = { uri: pathToFileURL(path("a.cpp")).href, languageId: "cpp", version: 1, text: eraseLoop() };
  const input = [
    { id: 1, method: "initialize", params: { capabilities: {} } },
    { method: "initialized", params: {} },
    { method: "textDocument/didOpen", params: { textDocument } },
  ]
    .map((message) => JSON.stringify({ jsonrpc: "2.0", ...message }))
    .map((json) => `Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`)
    .join("");
  // The server exits when its input ends, so that stays open until the diagnostic has come.
  const untilDiagnostic = `coproc iterlint lsp --stdio; cat >&\${COPROC[1]}
    while read -r -d , field <&\${COPROC[0]}; do [[ $field != '"code":'* ]] || { echo "$field"; break; }; done`;
  expect(onNode(untilDiagnostic, { input })).toMatchObject({ stdout: '"code":"invalid-iterator"\n', stderr: "" });

  expect(onNode("iterlint check --fix a.cpp").status).toBe(0);
  expect(read("a.cpp")).toContain("it = v.erase(it)");
});

function workflowScript(name: string) {
  const { jobs } = yaml<{ jobs: Record<string, { steps: { run?: string }[] }> }>(`examples/ci/${name}`);
  return Object.values(jobs)
    .flatMap(({ steps }) => steps.flatMap(({ run }) => run ?? []))
    .join("\n");
}

/** Runs a recipe on a project with one old bug, before and after a new one is planted. */
function beforeAndAfter(script: string) {
  const made = withTarball({ "old.cpp": END_READ });
  made.run(["check", "--write-baseline", "iterlint-baseline.json"]);
  const before = made.bash(script);
  made.write("new.cpp", eraseLoop());
  return { before, after: made.bash(script), read: made.read };
}

test("the recipe for GitHub's annotations fails on the new bug only", () => {
  const { before, after } = beforeAndAfter(workflowScript("github-annotations.yml"));
  expect(before).toMatchObject({ status: 0, stdout: "" });
  expect(after).toMatchObject({ status: 1, stdout: expect.stringMatching(/^::warning file=new\.cpp,.*\n$/) });
});

test("the recipe for code scanning goes on to its upload with both bugs", () => {
  const { after, read } = beforeAndAfter(workflowScript("github-code-scanning.yml"));
  expect(after.status).toBe(0);
  expect(JSON.parse(read("iterlint.sarif")).runs[0].results).toHaveLength(2);
});

test("the recipe for GitLab fails on the new bug only", () => {
  type Job = { script: string[]; artifacts: { reports: { codequality: string } } };
  const { script, artifacts } = yaml<{ iterlint: Job }>("examples/ci/gitlab-ci.yml").iterlint;
  const { before, after, read } = beforeAndAfter(script.join("\n"));
  expect([before.status, after.status]).toEqual([0, 1]);
  expect(JSON.parse(read(artifacts.reports.codequality))).toMatchObject([{ location: { path: "new.cpp" } }]);
});

test("the pre-commit hook checks the staged files, bar those that the config excludes", () => {
  const [hook] = yaml<{ entry: string; files: string }[]>(".pre-commit-hooks.yaml");
  const staged = ["a.cpp", "b.H", "c.inl", "main.c", "notes.txt", "vendor/d.cpp"];
  const { bash } = withTarball({
    ...Object.fromEntries([...staged, "unstaged.cpp"].map((name) => [name, END_READ])),
    ".iterlint.json": '{"exclude": ["vendor"]}',
  });
  const passed = staged.filter((name) => new RegExp(hook!.files).test(name));
  const { status, stdout } = bash(`${INSTALL}; ${hook!.entry} ${passed.join(" ")}`);
  expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining("Checked 3 files: 3 errors.") });
});

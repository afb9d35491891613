/** The tarball, installed outside the checkout, and the CI recipes that use it. None of this needs a registry. */
import { load } from "js-yaml";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { END_READ, eraseLoop, project, ROOT, temporaryFolder } from "./support";

let tarball: Buffer;

beforeAll(() => {
  const folder = mkdtempSync(join(tmpdir(), "iterlint-pack-"));
  const printed = execFileSync("npm", ["pack", "--pack-destination", folder], { cwd: ROOT, stdio: "pipe" });
  // As pre-commit does, which needs the name to be all that is printed.
  tarball = readFileSync(join(folder, String(printed).trim()));
  rmSync(folder, { recursive: true });
});

/** A project in whose shell `npm install --global` installs to a folder of its own. */
function withTarball(files: Record<string, string>) {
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
  return { ...made, bash, installed: join(prefix, "lib", "node_modules", "iterlint") };
}

const INSTALL = "npm install --global ./tools/iterlint.tgz";

function yaml<T>(path: string): T {
  return load(readFileSync(join(ROOT, path), "utf8")) as T;
}

test("the tarball installs alone, and every command runs from it", () => {
  const { bash, read, installed } = withTarball({ "a.cpp": eraseLoop() });
  expect(bash(INSTALL).status).toBe(0);
  expect(readdirSync(installed).filter((name) => name !== "README.md")).toEqual([
    "LICENSE",
    "dist",
    "package.json",
    "schemas",
  ]);
  expect(readFileSync(join(installed, "dist", "THIRD-PARTY-NOTICES.txt"), "utf8")).toContain("tree-sitter-cpp");

  expect(bash("iterlint check")).toMatchObject({ status: 1, stdout: expect.stringContaining("invalid-iterator") });
  expect(bash("iterlint explain a.cpp:4").stdout).toContain("Bug");
  expect(bash("iterlint check --fix").status).toBe(0);
  expect(read("a.cpp")).toContain("it = v.erase(it)");

  const request = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
  const answer = bash(
    // The server exits when its input ends, so that stays open until it has answered.
    "coproc iterlint lsp --stdio; cat >&${COPROC[1]}; head -c 100 <&${COPROC[0]}",
    `Content-Length: ${request.length}\r\n\r\n${request}`,
  );
  expect(answer.stdout).toContain('"capabilities"');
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

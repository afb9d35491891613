import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../package.json";
import { CLEAN, END_READ, eraseLoop, HINT, project } from "./support";

const MIXED = { "a.cpp": eraseLoop(), "b.cpp": END_READ, "c.cpp": HINT };
const [WARNING, ERROR, STYLE] = ["a.cpp:4 invalid-iterator", "b.cpp:3 end-dereference", "c.cpp:4 prefer-prev"];

describe("exit codes", () => {
  test.each([
    ["no finding", CLEAN, [], 0],
    ["a hint", HINT, [], 0],
    ["a warning", eraseLoop(), [], 1],
    ["an error", END_READ, [], 1],
    ["a hint that fails", HINT, ["--fail-on", "hint"], 1],
    ["a warning that does not fail", eraseLoop(), ["--fail-on", "error"], 0],
    ["an error that does not fail", END_READ, ["--fail-on", "never"], 0],
    ["a warning that is not shown", eraseLoop(), ["--min-severity", "error"], 0],
  ])("%s", (_, source, args, status) => {
    expect(project({ "a.cpp": source }).run(["check", ...args, "a.cpp"])).toMatchObject({ status, stderr: "" });
  });

  test("a missing path gets one line and exit 2, after the other files are checked", () => {
    const { status, stdout, stderr } = project(MIXED).run(["check", "gone.cpp", "a.cpp"]);
    expect(stderr).toBe("iterlint: gone.cpp: no such file or folder\n");
    expect(stdout).toContain("invalid-iterator");
    expect(status).toBe(2);
  });
});

describe("which files", () => {
  test("a folder yields every usual C++ extension, in any letter case", () => {
    const names = ["a.cpp", "b.cc", "c.cxx", "d.c++", "e.hpp", "f.h", "g.hh", "h.hxx", "i.ipp", "j.inl", "k.CPP"];
    const { findings } = project(Object.fromEntries([...names, "notes.txt", "x.c"].map((name) => [name, END_READ])));
    expect(findings().map(({ file }) => file)).toEqual(names);
  });

  test(".gitignore is honoured, unless the file is named", () => {
    const { found } = project({ ".gitignore": "build/\n*.gen.cpp\n", "build/a.cpp": END_READ, "x.gen.cpp": END_READ });
    expect(found()).toEqual([]);
    expect(found(["x.gen.cpp"])).toEqual(["x.gen.cpp:3 end-dereference"]);
  });

  test("--exclude starts at the working folder", () => {
    const { found } = project({
      ".iterlint.json": "{}",
      "src/old/a.cpp": END_READ,
      "src/new/a.cpp": END_READ,
      "src/new/a_test.cpp": END_READ,
    });
    const args = ["--exclude", "old/*.cpp", "--exclude", "*_test.cpp"];
    expect(found(args, { cwd: "src" })).toEqual(["new/a.cpp:3 end-dereference"]);
  });

  test("a finding in a header is reported once, however the header is reached", () => {
    const { found, path } = project({
      "drop.h": eraseLoop(),
      "a.cpp": '#include "drop.h"\nvoid a(std::vector<int>& v) { dropZeros(v); }\n',
      "b.cpp": '#include "drop.h"\nvoid b(std::vector<int>& v) { dropZeros(v); }\n',
    });
    symlinkSync("drop.h", path("link.h"));
    expect(found([".", "drop.h", "a.cpp"])).toEqual(["drop.h:4 invalid-iterator"]);
  });

  test("the order of the paths does not change the output", () => {
    expect(project(MIXED).found(["c.cpp", "a.cpp", "b.cpp"])).toEqual([WARNING, ERROR, STYLE]);
  });

  test("a folder with no C++ says so", () => {
    const { status, stderr } = project({ "notes.txt": "" }).run(["check"]);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "iterlint: found no C++ file to check in .\n" });
  });

  test("the shards hold each file once", () => {
    const { found } = project(Object.fromEntries([..."abcde"].map((name) => [`${name}.cpp`, END_READ])));
    const shards = [1, 2, 3].map((index) => found(["--shard", `${index}/3`]));
    expect(shards.map(({ length }) => length)).toEqual([1, 2, 2]);
    expect(shards.flat()).toEqual(found());
  });
});

describe("standard input", () => {
  const HEADER = "#include <vector>\nstruct Queue { std::vector<int> items; int last(); };\n";
  const SOURCE = '#include "queue.h"\nint Queue::last() { return *items.end(); }\n';

  test("is checked with no name", () => {
    expect(project().found(["-"], { input: END_READ })).toEqual(["<stdin>:3 end-dereference"]);
  });

  test("stands for the named file, with that file's headers", () => {
    const { found } = project({ "src/queue.h": HEADER, "src/queue.cpp": CLEAN });
    const args = ["--stdin-filename", "src/queue.cpp", "-"];
    expect(found(args, { input: SOURCE })).toEqual(["src/queue.cpp:2 end-dereference"]);
  });

  test("gives the code frame its lines", () => {
    expect(project().run(["check", "-"], { input: END_READ }).stdout).toContain("3 |   return *v.end();");
  });
});

describe("which findings", () => {
  test.each([
    [
      ["--rule", "end-dereference,prefer-prev"],
      [ERROR, STYLE],
    ],
    [
      ["--rule", "invalidation", "--rule", "iterlint-prefer-prev"],
      [WARNING, STYLE],
    ],
    [
      ["--disable", "style"],
      [WARNING, ERROR],
    ],
    [["--rule", "unchecked-access,style", "--disable", "end-dereference"], [STYLE]],
    [
      ["--min-severity", "warning"],
      [WARNING, ERROR],
    ],
  ])("%j", (args, expected) => {
    expect(project(MIXED).found(args)).toEqual(expected);
  });

  test("the nearest config counts, and --config replaces it", () => {
    const { found } = project({
      ...MIXED,
      ".iterlint.json": '{"rules": {"invalid-iterator": "off"}, /* as people write it */ }',
      "ci.json": '{"rules": {"style": "off"}}',
    });
    expect(found()).toEqual([ERROR, STYLE]);
    expect(found(["--config", "ci.json"])).toEqual([WARNING, ERROR]);
  });

  test("--profile strict turns more on", () => {
    const { found } = project({
      "a.cpp":
        "#include <list>\nvoid f(std::list<int>& l) {\n  for (auto it = l.begin(); it != l.end(); it++) *it = 0;\n}\n",
    });
    expect(found()).toEqual([]);
    expect(found(["--profile", "strict"])).toEqual(["a.cpp:3 prefer-prefix-increment"]);
  });

  test("-I and -p lead to a header outside the project", () => {
    const { found, write, root } = project({
      "lib/queue.h": "#include <vector>\nstruct Queue { std::vector<int> items; };\n",
      "app/.iterlint.json": "{}",
      "app/a.cpp": '#include "queue.h"\nvoid f(Queue& q) {\n  for (int x : q.items) q.items.push_back(x);\n}\n',
    });
    const command = { directory: root, file: "app/a.cpp", command: "c++ -Ilib -c app/a.cpp" };
    write("out/compile_commands.json", JSON.stringify([command]));
    const expected = ["app/a.cpp:3 modified-while-iterating"];
    expect(found(["app"])).toEqual([]);
    expect(found(["-I", "lib", "app"])).toEqual(expected);
    expect(found(["-p", "out", "app"])).toEqual(expected);
  });
});

describe("--statistics", () => {
  const FILES = {
    ...MIXED,
    "d.cpp": "void f() { mystery().erase(1); }\nvoid g(std::vector<int>& v) { v.clear(); int x = ) 1; }\n",
    "e.cpp": END_READ.replace("end();", "end(); // NOLINT"),
  };

  test("counts findings by rule, and what was not understood", () => {
    const { stdout } = project(FILES).run(["check", "--statistics"]);
    expect(stdout).toMatch(/^ *1 {2}invalid-iterator \(warning\)$/m);
    expect(stdout).toMatch(/^ *5 {2}files checked$/m);
    expect(stdout).toMatch(/^ *6 {2}functions\n *1 +partly parsed \(16\.7%\)$/m);
    expect(stdout).toMatch(/^ *1 +on an object of unknown type/m);
    expect(stdout).toMatch(/^ *1 {2}findings suppressed by comments$/m);
  });

  test("stays out of a machine's format", () => {
    const { stdout, stderr } = project(FILES).run(["check", "--statistics", "--format", "json"]);
    expect(JSON.parse(stdout)).toHaveLength(3);
    expect(stderr).toContain("files checked");
  });
});

describe("usage", () => {
  test("--version and --help", () => {
    const { run } = project();
    expect(run(["--version"])).toMatchObject({ status: 0, stdout: `${version}\n` });
    expect(run(["--help"]).stdout).toMatch(/check.*explain.*rules.*lsp/s);
    expect(run(["check", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Exit codes") });
    expect(run([])).toMatchObject({ status: 2, stderr: expect.stringContaining("Usage: iterlint") });
  });

  test.each([
    ["chek", "Did you mean check?"],
    ["a.cpp", "iterlint check a.cpp"],
    ["check --fromat json", "Did you mean --format?"],
    ["check --format xml", "text, gcc, json, sarif, github, gitlab"],
    ["check --rule invalid-iterater", 'Did you mean "invalid-iterator"?'],
    ["check --jobs 0", "1 or more"],
    ["check --shard 3/2", "like 2/4"],
    ["check --unsafe-fixes", "needs --fix or --diff"],
    ["check - a.cpp", "must be the only path"],
    ["check --stdin-filename a.cpp", "the path must be -"],
    ["check --write-baseline b.json --shard 1/2", "cannot be used with"],
    ["check --config gone.json", "gone.json"],
    ["check -p gone", "compile_commands.json"],
    ["check -I gone", "gone: no such folder"],
  ])("`%s` gets one line and exit 2", (line, words) => {
    const { status, stderr } = project({ "a.cpp": CLEAN }).run(line.split(" "));
    expect(stderr).toMatch(/^iterlint: .*\n$/);
    expect(stderr).toContain(words);
    expect(status).toBe(2);
  });
});

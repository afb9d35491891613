/** `npx tsx test/workspace/strain.ts [PATTERN]` prints what large and extreme inputs cost the built command line. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { duration, ITERLINT, runNode } from "../../scripts/bench/measure";
import { EXTREMES, repeat, type Generated } from "./extremes";

const sweep = (name: string) =>
  `int ${name}(std::map<int, int>& m, std::vector<int>& v) {\n  for (auto it = m.begin(); it != m.end();) {\n` +
  "    if (it->second < 0) it = m.erase(it);\n    else v.push_back((it++)->first);\n  }\n  return v.empty() ? 0 : v.back();\n}\n";
const inOneFunction = (body: string) => `void f(std::map<int, int>& m, std::vector<int>& v) {\n${body}}\n`;

/** The usual size of each, and the input of any size. */
const DIMENSIONS: Record<string, [number, (size: number) => Generated]> = {
  "functions in a file": [1_000, (size) => repeat(size, (i) => sweep(`f${i}`))],
  "statements in a function": [300, (size) => inOneFunction(repeat(size, (i) => `v.push_back(m.size() + ${i});\n`))],
  "branches in a function": [
    50,
    (size) => inOneFunction(repeat(size, (i) => `if (auto it = m.find(${i}); it != m.end()) m.erase(it);\n`)),
  ],
  "files in a project": [
    300,
    (size) =>
      Object.fromEntries(
        Array.from({ length: size }, (_, i) => [
          [`${i}.h`, `struct S${i} { std::vector<int> v; };\n`],
          [`${i}.cpp`, `#include "${i}.h"\n#include "${i >> 1}.h"\n${repeat(5, (j) => sweep(`f${j}`))}`],
        ]).flat(),
      ),
  ],
};

function costOf(generated: Generated) {
  const folder = mkdtempSync(join(tmpdir(), "iterlint-"));
  try {
    const files = typeof generated === "string" ? { "a.cpp": generated } : generated;
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    const paths = "a.cpp" in files ? [join(folder, "a.cpp")] : [folder];
    return runNode([
      "--max-old-space-size=1024",
      ITERLINT,
      "check",
      "--no-cache",
      "--jobs",
      "1",
      "-f",
      "gcc",
      ...paths,
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const isAsked = ([name]: [string, unknown]) => new RegExp(process.argv[2] ?? "").test(name);
const shown = ({ cpu, megabytes }) => `${duration(cpu)}, ${megabytes.toFixed(0)} MB`;

for (const [name, [size, generate]] of Object.entries(DIMENSIONS).filter(isAsked)) {
  const [usual, tenfold] = [size, size * 10].map((each) => costOf(generate(each)));
  console.log(
    `${size} ${name}: ${shown(usual)}; ten times: ${shown(tenfold)}; ${(tenfold.cpu / usual.cpu).toFixed(1)}x`,
  );
}
for (const [name, generate] of Object.entries(EXTREMES).filter(isAsked))
  console.log(`${name}: ${shown(costOf(generate()))}`);

/** Wrong erase loops, in the forms that people write. Each is meant to drop the multiples of 3, and count its passes. */
import fc from "fast-check";
import { applyEdits } from "../../server/src/fixes/applyEdits";
import { buildFixes } from "../../server/src/fixes/index";
import { analyse } from "../support/findings";

const SEQUENCES = ["std::vector<int>", "std::deque<int>"];

const ALL = [...SEQUENCES, "std::list<int>", "std::set<int>", "std::unordered_set<int>"];
const SETS = ALL.filter((type) => type.includes("set"));

const FORWARD = "for (auto it = c.begin(); it != c.end(); ++it)";

const WALKS = [
  { types: ALL, head: FORWARD, value: "*it", erase: "c.erase(it);" },
  { types: ALL, head: FORWARD, value: "*it", erase: "it = c.erase(it);" },
  { types: ALL, head: FORWARD, value: "*it", erase: "c.erase(it++);" },
  { types: SETS, head: FORWARD, value: "*it", erase: "c.erase(*it);" },
  {
    types: ALL,
    head: "for (auto it = c.begin(), end = c.end(); it != end; it++)",
    value: "*it",
    erase: "c.erase(it);",
  },
  {
    types: ALL,
    head: "auto it = c.begin();\nwhile (it != c.end())",
    value: "*it",
    erase: "c.erase(it);",
    step: "++it;",
  },
  {
    types: SEQUENCES,
    head: "for (std::size_t i = 0; i < c.size(); ++i)",
    value: "c[i]",
    erase: "c.erase(c.begin() + i);",
  },
  {
    types: SEQUENCES,
    head: "for (auto it = c.rbegin(); it != c.rend(); ++it)",
    value: "*it",
    erase: "c.erase(std::next(it).base());",
  },
  { types: SETS, head: "for (int x : c)", value: "x", erase: "c.erase(x);" },
  { types: SETS, head: "for (const auto& x : c)", value: "x", erase: "c.erase(x);" },
];

/** `V` is the element, `ERASE` the erase, and `«` and `»` are braces that may be left out. */
const BODIES = [
  "if (V % 3 == 0) «\nERASE\n»",
  "++passes;\nif (V % 3 == 0) «\nERASE\n»",
  "if (V % 3 == 0) «\nERASE\n»\n++passes;",
  "if (V % 3 == 0) {\nERASE\n++passes;\n} else «\n++passes;\n»",
  "++passes;\nif (V % 3 != 0) «\n(void)0;\n» else «\nERASE\n»",
  "++passes;\nif (V % 3 != 0) «\ncontinue;\n»\nERASE",
  "++passes;\nif (V % 3 == 0) {\nERASE\ncontinue;\n}\n(void)V;",
  "++passes;\nif (V % 6 == 0) «\nERASE\n» else if (V % 6 == 3) «\nERASE\n»",
  "++passes;\nif (V % 6 == 0) «\nERASE\n»\nif (V % 6 == 3) «\nERASE\n»",
  "++passes;\nif (V % 3 == 0) «\nERASE\n» else if (V == 1) «\n(void)0;\n»",
  "++passes;\nif (V % 3 != 1) «\nif (V % 3 != 2) «\nERASE\n»\n»",
  "++passes;\nswitch (V % 3) {\ncase 0:\nERASE\nbreak;\ncase 1:\ncontinue;\ndefault:\nbreak;\n}",
  "switch (V % 3) {\ncase 0:\nERASE\nbreak;\n}\n++passes;",
  "for (int k = 0; k < 60; k += 3) {\nif (V == k) {\nERASE\nbreak;\n}\n}\n++passes;",
  "if (V % 3 == 0) «\nERASE\n»\nif (++passes % 2) «\ncontinue;\n»\n(void)0;",
];

function indented(text: string) {
  let depth = 0;
  return text.replace(/^.+$/gm, (line) => {
    if (/^[}»]/.test(line)) depth--;
    const result = "  ".repeat(depth) + line;
    if (/[{«]$/.test(line)) depth++;
    return result;
  });
}

const loops = fc
  .constantFrom(...WALKS)
  .chain((walk) =>
    fc.record({
      walk: fc.constant(walk),
      type: fc.constantFrom(...walk.types),
      body: fc.constantFrom(...BODIES.filter((body) => !walk.step || !body.includes("continue"))),
      braces: fc.boolean(),
    }),
  )
  .map(({ walk, type, body, braces }) => {
    const statements = body.replaceAll("ERASE", walk.erase).replace(/\bV\b/g, walk.value);
    const text = indented(
      `int f(${type}& c) {\nint passes = 0;\n${walk.head} {\n${statements}\n${walk.step ?? ""}\n}\nreturn passes;\n}\n`,
    );
    const laidOut = braces ? text.replaceAll("«", "{").replaceAll("»", "}") : text.replace(/ «|» |^ *»\n/gm, "");
    return { type, countsPasses: body.includes("passes"), text: laidOut.replaceAll("\n\n", "\n") };
  });

export function generatedLoops(count: number) {
  return fc.sample(loops, { seed: 5, numRuns: count });
}

function problemsIn(text: string) {
  return analyse(text).findings.filter(({ severity }) => severity !== "hint");
}

/** What each safe fix of the loop's findings gives, and what is reported of that. */
export function safelyFixed(text: string) {
  const fixes = problemsIn(text).flatMap((finding) => buildFixes(finding, { standard: 20 }).filter(({ safe }) => safe));
  const texts = new Set(fixes.map(({ edits }) => applyEdits(text, edits)));
  return [...texts].map((fixed) => ({ text: fixed, left: problemsIn(fixed).map(({ message }) => message) }));
}

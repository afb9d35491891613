import { beforeAll, describe, expect, test } from "vitest";
import { failsBuild, type Finding } from "../../tools/iterlint";
import { findingsOf, listing, RESPELLINGS } from "./differential/analysis";
import { CONTAINERS } from "./differential/containers";
import { generate } from "./differential/generator";
import { traps } from "./differential/oracle";

const SEED = Number(process.env.DIFFERENTIAL_SEED ?? 1);
const COUNT = Number(process.env.DIFFERENTIAL_PROGRAMS ?? 400);
/** Some traps hang on values or aliases that the code does not show, and there iterlint is meant to stay silent. */
const LEAST_SHARE_CAUGHT = 0.7;

if (!Number.isInteger(SEED) || !Number.isInteger(COUNT) || COUNT < 1) {
  throw new Error("DIFFERENTIAL_SEED and DIFFERENTIAL_PROGRAMS must be whole numbers, with at least one program.");
}

const programs = generate(SEED, COUNT);

test("the oracle tells each kind of trap from its correct twin", async () => {
  const [vector, , list] = CONTAINERS;
  const program = (container, ...lines) => ({ container, body: lines.map((code) => (code.code ? code : { code })) });
  const reference = ["if (c.empty()) return;", "const int& first = c.front();"];
  expect(
    await traps([
      program(vector, "use(c.front());"),
      program(vector, "if (!c.empty()) use(c.front());"),
      program(list, ...reference, "c.pop_front();", "use(first);"),
      program(list, ...reference, "c.push_front(k);", "use(first);"),
      program(vector, "c.reserve(9);", ...reference, vector.changes[0], "use(first);"),
      program(list, "for (;;) tick();"),
    ]),
  ).toEqual([true, false, true, false, true, false]);
});

describe(`${COUNT} generated programs, seed ${SEED}`, () => {
  let trapped: boolean[];
  let findings: Finding[][];

  beforeAll(async () => {
    findings = await findingsOf(programs);
    trapped = await traps(programs);
  });

  /** Shortest first: among many programs, the shortest with a fault is close to minimal. */
  const listed = (holds: (traps: boolean, found: Finding[]) => boolean) =>
    programs
      .flatMap((program, index) => (holds(trapped[index], findings[index]) ? listing(program, findings[index]) : []))
      .sort((a, b) => a.length - b.length);

  test("no warning or error stands on a program that no input makes trap", () => {
    expect(listed((traps) => !traps).length).toBeGreaterThan(COUNT / 4);
    expect(listed((traps, found) => !traps && found.some(failsBuild)).join("\n\n")).toBe("");
  });

  test("most programs that trap have a finding", () => {
    const all = listed((traps) => traps).length;
    const missed = listed((traps, found) => traps && found.length === 0);
    if (process.env.DIFFERENTIAL_MISSES) console.log(missed.join("\n\n"));
    console.log(`${all} of ${COUNT} programs trap, and ${all - missed.length} of those have a finding`);
    expect(1 - missed.length / all).toBeGreaterThanOrEqual(LEAST_SHARE_CAUGHT);
  });

  test.each(Object.entries(RESPELLINGS))("%s changes no finding", async (_name, spell) => {
    const annotated = (found: Finding[][]) => programs.map((program, index) => listing(program, found[index]));
    expect(annotated(await findingsOf(programs, spell))).toEqual(annotated(findings));
  });
});

/** The facts of a whole amalgamated source do not fit in memory at once, and few of its functions need theirs kept. */
import type { Unit } from "../semantics/model";
import type { FunctionDeclaration } from "../syntax/tree";
import { analyseFile } from "./analyseFile";
import { Analyser } from "./analyser";
import type { FileAnalysis, Statistics } from "./fileAnalysis";

/**
 * Gives what `analyseFile` would, but holds the facts of about `batchLength` characters of functions at a time.
 * `renew` drops all that is known of the unit, and gives it afresh.
 */
export function analyseInBatches(
  unit: Unit,
  renew: () => Unit,
  batchLength: number,
  analyser = new Analyser(),
): FileAnalysis {
  const batches = batchesOf(unit, batchLength);
  if (batches.length <= 1) return analyseFile(unit, analyser);

  const telling = new Set<FunctionDeclaration>();
  const counts = batches.map((batch) => {
    const { findings, notices, statistics } = analyseFile(narrowed(renew(), batch), analyser);
    for (const { facts } of findings) telling.add(facts.function.definition.declaration);
    for (const declaration of batch) {
      if (notices.some(({ start }) => declaration.start <= start && start < declaration.end)) telling.add(declaration);
    }
    return statistics;
  });
  // Analysed again, as the facts of one function would keep its whole batch alive.
  const whole = renew();
  return { ...analyseFile(narrowed(whole, telling), analyser), unit: whole, statistics: counts.reduce(sumOf) };
}

function batchesOf({ functions }: Unit, batchLength: number): Set<FunctionDeclaration>[] {
  const batches: Set<FunctionDeclaration>[] = [];
  let length = Infinity;
  for (const { declaration } of functions) {
    if (length >= batchLength) {
      batches.push(new Set());
      length = 0;
    }
    batches.at(-1)?.add(declaration);
    length += declaration.end - declaration.start;
  }
  return batches;
}

function narrowed(unit: Unit, kept: ReadonlySet<FunctionDeclaration>): Unit {
  return { ...unit, functions: unit.functions.filter(({ declaration }) => kept.has(declaration)) };
}

function sumOf(a: Statistics, b: Statistics): Statistics {
  const sum = { ...a };
  for (const key of Object.keys(sum) as (keyof Statistics)[]) sum[key] += b[key];
  return sum;
}

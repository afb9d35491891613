/** Runs the analysis and every rule over the functions of one file. */
import type { FunctionFacts } from "../flow/facts";
import { MAX_STEPS } from "../flow/limits";
import type { Finding } from "../rules/finding";
import type { FunctionDefinition, Unit } from "../semantics/model";
import type { Notice } from "../syntax/sourceFile";
import { textOf } from "../syntax/text";
import type { Span } from "../syntax/tree";
import { Analyser, type FunctionResult } from "./analyser";
import type { FileAnalysis, Statistics } from "./fileAnalysis";

export function analyseFile(unit: Unit, analyser = new Analyser()): FileAnalysis {
  const statistics: Statistics = {
    functions: unit.functions.length,
    functionsPartlyParsed: 0,
    functionsLost: 0,
    functionsCutShort: 0,
    containerCalls: 0,
    untypedContainerCalls: 0,
  };
  const functions: FunctionResult[] = [];
  const findings: Finding[] = [];
  const notices: Notice[] = [];
  for (const definition of unit.functions) {
    const { name } = definition.declaration;
    const quoted = (): string => `\`${textOf(unit.file, name)}\``;
    const notice = (kind: Notice["kind"], message: string): number =>
      notices.push({ start: name.start, end: name.end, kind, message });
    try {
      const bound = definition.bind();
      const result = analyser.resultOf(bound, unit.project);
      findings.push(...analyser.findingsOf(bound, unit.project));
      functions.push(result);
      count(statistics, result);
      if (result.facts.cutShort)
        notice(
          "limit",
          `${quoted()} has too many paths: only its first ${MAX_STEPS.toLocaleString("en")} steps were checked`,
        );
    } catch (error) {
      statistics.functionsLost++;
      const isTooDeep = error instanceof RangeError && error.message.includes("call stack");
      if (isTooDeep) notice("limit", `${quoted()} is nested too deeply to check`);
      else
        notice(
          "internal-error",
          `iterlint failed on ${quoted()}: ${error instanceof Error ? error.message : String(error)}`,
        );
    }
  }
  findings.sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
  return {
    unit,
    analyser,
    functions,
    findings,
    notices: [...unit.file.notices, ...(unit.notices ?? []), ...notices],
    statistics,
  };
}

function count(statistics: Statistics, { facts, counts }: FunctionResult): void {
  const { errors, block } = facts.function.body;
  statistics.containerCalls += counts.containerCalls;
  statistics.untypedContainerCalls += counts.untypedContainerCalls;
  if (facts.cutShort) statistics.functionsCutShort++;
  if (errors === 0) return;
  if (block.statements.every(({ kind }) => kind === "broken")) statistics.functionsLost++;
  else statistics.functionsPartlyParsed++;
}

/** The facts of the function at an offset. */
export function factsAt(analysis: FileAnalysis, offset: number): FunctionFacts | undefined {
  const definition = analysis.unit.functions.findLast(
    ({ declaration }) => declaration.start <= offset && offset <= declaration.end,
  );
  return definition && factsOf(analysis, definition);
}

/** The facts of the functions that overlap a span. */
export function factsIn(analysis: FileAnalysis, { start, end }: Span): FunctionFacts[] {
  return analysis.unit.functions
    .filter(({ declaration }) => declaration.start <= end && start <= declaration.end)
    .flatMap((definition) => factsOf(analysis, definition) ?? []);
}

function factsOf({ analyser, unit }: FileAnalysis, definition: FunctionDefinition): FunctionFacts | undefined {
  try {
    return analyser.resultOf(definition.bind(), unit.project).facts;
  } catch {
    // `analyseFile` has given a notice of it.
    return undefined;
  }
}

/** Runs the analysis and every rule over the functions of one file. */
import { factsOf } from "../flow/analyseFunction";
import type { FunctionFacts } from "../flow/facts";
import { BUDGET } from "../flow/engine/frame";
import type { BoundFunction, FunctionDefinition, Unit } from "../semantics/model";
import { countContainerCalls } from "../semantics/bodies/statistics";
import type { Notice } from "../syntax/sourceFile";
import { textOf } from "../syntax/text";
import type { Span } from "../syntax/tree";
import type { FileAnalysis, Statistics } from "./fileAnalysis";
import type { Finding } from "../rules/finding";
import { RULES } from "../rules/index";

interface Checked {
  findings: Finding[];

  /** Messages hold line numbers, so they are written again when the function moves. */
  line: number;
}

const checked = new WeakMap<FunctionFacts, Checked>();

export function analyseFile(unit: Unit): FileAnalysis {
  const statistics: Statistics = {
    functions: unit.functions.length,
    functionsPartlyParsed: 0,
    functionsLost: 0,
    functionsCutShort: 0,
    containerCalls: 0,
    untypedContainerCalls: 0,
  };
  const functions: FunctionFacts[] = [];
  const read: BoundFunction[] = [];
  const findings: Finding[] = [];
  const notices: Notice[] = [];
  for (const definition of unit.functions) {
    const { name } = definition.declaration;
    const notice = (kind: Notice["kind"], message: string): number =>
      notices.push({ start: name.start, end: name.end, kind, message });
    try {
      const bound = definition.bind();
      const { errors, block } = bound.body;
      const counts = countContainerCalls(bound);
      read.push(bound);
      statistics.containerCalls += counts.containerCalls;
      statistics.untypedContainerCalls += counts.untypedContainerCalls;
      if (errors > 0)
        statistics[
          block.statements.every(({ kind }) => kind === "broken") ? "functionsLost" : "functionsPartlyParsed"
        ]++;
      const facts = factsOf(bound);
      functions.push(facts);
      findings.push(...check(facts).findings);
      if (facts.cutShort) statistics.functionsCutShort++;
      if (facts.cutShort)
        notice(
          "limit",
          `\`${textOf(unit.file, name)}\` has too many paths: only its first ${BUDGET.toLocaleString("en")} steps were checked`,
        );
    } catch (error) {
      statistics.functionsLost++;
      const isTooDeep = error instanceof RangeError && error.message.includes("call stack");
      if (isTooDeep) notice("limit", `\`${textOf(unit.file, name)}\` is nested too deeply to check`);
      else
        notice(
          "internal-error",
          `iterlint failed on \`${textOf(unit.file, name)}\`: ${error instanceof Error ? error.message : String(error)}`,
        );
    }
  }
  findings.sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
  return {
    unit,
    read,
    functions,
    findings,
    notices: [...unit.file.notices, ...(unit.notices ?? []), ...notices],
    statistics,
  };
}

function check(facts: FunctionFacts): Checked {
  const { definition, body } = facts.function;
  const { line } = definition.file.positionAt(body.block.start);
  const known = checked.get(facts);
  if (known && (known.line === line || known.findings.length === 0)) return known;
  const all = RULES.flatMap((rule) =>
    (rule.check?.(facts) ?? []).map((report): Finding => ({ ...report, rule: rule.id, facts })),
  );
  // A macro may put one argument in several places.
  const findings = [
    ...new Map(all.map((finding) => [`${finding.rule}:${finding.node.start}:${finding.node.end}`, finding])).values(),
  ];
  const result = { findings, line };
  checked.set(facts, result);
  return result;
}

/** The facts of the function at an offset, also of one that `analyseFile` passed over. */
export function factsAt({ unit }: FileAnalysis, offset: number): FunctionFacts | undefined {
  const holds = ({ declaration }: FunctionDefinition): boolean =>
    declaration.start <= offset && offset <= declaration.end;
  const definition = unit.functions.findLast(holds);
  return definition && factsOnDemand(definition);
}

/** Those of the functions in a span, bar the ones whose text shows nothing of interest. */
export function factsIn({ unit }: FileAnalysis, { start, end }: Span): FunctionFacts[] {
  return unit.functions
    .filter(({ declaration }) => declaration.start <= end && start <= declaration.end)
    .flatMap((definition) => factsOnDemand(definition) ?? []);
}

function factsOnDemand(definition: FunctionDefinition): FunctionFacts | undefined {
  try {
    return factsOf(definition.bind());
  } catch {
    // `analyseFile` has reported it, if it matters.
    return undefined;
  }
}

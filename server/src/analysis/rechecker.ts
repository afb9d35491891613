/** Checks an open source file again after an edit, and passes over the functions that it cannot have touched. */
import type { ContainerCallCounts } from "../semantics/bodies/statistics";
import { lastName } from "../semantics/declarationIndex";
import { type OutlineItem, outlineOf, revisionOf } from "../semantics/files/revisions";
import type { FunctionDefinition, Unit } from "../semantics/model";
import { analyseFile } from "./analyseFile";
import type { Analyser } from "./analyser";
import type { FileAnalysis } from "./fileAnalysis";

/** A function with no finding and no notice. The others need their facts, so they are always asked for again. */
interface Quiet {
  counts: ContainerCallCounts;
  words: (readonly string[])[];
}

/** It goes by text, so it outlasts a new parse of the file. Drop it when anything but that file's text changes. */
export class Rechecker {
  /** The files behind what it remembers. A check that passes over a function does not reach that function's. */
  private reached = new Set<string>();
  private parts: OutlineItem[] = [];
  private quiet = new Map<OutlineItem, Quiet>();

  analyse(unit: Unit, analyser: Analyser): FileAnalysis {
    const { parts, positions } = outlineOf(unit.file);
    const quiet = this.stillQuiet(parts, unit);
    const partOf = ({ declaration }: FunctionDefinition): OutlineItem => parts[positions.get(declaration)!]!;
    const analysis = analyseFile(
      { ...unit, functions: unit.functions.filter((each) => !quiet.has(partOf(each))) },
      analyser,
    );

    const statistics = { ...analysis.statistics, functions: unit.functions.length };
    for (const { counts } of quiet.values()) {
      statistics.containerCalls += counts.containerCalls;
      statistics.untypedContainerCalls += counts.untypedContainerCalls;
    }
    if (quiet.size === 0) this.reached = new Set();

    const telling = new Set(analysis.findings.map(({ facts }) => facts.function));
    for (const { facts, counts, reader } of analysis.functions) {
      const bound = facts.function;
      const { start, end } = bound.definition.declaration;
      const hasNotice = analysis.notices.some((notice) => start <= notice.start && notice.start <= end);
      if (!telling.has(bound) && !hasNotice && bound.body.errors === 0)
        quiet.set(partOf(bound.definition), {
          counts,
          words: [bound, ...reader.bodiesRead].flatMap(({ body, definition }) => [
            body.words,
            // A destructor, or a function that stores a callback, runs without being named.
            [lastName(definition.declaration.name)],
          ]),
        });
    }
    this.parts = parts;
    this.quiet = quiet;
    return { ...analysis, unit, statistics };
  }

  /** Takes the files that the last analysis reached, and gives all that its result rests on. */
  dependenciesWith(reached: ReadonlySet<string>): ReadonlySet<string> {
    return (this.reached = new Set([...this.reached, ...reached]));
  }

  private stillQuiet(parts: readonly OutlineItem[], unit: Unit): Map<OutlineItem, Quiet> {
    const still = new Map<OutlineItem, Quiet>();
    const revision = revisionOf(this.parts, parts, unit);
    if (!revision) return still;
    const { from, kept, names } = revision;
    const isAffected = (words: readonly string[]): boolean => words.some((word) => names.has(word));
    parts.forEach((part, position) => {
      const fromEnd = parts.length - position;
      const old = position < from ? this.parts[position] : fromEnd <= kept ? this.parts.at(-fromEnd) : undefined;
      const quiet = old && this.quiet.get(old);
      if (quiet && !isAffected(part.names) && !quiet.words.some(isAffected)) still.set(part, quiet);
    });
    return still;
  }
}

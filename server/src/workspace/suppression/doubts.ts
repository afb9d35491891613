/** The lines where a `NOLINT` may be needed although it suppresses no finding in its own file. */
import { parse } from "node:path";
import type { Change, FunctionFacts } from "../../flow/facts";
import { factsAt } from "../../analysis/analyseFile";
import type { FileAnalysis } from "../../analysis/fileAnalysis";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Expression, Span, Statement } from "../../syntax/tree";
import { isSourcePath } from "../files/paths";
import type { LineRange } from "./directives";

export class Doubts {
  private readonly file: SourceFile;
  private readonly unread: LineRange[];
  /** The bodies that the check of another file may read. */
  private readonly shared: (LineRange & { offset: number })[];

  constructor(private readonly analysis: FileAnalysis) {
    const { unit, notices } = analysis;
    this.file = unit.file;
    const declarations = unit.functions.map(({ declaration }) => declaration);
    const around = (notice: Span): Span =>
      declarations.find(({ start, end }) => start <= notice.start && notice.start < end) ?? notice;

    this.unread = notices.map(around).map((span) => this.linesOf(span));
    const bodies = isReadByOthers(this.file) ? declarations.flatMap(({ body }) => body ?? []) : [];
    this.shared = bodies.map((body) => ({ ...this.linesOf(body), offset: body.start + 1 }));
  }

  /** Whether the lines touch a function that was not wholly analysed, or a notice outside any function. */
  isUnread(lines: LineRange): boolean {
    return this.unread.some((other) => overlap(lines, other));
  }

  /** Whether the lines hold a change that may be the cause of a finding in a caller's file. */
  changesForOtherFiles(lines: LineRange): boolean {
    return this.shared.some((body) => {
      const facts = overlap(lines, body) ? factsAt(this.analysis, body.offset) : undefined;
      return facts?.changes.some((change) => overlap(lines, this.linesOf(change.node)) && !isLocal(change, facts));
    });
  }

  private linesOf({ start, end }: Span): LineRange {
    return { first: this.file.positionAt(start).line, last: this.file.positionAt(end).line };
  }
}

function overlap(a: LineRange, b: LineRange): boolean {
  return a.first <= b.last && b.first <= a.last;
}

/** A header, or the source file that goes with one. */
function isReadByOthers({ path, includes }: SourceFile): boolean {
  const stemOf = (file: string): string => parse(file.replaceAll("\\", "/")).name.toLowerCase();
  return !isSourcePath(path) || includes.some((include) => !include.angled && stemOf(include.path) === stemOf(path));
}

function isLocal({ node, action }: Change, { function: bound }: FunctionFacts): boolean {
  if (action.kind === "destroy") return true;
  const operation = node as Expression | Statement;
  const callee = operation.kind === "call" ? bound.calleeOf(operation) : undefined;
  const receiver = callee?.kind === "containerMethod" && !callee.arrow ? callee.receiver : undefined;
  const variable = receiver && bound.variableOf(receiver);
  return variable?.storage === "local" && !variable.isReference;
}

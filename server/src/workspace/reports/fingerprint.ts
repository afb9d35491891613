/** Baselines store these, so a change here needs a new version of their format. */
import type { SourceFile } from "../../syntax/sourceFile";
import type { Span } from "../../syntax/tree";
import type { Problem } from "./checkedFile";
import { digestOf } from "../cache/digest";
import { commentsIn, lineAround } from "./lines";
import type { ReportedFinding } from "./report";

/** How far along its line a finding's code is taken. Generated code can be one line of megabytes. */
const REACH = 200;

/**
 * A fingerprint is the digest of the rule, the function's name and the code on the lines of the finding and of its cause, with
 * no spaces or comments. Findings that agree in all that are numbered, so give them in source order.
 */
export function identifier(file: SourceFile): (problem: Problem) => string {
  const counts = new Map<string, number>();
  return ({ rule, span, related, finding, message }) => {
    const name = finding?.facts.function.definition.declaration;
    const cause = related.find((place) => place.role === "cause" && place.file === file);
    const identity = JSON.stringify([
      rule,
      name ? [...name.name.parts.map((part) => part.name), ...(name.macroArguments ?? [])] : message,
      codeAround(file, span),
      cause ? codeAround(file, cause.span) : "",
    ]);
    const count = counts.get(identity) ?? 0;
    counts.set(identity, count + 1);
    return `${identity}${count}`;
  };
}

/** Computes the digest on first use, as most formats never read it. The closure keeps only these arguments alive. */
export function withFingerprint(finding: Omit<ReportedFinding, "fingerprint">, identity: string): ReportedFinding {
  let digest: string | undefined;
  return {
    ...finding,
    get fingerprint() {
      return (digest ??= digestOf(identity).slice(0, 16));
    },
  };
}

function codeAround(file: SourceFile, { start: offset }: Span): string {
  const line = lineAround(file, offset);
  const span = { start: Math.max(line.start, offset - REACH), end: Math.min(line.end, offset + REACH) };
  let code = "";
  let done = span.start;
  for (const comment of commentsIn(file, span)) {
    code += file.text.slice(done, comment.start);
    done = comment.end;
  }
  // ASCII alone reads the same in every encoding that the file may be saved in.
  return (code + file.text.slice(done, span.end)).replace(/[^!-~]/g, "");
}

/** The pieces that messages are made of. */
import type { FunctionFacts } from "../../flow/facts";
import type { SourceFile } from "../../syntax/sourceFile";
import { textOf } from "../../syntax/text";
import type { Span } from "../../syntax/tree";
import type { Related } from "../report";

const MAX_CODE_LENGTH = 48;

export function fileOf(facts: FunctionFacts): SourceFile {
  return facts.function.definition.file;
}

/** In backticks and on one line. A long call loses its arguments. */
export function quote(text: string): string {
  const line = text.replace(/\s+/g, " ").replaceAll("`", "'").replace(/;$/, "");
  if (line.length <= MAX_CODE_LENGTH) return `\`${line}\``;
  const open = startOfArguments(line);
  const isCall = line.endsWith(")") && open > 0 && open < MAX_CODE_LENGTH;
  return `\`${isCall ? `${line.slice(0, open)}(…)` : `${[...line].slice(0, MAX_CODE_LENGTH).join("")}…`}\``;
}

/** The `(` that a line's last `)` closes, so that `list().add(x)` keeps the name of its last call. */
function startOfArguments(line: string): number {
  let depth = 0;
  for (let index = line.length - 1; index > 0; index--) {
    depth += Number(line[index] === ")") - Number(line[index] === "(");
    if (depth === 0) return index;
  }
  return -1;
}

export function code(facts: FunctionFacts, span: Span): string {
  return quote(textOf(fileOf(facts), span));
}

export function lineOf(facts: FunctionFacts, { start }: Span): number {
  return fileOf(facts).positionAt(start).line;
}

/** "`jobs.erase(it)` on line 12". */
export function codeOnLine(facts: FunctionFacts, span: Span): string {
  return `${code(facts, span)} on line ${lineOf(facts, span)}`;
}

export function related(
  facts: FunctionFacts,
  span: Span | undefined,
  role: Related["role"],
  message: string,
): Related[] {
  return span ? [{ file: fileOf(facts), span, role, message }] : [];
}

/** The `}` of a block. It reads the block's offsets on use, since an edit shifts them. */
export function closingBrace(block: Span): Span {
  return {
    get start(): number {
      return block.end - 1;
    },
    get end(): number {
      return block.end;
    },
  };
}

/** As much as one row of VS Code's hover holds. */
const WIDEST = 84;
const LONGEST = 2000;

/** A statement that is alone on its line. A comment or a directive has to keep its own line end. */
const STATEMENT = String.raw`\n[ \t]*((?:(?!//)[^\n#{}])*;)`;
const HEAD = String.raw`^((?:(?!//)[^\n#])*`;

const FOLDS = [
  // A block of one statement, with what follows its closing brace.
  new RegExp(String.raw`${HEAD}\{)${STATEMENT}\n[ \t]*(\}.*)$`, "gm"),
  // The statement under an `if` or an `else` that has no braces.
  new RegExp(String.raw`${HEAD}(?:\bif ?\([^\n/]*\)|\belse))${STATEMENT}()$`, "gm"),
];

/** The same code in fewer lines, for a box of fixed height. */
export function folded(code: string): string {
  // The patterns take time to the square of a line's length.
  if (code.length > LONGEST) return code;
  const fold = (whole: string, ...parts: string[]): string => {
    const line = parts.slice(0, 3).join(" ").trimEnd();
    return line.length <= WIDEST ? line : whole;
  };
  const once = FOLDS.reduce((text, pattern) => text.replace(pattern, fold), code);
  return once === code ? code : folded(once);
}

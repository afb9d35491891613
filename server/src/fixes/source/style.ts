/** The layout of the code near a fix: its function's where that shows it, else its file's. */
import type { Span } from "../../syntax/tree";
import { count } from "./fileTraits";
import { hang } from "./lines";

export interface Style {
  indent: string;
  /** What stands between `if (…)` and `{`: a space, nothing, or a line break. */
  beforeBrace: string;
  /** Between `}` and `else`. */
  beforeElse: string;
  /** Between `if` and `(`. */
  afterKeyword: string;
  /** Single statements get braces too. */
  alwaysBraces: boolean;
  snakeCase: boolean;
  /** `T &x` and not `T& x`. */
  referenceAtName: boolean;
}

const HEAD = String.raw`\b(?:if|for|while) ?\(.*\)`;
const BRACE_BELOW = new RegExp(String.raw`${HEAD}\s*\n\s*\{`, "g");
const BRACE_BESIDE = new RegExp(String.raw`${HEAD}[ \t]*\{`, "g");
const BRACED = new RegExp(String.raw`${HEAD}\s*\{[^;{}]*;\s*\}`, "g");
const UNBRACED = new RegExp(String.raw`${HEAD}[ \t\r]*\n\s*\w[^;{}]*;`, "g");

/** `bare` is the file without comments and literals. Each habit is counted when it is first asked for. */
export function styleAround(bare: string, body: Span): Style {
  const texts = [bare.slice(body.start, body.end), bare];
  const prefers = (habit: RegExp, rival: RegExp, otherwise = false): boolean => {
    for (const text of texts) {
      const lead = count(text, habit) - count(text, rival);
      if (lead !== 0) return lead > 0;
    }
    return otherwise;
  };
  return {
    get indent() {
      return indentUnit(texts[0] ?? "") ?? indentUnit(bare) ?? "    ";
    },
    get beforeBrace() {
      if (prefers(BRACE_BELOW, BRACE_BESIDE)) return "\n";
      return prefers(/\)\{/g, /\) \{/g) ? "" : " ";
    },
    get beforeElse() {
      return prefers(/\}\s*\n\s*else\b/g, /\} ?else\b/g, this.beforeBrace === "\n") ? "\n" : " ";
    },
    get afterKeyword() {
      return prefers(/\b(?:if|for|while)\(/g, /\b(?:if|for|while) \(/g) ? "" : " ";
    },
    get alwaysBraces() {
      return prefers(BRACED, UNBRACED, true);
    },
    get snakeCase() {
      return prefers(/(?<![:.>])\b[a-z]+_[a-z]\w*\b(?= [=:]|[,)])/g, /\b[a-z]+[A-Z]\w*\b(?= [=:]|[,)])/g);
    },
    get referenceAtName() {
      return prefers(/[\w>] &\w/g, /[\w>]& \w/g);
    },
  };
}

/** The most common indentation after a line that opens a block. */
function indentUnit(text: string): string | undefined {
  const votes = new Map<string, number>();
  for (const [, outer = "", inner = ""] of text.matchAll(/^([ \t]*)\S.*\{[ \t\r]*\n(?=\s*?^([ \t]*)\S)/gm)) {
    if (inner.length <= outer.length || !inner.startsWith(outer)) continue;
    const unit = inner.slice(outer.length);
    votes.set(unit, (votes.get(unit) ?? 0) + 1);
  }
  return [...votes].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** What follows a head such as `if (x)` or `else`. */
export function bodyText(style: Style, statements: string, braces = style.alwaysBraces): string {
  const inner = hang(`\n${statements}`, style.indent);
  return braces || statements.includes("\n") ? `${style.beforeBrace}{${inner}\n}` : inner;
}

export function ifText(style: Style, condition: string, statements: string, braces?: boolean): string {
  return `if${style.afterKeyword}(${condition})${bodyText(style, statements, braces)}`;
}

export function referenceText(style: Style, type: string, name: string): string {
  return style.referenceAtName ? `${type} &${name}` : `${type}& ${name}`;
}

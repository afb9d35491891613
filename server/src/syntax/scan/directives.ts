import type { Include, MacroDefinition } from "../sourceFile";
import type { Token } from "./token";

export interface ConditionalDirective {
  role: "open" | "branch" | "close";
  /** Normalised, without an outer `!`. Missing for `#else` and `#endif`. */
  condition: string | undefined;
  negated: boolean;
}

const CONDITIONAL = /^#(?:(el)?if(n?def)?|(else)|endif)\b(.*)/s;
const INCLUDE = /^#(?:include|include_next|import)\s*(?:"([^"]+)"|<([^>]+)>)/;
const DEFINE = /^#define\s+([^\s(]+)(?:\(([^)]*)\))?(.*)/s;
const KNOWN_CONDITIONS: ReadonlyMap<string | undefined, boolean> = new Map([
  ["0", false],
  ["false", false],
  ["1", true],
  ["true", true],
  ["__cplusplus", true],
  ["defined(__cplusplus)", true],
]);

export function conditionalOf(directive: Token): ConditionalDirective | undefined {
  const match = CONDITIONAL.exec(directive.text);
  if (!match) return undefined;
  const [, isLater, defined, isElse, rest = ""] = match;
  if (isElse || directive.text.startsWith("#endif"))
    return { role: isElse ? "branch" : "close", condition: undefined, negated: false };

  const written = defined ? `${defined === "ndef" ? "!" : ""}defined ${rest}` : rest;
  const condition = written.replace(/\bdefined\s+(\w+)/g, "defined($1)").replace(/\s+/g, "");
  const [, not, simple] = /^\(?(!?)\(?(defined\(\w+\)|\w+)\)*$/.exec(condition) ?? [];
  return { role: isLater ? "branch" : "open", condition: simple ?? condition, negated: not === "!" };
}

/** Whether a branch is taken, where that is the same in every C++ build. */
export function truthOf({ condition, negated }: ConditionalDirective): boolean | undefined {
  const truth = condition?.startsWith("0&&") && !condition.includes("||") ? false : KNOWN_CONDITIONS.get(condition);
  return truth === undefined ? undefined : truth !== negated;
}

/**
 * Leaves out the branches that no build takes, with their directives, and every directive of a group whose outcome is
 * known. Text that starts inside a group ends that group's branch at the first stray `#else`.
 */
export function withoutDeadBranches(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  const groups: { isDead: boolean; isSettled: boolean; isKept: boolean }[] = [];
  let isDead = false;
  for (const token of tokens) {
    const conditional = token.kind === "directive" ? conditionalOf(token) : undefined;
    if (!conditional) {
      if (!isDead) kept.push(token);
    } else if (conditional.role === "close") {
      if (groups.pop()?.isKept) kept.push(token);
      isDead = groups.at(-1)?.isDead ?? false;
    } else {
      const isOpening = conditional.role === "open";
      if (isOpening || groups.length === 0) groups.push({ isDead, isSettled: isDead || !isOpening, isKept: false });
      const group = groups.at(-1)!;
      const truth = conditional.condition === undefined ? true : truthOf(conditional);
      isDead = group.isDead = group.isSettled || truth === false;
      if (isDead) continue;
      group.isSettled = truth === true;
      if (group.isKept) kept.push(token);
      else if (truth === undefined) {
        kept.push(isOpening ? token : { ...token, text: token.text.replace("#el", "#") });
        group.isKept = true;
      }
    }
  }
  return kept;
}

export function includesIn(directives: readonly Token[]): Include[] {
  return directives.flatMap(({ text, start, end }) => {
    const [, quoted, angled] = INCLUDE.exec(text) ?? [];
    const path = quoted ?? angled;
    return path === undefined ? [] : [{ path, angled: angled !== undefined, start, end }];
  });
}

export function macrosIn(directives: readonly Token[]): Map<string, MacroDefinition[]> {
  const macros = new Map<string, MacroDefinition[]>();
  for (const directive of directives) {
    const [, name, list, replacement = ""] = DEFINE.exec(directive.text) ?? [];
    if (name === undefined) continue;
    const parameters = list?.replace(/\s+/g, "").split(",").filter(Boolean);
    const definitions = macros.get(name) ?? [];
    definitions.push({ name, parameters, replacement: replacement.trim() });
    macros.set(name, definitions);
  }
  return macros;
}

/** Decides which branches of each `#if` are read. */
import { MAX_NESTING } from "../limits";
import { conditionalOf, withoutDeadBranches } from "./directives";
import type { Token } from "./token";
import { looksLikeMacro } from "./words";

interface DirectiveBranch {
  /** The index of the branch's directive in the output. */
  index: number;
  negated: boolean;
}

/**
 * Keeps every branch of a group around whole statements or declarations, and one branch of a group that cuts through
 * one. In a body, the groups that are kept whole keep their directives. All other directives go.
 */
export function chooseBranches(source: Token[], place: "file" | "body"): Token[] {
  if (!source.some(({ kind }) => kind === "directive")) return source;
  const tokens = withoutDeadBranches(source);
  const output: Token[] = [];
  const groups: DirectiveBranch[][] = [];
  let tooDeep = 0;
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i]!;
    if (token.kind !== "directive") {
      output.push(token);
      continue;
    }
    const conditional = conditionalOf(token);
    if (!conditional) continue;
    const { role, negated } = conditional;
    if (tooDeep > 0 || (role === "open" && groups.length >= MAX_NESTING)) {
      tooDeep += role === "open" ? 1 : role === "close" ? -1 : 0;
    } else if (role === "close") {
      settle(output, groups.pop() ?? [], token, tokens[i + 1], place);
    } else {
      if (role === "open") groups.push([]);
      groups.at(-1)?.push({ index: output.length, negated });
      output.push(token);
    }
  }
  // The text ends inside these groups, so it belongs to their last branches.
  for (const group of groups.reverse()) replaceGroup(output, group, [group.length - 1]);
  return output;
}

function settle(
  output: Token[],
  group: DirectiveBranch[],
  close: Token,
  next: Token | undefined,
  place: "file" | "body",
): void {
  const [first] = group;
  if (!first) return;
  const all = group.map((_, i) => i);
  if (place === "file" && group.length === 1) return void output.splice(first.index, 1);

  const partial = all.filter((i) => !isWhole(output, group[i]!.index + 1, group[i + 1]?.index ?? output.length));
  const standsAlone = endsStatement(output[first.index - 1], place) && next?.text !== "else" && next?.text !== "catch";
  if (standsAlone && place === "body" && partial.length === 0) output.push(close);
  // One partial branch at file level is most likely being typed.
  else if (standsAlone && place === "file" && partial.length <= 1) replaceGroup(output, group, all);
  // Taking every condition as true makes `#ifdef A` and `#ifndef A` agree.
  else replaceGroup(output, group, [all.find((i) => !group[i]?.negated) ?? 0]);
}

function replaceGroup(output: Token[], group: DirectiveBranch[], chosen: number[]): void {
  const kept = chosen.flatMap((i) => output.slice(group[i]!.index + 1, group[i + 1]?.index));
  output.length = group[0]!.index;
  for (const token of kept) output.push(token);
}

function endsStatement(token: Token | undefined, place: "file" | "body"): boolean {
  if (!token || token.kind === "directive" || /^[;{}:]$/.test(token.text)) return true;
  return place === "file" && (token.text === ")" || looksLikeMacro(token.text));
}

function isWhole(tokens: readonly Token[], start: number, end: number): boolean {
  if (start === end) return true;
  if (!endsStatement(tokens[end - 1], "body") || /^(else|catch)$/.test(tokens[start]!.text)) return false;
  let depth = 0;
  // `{1, 2}` is an element of a list, not a block.
  let mayBeElement = tokens[start]!.text === "{";
  for (let i = start; i < end && depth >= 0; i++) {
    const { text } = tokens[i]!;
    if (text === ";") mayBeElement = false;
    if (text === "{" || text === "(") depth++;
    else if (text === "}" || text === ")") depth--;
  }
  return depth === 0 && !mayBeElement;
}

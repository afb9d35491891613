import { applyEdits } from "../../server/src/fixes/applyEdits";
import type { Standard } from "../../server/src/fixes/fix";
import { buildFixes } from "../../server/src/fixes/index";
import type { RuleId } from "../../server/src/rules/finding";
import { analyse } from "../support/findings";

export interface Example {
  name: string;
  rule: RuleId;
  /** `none`: the rule reports, and offers no fix. */
  kind: "safe" | "unsafe" | "none";
  before: string;
  after: string;
  /** Picks a fix by its title, in place of the first. */
  title?: RegExp;
  standard?: Standard;
  /** Statements that call the fixed code and assert what it was meant to do. */
  run?: string;
}

type Details = Pick<Example, "title" | "standard" | "run">;

export const HEADERS =
  `algorithm cassert deque functional iterator list map memory set string unordered_map vector`.split(" ");

export const PRELUDE = `${HEADERS.map((header) => `#include <${header}>\n`).join("")}typedef std::vector<int> Ints;
typedef std::map<int, int> Table;
`;

/** Examples of one rule. Each is written as a diff: the first column holds `-`, `+` or a space. */
export function examplesOf(rule: RuleId) {
  const make =
    (kind: Example["kind"]) =>
    (name: string, diff: string, details: Details = {}): Example => ({ name, rule, kind, ...sides(diff), ...details });
  return { safe: make("safe"), unsafe: make("unsafe"), none: make("none") };
}

function sides(diff: string) {
  const lines = diff.split("\n").slice(1);
  const margin = Math.min(
    ...lines.map((line) => /^\s*(?=[-+] )/.exec(line)?.[0].length ?? line.search(/\S|$/) - 2).filter((n) => n >= 0),
  );
  const side = (dropped: string) =>
    lines.flatMap((line) => (line[margin] === dropped ? [] : `${line.slice(margin + 2)}\n`)).join("");
  return { before: side("+"), after: side("-") };
}

/** The fixes of the first finding of a rule, each with the text that it gives. */
export function fixesOf(text: string, rule: RuleId, standard?: Standard, otherFiles?: Record<string, string>) {
  const finding = analyse(text, otherFiles).findings.find((each) => each.rule === rule);
  if (!finding) throw new Error(`No ${rule} finding in:\n${text.replace(PRELUDE, "")}`);
  return buildFixes(finding, { standard }).map((fix) => ({ ...fix, text: applyEdits(text, fix.edits) }));
}

export function fixOf({ before, rule, standard, title }: Example) {
  return fixesOf(PRELUDE + before, rule, standard).find((fix) => !title || title.test(fix.title));
}

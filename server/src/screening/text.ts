/** A scan of a body's text, far cheaper than its parse, for anything that a finding could start from. */
import type { FunctionDefinition } from "../semantics/model";
import type { MacroLookup } from "../syntax/sourceFile";
import { textOf } from "../syntax/text";

const METHODS = `c?r?(?:begin|end)|const[A-Z]\\w*|find\\w*|\\w+_bound|(?:lower|upper)Bound|equal_range|front|back|top|first|last|head|at
  |data|c_str|erase\\w*|remove\\w*|take\\w*|dequeue|pop\\w*|clear|unique|insert|push\\w*|emplace\\w*|append|resize|assign|replace|(?:min|max)_element`;

const HANDLE_TYPE = /iterator|_view|[sS]pan|(?:Array|String)Ref/;

const METHOD_CALL = new RegExp(`\\b(?:${METHODS.replace(/\s/g, "")})\\s*\\(`);

const SIGNS = [
  /\[/,
  /\b(?:for|while|\w*(?:foreach|FOREACH|FOR_EACH)\w*)\b/,
  METHOD_CALL,
  HANDLE_TYPE,
  // A reference, or a handle from one of the user's own functions.
  /(?:&|\bauto\b\s*\*?)\s*\w+\s*[=({]/,
  /\*\s*(?:const\s+)?\w+\s*=\s*(?:&|[\w:.>-]+\()/,
  /->\s*(?:first|second)\b|[^\w\s)]\s*\*\w+\(|return\s*\*/,
];

const ANY_SIGN = new RegExp(SIGNS.map(({ source }) => source).join("|"));

/** Fewer, as nearly every macro has a `while (0)` or a reference. */
const SIGN_IN_MACRO = new RegExp(`\\[|\\bfor\\b|${METHOD_CALL.source}`);
const CALLED_NAME = /\w+(?=\s*\()/g;

interface Scan {
  text: string;
  hasSign: boolean;
  /** Where it has none: what it calls, which may be a macro that has. */
  called: readonly string[];
}

const scans = new WeakMap<FunctionDefinition, Scan>();

export function canMatter(definition: FunctionDefinition): boolean {
  const text = textOf(definition.file, definition.declaration);
  let scan = scans.get(definition);
  if (scan?.text !== text) {
    const { body, start } = definition.declaration;
    const head = text.slice(0, (body?.start ?? start) - start);
    const code = text.slice(head.length);
    const hasSign = HANDLE_TYPE.test(head) || ANY_SIGN.test(code);
    scans.set(definition, (scan = { text, hasSign, called: (!hasSign && code.match(CALLED_NAME)) || [] }));
  }
  return scan.hasSign || hidesSign(scan.called, definition.macros);
}

function hidesSign(called: readonly string[], macros: MacroLookup): boolean {
  const names = new Set(called.filter((name) => macros(name)));
  for (const name of names) {
    const replacement = macros(name)?.replacement ?? "";
    if (SIGN_IN_MACRO.test(replacement)) return true;
    for (const inner of replacement.match(CALLED_NAME) ?? []) names.add(inner);
  }
  return false;
}

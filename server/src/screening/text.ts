/** A scan of a body's text, far cheaper than its parse, for anything that a finding could start from. */
import type { FunctionDefinition } from "../semantics/model";
import { textOf } from "../syntax/text";

const METHODS = `c?r?(?:begin|end)|const[A-Z]\\w*|find\\w*|\\w+_bound|(?:lower|upper)Bound|equal_range|front|back|top|first|last|head|at
  |data|c_str|erase\\w*|remove\\w*|take\\w*|dequeue|pop\\w*|clear|unique|insert|push\\w*|emplace\\w*|append|resize|assign|replace|(?:min|max)_element`;

const HANDLE_TYPE = /iterator|_view|[sS]pan|(?:Array|String)Ref/;

const SIGNS = [
  /\[/,
  /\b(?:for|while|\w*(?:foreach|FOREACH|FOR_EACH)\w*)\b/,
  new RegExp(`\\b(?:${METHODS.replace(/\s/g, "")})\\s*\\(`),
  HANDLE_TYPE,
  // A reference, or a handle from one of the user's own functions.
  /(?:&|\bauto\b\s*\*?)\s*\w+\s*[=({]/,
  /\*\s*(?:const\s+)?\w+\s*=\s*(?:&|[\w:.>-]+\()/,
  /->\s*(?:first|second)\b|[^\w\s)]\s*\*\w+\(|return\s*\*/,
];

const ANY_SIGN = new RegExp(SIGNS.map(({ source }) => source).join("|"));

const answers = new WeakMap<FunctionDefinition, { text: string; matters: boolean }>();

export function canMatter(definition: FunctionDefinition): boolean {
  const text = textOf(definition.file, definition.declaration);
  const known = answers.get(definition);
  if (known?.text === text) return known.matters;
  const { body, start } = definition.declaration;
  const head = text.slice(0, (body?.start ?? start) - start);
  const matters = HANDLE_TYPE.test(head) || ANY_SIGN.test(text.slice(head.length));
  answers.set(definition, { text, matters });
  return matters;
}

/** What a small function does, as told from its words: to parse every callee would cost more than all the rest. */
import type { FunctionDefinition, FunctionSymbol, Type } from "../../semantics/model";
import { isView } from "../../semantics/types/types";
import { textOf } from "../../syntax/text";

const HELPER_LENGTH = 500;
const ACCESSOR_LENGTH = 100;

const TAKES_ELEMENT =
  /\[|\b(?:c?r?(?:begin|end)|find\w*|\w+_bound|front|back|top|at|emplace\w*|insert|data|c_str)\s*\(/;
const ASKS = /\b(?:empty|isEmpty|size|length|find\w*|count|contains|c?r?(?:begin|end))\s*\(/;
const TAKES_ADDRESS = /[^&\w\s>]\s*&[\w(*]|return\s*&|\b(?:data|c_str|addressof)\s*\(/;
const STOPS = /\b(?:abort|_?exit|terminate|throw)\b|assert|ASSERT|CHECK|FATAL/;

export interface Helper {
  text: string;
  words: ReadonlySet<string>;
  isAccessor: boolean;
  takesElement: boolean;
  takesAddress: boolean;
  asks: boolean;
  stops: boolean;
}

const helpers = new WeakMap<FunctionDefinition, Helper>();

/** Nothing for a function that is large or has no body in sight. */
export function helperOf(symbol: FunctionSymbol): Helper | undefined {
  const definition = symbol.definition();
  const body = definition?.declaration.body;
  if (!definition || !body || body.end - body.start > HELPER_LENGTH) return undefined;
  const text = textOf(definition.file, body);
  let helper = helpers.get(definition);
  if (helper?.text !== text) {
    helper = {
      text,
      words: new Set(text.match(/\w+/g)),
      isAccessor: text.length <= ACCESSOR_LENGTH && !text.includes("("),
      takesElement: TAKES_ELEMENT.test(text),
      takesAddress: TAKES_ADDRESS.test(text),
      asks: ASKS.test(text),
      stops: STOPS.test(text),
    };
    helpers.set(definition, helper);
  }
  return helper;
}

/** Whether a call's result can be a handle. */
export function givesHandle({ returnsReference }: FunctionSymbol, type: Type): boolean {
  return returnsReference || type.kind === "pointer" || isPosition(type);
}

/** Whether that handle may lead to a container or into one. */
export function handsOut(helper: Helper, { returnsReference }: FunctionSymbol, type: Type): boolean {
  if (isPosition(type)) return true;
  if (returnsReference) return helper.takesElement || helper.isAccessor || type.kind === "container";
  return helper.takesAddress || (helper.isAccessor && type.kind === "pointer" && type.target.kind === "container");
}

function isPosition(type: Type): boolean {
  return type.kind === "iterator" || isView(type);
}

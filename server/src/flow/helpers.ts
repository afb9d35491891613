/**
 * Which small functions are worth stepping into: getters, guards and searches that bear on the caller's containers.
 * It is told from their words, since to parse and run every callee would cost more than all the rest.
 */
import type { FunctionDefinition, FunctionSymbol } from "../semantics/model";
import { textOf } from "../syntax/text";
import { ownFrame } from "./frame";
import { ANY_CONTAINER } from "./graph";
import { isAccessed } from "./merge";
import type { Path } from "./path";
import type { Invocation } from "./unseenCalls";

const HELPER_LENGTH = 500;
const ACCESSOR_LENGTH = 100;

const TAKES_ELEMENT =
  /\[|\b(?:c?r?(?:begin|end)|find\w*|\w+_bound|front|back|top|at|emplace\w*|insert|data|c_str)\s*\(/;
const ASKS = /\b(?:empty|isEmpty|size|length|find\w*|count|contains|c?r?(?:begin|end))\s*\(/;
const TAKES_ADDRESS = /[^&\w\s>]\s*&[\w(*]|return\s*&|\b(?:data|c_str|addressof)\s*\(/;
const STOPS = /\b(?:abort|_?exit|terminate|throw)\b|assert|ASSERT|CHECK|FATAL/;

interface Helper {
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

/** Whether what a helper returns or tests can bear on a finding in this function. */
export function mayTell(path: Path, invocation: Invocation & { symbol: FunctionSymbol }): boolean {
  const { node, symbol, call } = invocation;
  const type = call?.discarded ? undefined : path.typeOf(node);
  if (type?.kind === "iterator" || (type?.kind === "container" && type.model.layout === "view")) return true;
  if (type?.kind === "pointer" && !symbol.returnsReference) {
    const helper = symbol.isMethod || invocation.values.length > 0 ? helperOf(symbol) : undefined;
    return (
      helper !== undefined &&
      (helper.takesAddress || (helper.isAccessor && (type.target.kind === "container" || !path.frame.isOwn)))
    );
  }
  if (type && symbol.returnsReference) {
    const helper = helperOf(symbol);
    return helper !== undefined && (helper.takesElement || helper.isAccessor || type.kind === "container");
  }
  return type?.kind !== "class" && mayGuard(path, invocation);
}

function mayGuard(path: Path, { symbol, object, values, call }: Invocation & { symbol: FunctionSymbol }): boolean {
  const { frame } = path;
  if (values.some(({ value }) => path.load(value).kind === "iterator")) return true;
  const { accessed, searched } = ownFrame(frame).graph;
  if (accessed.size + searched.size === 0) return false;
  if (call?.takesCondition) return helperOf(symbol)?.stops === true;
  const isGiven = values.some(
    ({ value }) =>
      value.kind === "reference" &&
      value.target?.container &&
      (isAccessed(frame, value.target) || isAccessed(frame, value.target, "searched")),
  );
  const helper = isGiven || object ? helperOf(symbol) : undefined;
  if (!helper) return false;
  if (helper.asks && (isGiven || accessed.has(ANY_CONTAINER) || searched.has(ANY_CONTAINER))) return true;
  for (const names of [accessed, searched]) for (const name of names) if (helper.words.has(name)) return true;
  return false;
}

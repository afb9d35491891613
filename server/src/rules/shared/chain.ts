/** Words for a change that a callee makes: the calls down to it, and what the finding assumes of them. */
import type { ChainLink, Change, Death, FunctionFacts } from "../../flow/facts";
import { textOf } from "../../syntax/text";
import type { Related } from "../report";
import { code, quote, related } from "./wording";

/** A lambda has only the name of the function that it is written in. */
const REACHED_AS = {
  direct: "",
  override: "the override ",
  callback: "the callback in ",
  destructor: "the destructor ",
};

/** The function that holds a step: "the override `Turret::update`". */
export function calleeOf({ via, function: name }: ChainLink): string {
  return REACHED_AS[via] + quote(name);
}

/** The change in this function, then each call down to the operation. */
export function causeOf(facts: FunctionFacts, change: Change, what: string): Related[] {
  const here = change.calls.length === 0 ? what : `this call changes ${quote(change.container.name)}`;
  return [...related(facts, change.node, "cause", here), ...chainOf(change, what)];
}

/** Each message quotes its code, since the gcc format and an editor's list of places show no source. */
export function chainOf({ calls }: Change, what: string): Related[] {
  return calls.map((step, index): Related => {
    const { file, span } = step;
    const next = calls[index + 1];
    const text = quote(textOf(file, span));
    const depth = index + 1;
    if (!next) return { file, span, depth, role: "cause", message: `${what}, by ${text} in ${calleeOf(step)}` };
    const does = next.via === "destructor" ? "destroys an object at" : "calls";
    return { file, span, depth, role: "call", message: `${calleeOf(step)} ${does} ${text}` };
  });
}

/** What must hold for a callee's change to end the handle. Nothing where that is shown. */
export function assumedClause(facts: FunctionFacts, { certain, assumes, how, change }: Death): string | undefined {
  const steps = change.calls;
  const last = steps.at(-1);
  if (certain || !last) return undefined;
  const site = code(facts, change.node);
  if (assumes === "sameObject")
    return `${calleeOf(last)} changes this ${quote(change.container.name)}, and not another object's`;
  if (assumes === "target") {
    const chosen = steps.filter(({ via }) => via !== "direct");
    return `${site} reaches ${(chosen.length > 0 ? chosen : [last]).map(calleeOf).join(" and ")}`;
  }
  return how === "erased" && change.action.kind === "erase"
    ? `${calleeOf(last)} erases that element`
    : `${site} gets as far as the change in ${calleeOf(last)}`;
}

/** The end of a message. */
export function assuming(facts: FunctionFacts, death: Death): string {
  const assumption = assumedClause(facts, death);
  return assumption ? `, assuming that ${assumption}` : "";
}

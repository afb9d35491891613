import type { Removal } from "../../flow/facts";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import { callText, extraCallText, methodCall, offsetOf, receiverOf } from "../source/calls";
import type { Code } from "../source/code";
import { isPure } from "../source/effects";

const TITLE = "Erase the leftover elements";

export function completeEraseRemove(code: Code, { node, algorithm, erase }: Removal): Fix {
  const [first, second] = node.arguments;
  ensure(first && !node.fromMacro);
  const last = algorithm.parameters[0] === "range" ? undefined : (second ?? refuse());
  ensure(isPure(code, last ?? first));
  const patch = new Patch(code);
  if (erase) {
    ensure(last && !erase.fromMacro && erase.arguments[0] === node);
    return patch.insert(node.end, `, ${code.text(last)}`).safe(TITLE);
  }
  ensure(code.parent(node)?.kind === "expression");
  const on = last
    ? (methodCall(code, offsetOf(code, last).base, "end") ?? methodCall(code, first, "begin"))
    : receiverOf(code, first);
  ensure(
    on &&
      !on.container.isConst &&
      on.container.model.methods.erase?.some(({ parameters }) => parameters[1] === "positionEnd"),
  );
  const newEnd = code.text(node) + (algorithm.result === "newEndRange" ? ".begin()" : "");
  const end = last ? code.text(last) : extraCallText(code, on, "end");
  const text = callText(code, on, "erase", newEnd, end);
  // Keeps continuation lines aligned with the first argument.
  const shift = " ".repeat(/\(\s*\n|\{\s*\n/.test(newEnd) ? 0 : text.indexOf(newEnd));
  return patch.replace(node, text.replaceAll("\n", `\n${shift}`)).safe(TITLE);
}

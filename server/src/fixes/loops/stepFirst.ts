/** Moves a loop's step to the top of its body, where a callee erases the current element of a node container. */
import type { Change, Death } from "../../flow/facts";
import { isLoop, statementsOf } from "../../rules/shared/nodes";
import type { BoundFunction } from "../../semantics/model";
import type { Node } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure, refuse } from "../refusal";
import { extraCallText, hasStandard } from "../source/calls";
import type { Code } from "../source/code";
import { mayDeclareBefore } from "../source/effects";
import { freshName } from "../source/names";
import { removeHeadStep } from "./loopHead";
import { changesLike, type PlainWalk, usesElementAfter } from "./plainWalk";
import { openLoop } from "./rangeLoop";

export function stepFirst(code: Code, walk: PlainWalk, { change }: Death): Fix {
  const { iterators, end } = walk.on.container.model.invalidation.eraseMiddle;
  ensure(hasStandard(code, 11) && iterators === "erased" && !end);
  const changes = changesLike(code, walk, change);
  ensure(changes.every((each) => erasesOnlyCurrent(code, walk, each) && !usesElementAfter(code, walk, each)));

  const patch = new Patch(code);
  if ("cursor" in walk) {
    const { loop, cursor, step } = walk;
    const first = statementsOf(loop.body)[0] ?? refuse();
    const uses = code.usesOf(cursor, loop.body);
    ensure(mayDeclareBefore(code, first) && uses.length === code.mentions(loop.body, cursor.name));
    const current = freshName(code, "current", "position");
    removeHeadStep(code, patch, loop, step);
    patch.before(first, `const auto ${current} = ${cursor.name}++;`);
    for (const use of uses) patch.replace(use, current);
  } else {
    // `*it++` reads through a temporary, which is only right for the library's own iterators.
    ensure(!walk.on.container.derived);
    const next = freshName(code, "next", "it", "position");
    const head = `auto ${next} = ${extraCallText(code, walk.on, "begin")}; ${next} != ${extraCallText(code, walk.on, "end")};`;
    openLoop(code, patch, walk, head, `${code.text(walk.variable)} = *${next}++;`);
  }
  return patch.unsafe("Step to the next element before the call that erases this one");
}

/** An erase of any other element might take the one that the loop has stepped to. */
function erasesOnlyCurrent(code: Code, walk: PlainWalk, change: Change): boolean {
  const { action, container } = change;
  const isShown = code.facts.uses.some(({ hiddenIn, variable, handle: { death } }) => {
    const isOwn = "cursor" in walk ? variable === walk.cursor : hiddenIn === walk.loop;
    return isOwn && death?.change === change && death.certain && death.how === "erased" && !death.outer;
  });
  if (!isShown || action.kind !== "erase") return false;
  const repeats = repeatsInCallee(code, change);
  if (action.at === "key") return !container.model.duplicateKeys && repeats !== true;
  return action.at === "position" && repeats === false;
}

/** Whether a step of the chain stands in a loop. Nothing if a call on the way does not name its target. */
function repeatsInCallee(code: Code, { node, calls }: Change): boolean | undefined {
  let [bound, site]: [BoundFunction, Node] = [code.bound, node];
  for (const { span } of calls) {
    const call = site as AnyNode;
    const callee = call.kind === "call" ? bound.calleeOf(call) : undefined;
    const target = callee?.kind === "function" ? callee.symbol.definition()?.bind() : bound;
    if (!target?.body.parents.has(span as AnyNode)) return undefined;
    const { parents } = target.body;
    for (let each = parents.get(span as AnyNode); each && each.kind !== "lambda"; each = parents.get(each))
      if (isLoop(each)) return true;
    [bound, site] = [target, span];
  }
  return false;
}

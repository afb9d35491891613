/** What is left of a loop's pass after one of its statements. */
import { isLoop } from "../../rules/shared/nodes";
import type { Jump, Loop, Statement } from "../../syntax/tree";
import { type AnyNode, walk } from "../../syntax/walk";
import { ensure, refuse } from "../refusal";
import type { Code } from "../source/code";
import { alwaysJumps, isStatement } from "../source/nodes";

export interface Tail {
  /** The statements that follow in the same block, which no other path reaches. */
  own: Statement[];
  /** The later statements that other paths reach too. */
  shared: Statement[];
  /** `step`: the loop's own step in its body. `end`: the end of the body. `leave`: out of the loop. */
  ending: "step" | "end" | "continue" | "leave";
  /** The jump that closes `own`. */
  jump: Statement | undefined;
  /** It starts in an inner loop, from where `continue` cannot reach this one. */
  nested: boolean;
}

/** Refuses where the statement may run again within the pass, or the control flow after it is unclear. */
export function tailOf(code: Code, from: Statement, loop: Loop, isStep: (statement: Statement) => boolean): Tail {
  const tail: Tail = { own: [], shared: [], ending: "end", jump: undefined, nested: false };
  let current = from;
  while (current !== loop.body) {
    const parent = code.parent(current);
    ensure(parent && ["block", "if", "switch", "try"].includes(parent.kind) && isStatement(parent));
    const following = parent.kind === "block" ? parent.statements.slice(parent.statements.indexOf(current) + 1) : [];
    let isOwn = current === from;
    current = parent;
    for (const statement of following) {
      if (isStep(statement)) return { ...tail, ending: "step" };
      ensure(statement.kind !== "label");
      if (statement.kind === "case") isOwn = false;
      else if (statement.kind !== "break" && statement.kind !== "continue") {
        (isOwn ? tail.own : tail.shared).push(statement);
        if (!alwaysJumps(statement)) continue;
        ensure(leavesLoop(code, statement, loop));
        return { ...tail, ending: "leave" };
      } else {
        if (isOwn) tail.jump = statement;
        const target = targetOf(code, statement);
        if (target === loop) return { ...tail, ending: statement.kind === "break" ? "leave" : "continue" };
        ensure(statement.kind === "break");
        tail.nested ||= isLoop(target);
        current = target;
        break;
      }
    }
  }
  return tail;
}

/** The loop or `switch` that a `break` or `continue` belongs to. */
export function targetOf(code: Code, jump: Jump): Statement {
  const isTarget = (node: AnyNode): boolean => isLoop(node) || (node.kind === "switch" && jump.kind === "break");
  return code.ownAncestors(jump).filter(isStatement).find(isTarget) ?? refuse();
}

export function jumpsIn(root: AnyNode): Jump[] {
  const jumps: Jump[] = [];
  walk(root, (node) => {
    if (node.kind === "break" || node.kind === "continue") jumps.push(node);
    return node.kind !== "lambda";
  });
  return jumps;
}

export function continuesOf(code: Code, loop: Loop, within: AnyNode = loop.body): Jump[] {
  return jumpsIn(within).filter((jump) => jump.kind === "continue" && targetOf(code, jump) === loop);
}

function leavesLoop(code: Code, statement: Statement, loop: Loop): boolean {
  return jumpsIn(statement).every((jump) => {
    const target = targetOf(code, jump);
    return target.start >= statement.start || (target === loop && jump.kind === "break");
  });
}

/** Rearranges a loop so that a pass takes its step only if it erased nothing. */
import { nodesIn, statementsOf } from "../../rules/shared/nodes";
import type { Loop, Statement } from "../../syntax/tree";
import type { Patch } from "../editing/patch";
import { withComment } from "../editing/statements";
import { attempt, ensure, refuse } from "../refusal";
import type { Code } from "../source/code";
import { mayDeclareBefore } from "../source/effects";
import { freshName } from "../source/names";
import { alwaysJumps, holds } from "../source/nodes";
import { ifText } from "../source/style";
import { type Tail, continuesOf, jumpsIn, targetOf } from "./tail";

/** A statement that erases, and leaves the cursor on the next element. */
export interface Erasure {
  statement: Statement;
  tail: Tail;
}

export interface Stepping {
  loop: Loop;
  /** With its semicolon, and any comment. */
  stepText: string;
  /** The step's statement, if it is in the body. Otherwise the caller has removed it from the loop's head. */
  stepStatement: Statement | undefined;
  /** False where `continue` would skip more than the step. */
  mayContinue?: boolean;
  /** Every erase after which the pass would go on to the step. */
  erasures: Erasure[];
  /** Whether a statement needs the cursor to be on the element that the pass began with. */
  needsElement: (statement: Statement) => boolean;
}

/** Returns whether every statement still runs when it did. If not, the rest of a pass is left out after an erase. */
export function stepUnlessErased(code: Code, patch: Patch, stepping: Stepping): boolean {
  const { loop, erasures, needsElement } = stepping;
  ensure(!nodesIn(loop.body).some(({ kind }) => kind === "label" || kind === "broken" || kind === "macroBlock"));
  ensure(!continuesOf(code, loop).some((jump) => jump.fromMacro));
  const shared = erasures.flatMap(({ tail }) => tail.shared);
  const canContinue = stepping.mayContinue !== false && erasures.every(({ tail }) => !tail.nested);

  if (shared.some(needsElement)) {
    ensure(canContinue);
    continueAfterErasing(code, patch, stepping);
    return shared.every((statement) => onlyErasesAgain(statement, stepping));
  }
  const branch = attempt(() => soleOtherBranch(code, stepping));
  if (branch) stepInOtherBranch(code, patch, stepping, branch);
  else if (shared.length === 0 && canContinue) continueAfterErasing(code, patch, stepping);
  else stepUnderFlag(code, patch, stepping);
  return true;
}

/** `if (…) erase`: skipping it once the element is gone loses nothing. */
function onlyErasesAgain(statement: Statement, { erasures }: Stepping): boolean {
  return statement.kind === "if" && !statement.else && erasures.some((each) => holds(statement.then, each.statement));
}

/** Where the one step goes: in a new `else` of an `if`, at the end of a branch, or nowhere. */
type StepPlacement = { kind: "else" | "append"; statement: Statement } | { kind: "none" };

/** Refuses unless the paths that erase nothing all end in one branch. */
function soleOtherBranch(code: Code, { loop, erasures, stepStatement }: Stepping): StepPlacement {
  const falling = erasures.filter(({ tail }) => tail.jump?.kind !== "continue");
  ensure(falling.length > 0);
  ensure(falling.every(({ tail }) => !tail.jump && tail.ending !== "continue"));
  // A jump after the branches have met would come too late to keep the step from being taken.
  ensure(falling.every(({ tail }) => tail.shared.every((statement) => jumpsIn(statement).length === 0)));

  const visit = (statement: Statement): StepPlacement[] => {
    const inside = falling.filter((each) => holds(statement, each.statement));
    if (inside.length === 0) {
      ensure(statement.kind !== "if");
      return alwaysJumps(statement) ? [] : [{ kind: "append", statement }];
    }
    if (inside[0]?.statement === statement) return [];
    if (statement.kind === "if") {
      return [
        ...visit(statement.then),
        ...(statement.else ? visit(statement.else) : [{ kind: "else" as const, statement }]),
      ];
    }
    ensure(statement.kind === "block");
    return visit(
      statement.statements.find((child) => inside.every((each) => holds(child, each.statement))) ?? refuse(),
    );
  };
  const branches = visit((stepStatement && (code.parent(stepStatement) as Statement)) ?? loop.body);
  ensure(branches.length <= 1);
  return branches[0] ?? { kind: "none" };
}

function stepInOtherBranch(code: Code, patch: Patch, stepping: Stepping, branch: StepPlacement): void {
  const { stepText, stepStatement } = stepping;
  if (stepStatement) patch.remove(stepStatement, withComment(code, stepStatement));
  else stepBeforeContinues(code, patch, stepping);
  if (branch.kind === "else") patch.otherwise(branch.statement, stepText);
  if (branch.kind === "append") patch.append(branch.statement, stepText);
}

function continueAfterErasing(code: Code, patch: Patch, stepping: Stepping): void {
  const { loop, erasures, stepText, stepStatement } = stepping;
  for (const { statement, tail } of erasures) {
    // A `break` that leaves only a `switch` would go on to the step.
    const breaks = tail.own.flatMap(jumpsIn).filter((jump) => jump.kind === "break");
    ensure(breaks.map((jump) => targetOf(code, jump)).every((target) => target === loop || !holds(target, statement)));
    if (tail.jump?.kind === "break") patch.replace(tail.jump, "continue;");
    else if (!tail.jump) patch.after(tail.own.at(-1) ?? statement, "continue;");
  }
  if (stepStatement) return;
  stepBeforeContinues(code, patch, stepping);
  if (!alwaysJumps(loop.body)) patch.append(loop.body, stepText);
}

function stepUnderFlag(code: Code, patch: Patch, stepping: Stepping): void {
  const { loop, erasures, stepText, stepStatement } = stepping;
  const flag = freshName(code, "erased", "was erased");
  const first = statementsOf(loop.body)[0] ?? refuse();
  ensure(mayDeclareBefore(code, first));
  const step = ifText(code.style, `!${flag}`, stepText);
  patch.before(first, `bool ${flag} = false;`);
  const flagged = erasures.filter(({ tail }) => tail.jump?.kind !== "continue");
  for (const { statement } of flagged) patch.after(statement, `${flag} = true;`);
  if (stepStatement) {
    patch.replaceWithIf(stepStatement, step);
    return;
  }
  const mayFollowErase = (jump: Statement): boolean => flagged.some(({ statement }) => statement.end <= jump.start);
  for (const jump of steppingContinues(code, stepping)) patch.before(jump, mayFollowErase(jump) ? step : stepText);
  if (!alwaysJumps(loop.body)) patch.append(loop.body, step);
}

function stepBeforeContinues(code: Code, patch: Patch, stepping: Stepping): void {
  for (const jump of steppingContinues(code, stepping)) patch.before(jump, stepping.stepText);
}

/** The `continue` statements that a pass can reach without having erased. */
function steppingContinues(code: Code, { loop, erasures }: Stepping): Statement[] {
  const followsErase = (jump: Statement): boolean =>
    erasures.some(({ tail }) => tail.jump === jump || tail.own.some((statement) => holds(statement, jump)));
  return continuesOf(code, loop).filter((jump) => !followsErase(jump));
}

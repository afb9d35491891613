/** Tells what each route through the body does. */
import type { Change, Move } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import { isLoop, statementsOf } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import type { Node, Span } from "../../syntax/tree";
import { effectOf, reachOf } from "../text/guarantee";
import { causeOf } from "../causes";
import { lessonOf } from "../lessons/lesson";
import { capitalised, code, joined, listed, plainText, prose } from "../text/prose";
import { distinct, lineOf, placeOf, quote } from "../text/source";
import type { BodyPath, Prose, Tone } from "../story";
import { endingStores, isOn, isPosition, type Fork, type PassRoute } from "./route";
import type { Routes } from "./routeFinder";

import { repeats, type Scene } from "./scene";
import { comesFirst, hiddenLoopOf, operationOf, order, happensOn, triggerOf, wholePass } from "./findingRoutes";

/** The most paths that a story lists. */
const MOST_PATHS = 6;
/** The most conditions in a path's title, and the most labels of one case. */
const MOST_LISTED = 3;

type Step = BodyPath["steps"][number];

export function pathsOf(scene: Scene, { routes, truncated }: Routes): { paths: BodyPath[]; morePaths: boolean } {
  const flagStores = endingStores(scene);
  const stepsKey = ({ steps }: BodyPath): string =>
    steps.map(({ text, place }) => plainText(text) + place?.line).join();
  const all = distinct(
    routes.map((route) => pathOf(scene, route, flagStores)),
    (path) => plainText(path.title) + stepsKey(path),
  );
  // "On every pass, the loop's test runs again" tells nothing.
  if (all.length === 1 && !scene.walk && all[0]?.steps.every(({ place }) => !place))
    return { paths: [], morePaths: false };
  const bugsFirst = [
    ...all.filter(({ outcome }) => outcome === "bug"),
    ...all.filter(({ outcome }) => outcome === "fine"),
  ];
  // Routes that differ only in conditions which change nothing need telling once.
  const paths = bugsFirst.length > MOST_PATHS ? distinct(bugsFirst, stepsKey) : bugsFirst;
  return { paths: paths.slice(0, MOST_PATHS), morePaths: truncated || all.length > Math.min(paths.length, MOST_PATHS) };
}

function pathOf(scene: Scene, route: PassRoute, flagStores: Node[]): BodyPath {
  const { file, loop, walk } = scene;
  const whole = wholePass(scene, route);
  const on = (span: Span): boolean => isOn(whole, span);
  const problems = scene.problems.filter((finding) => happensOn(scene, whole, finding));
  const late = problems.filter(
    (finding) => !on(finding.node) || comesFirst(whole, finding.node, triggerOf(finding)) || hiddenLoopOf(finding),
  );
  const step = (node: Node, text: Prose, tone: Tone): Step & { node: Node } => ({
    node,
    text: capitalised(text),
    tone,
  });
  const blamed = (node: Node): boolean => problems.some((finding) => causeOf(finding)?.node === node);
  const events = [
    ...problems
      .filter((finding) => !late.includes(finding))
      .map((finding) => step(operationOf(finding), failureText(scene, finding), "bad")),
    ...scene.changes
      .filter(({ node }) => on(node))
      .map((change) => step(change.node, changeText(scene, change), blamed(change.node) ? "change" : "plain")),
    ...scene.moves
      .filter(({ node, variable }) => on(node) && isPosition(scene, variable))
      .map((move): Move =>
        move.to.kind === "result" && !on(move.to.change.node) ? { ...move, to: { kind: "unknown" } } : move,
      )
      .map((move) => step(move.node, moveText(scene, move), move.to.kind === "result" ? "good" : "plain")),
    ...flagStores
      .filter(on)
      .map((node) => step(node, prose`${quote(file, node)} sets a flag that the loop's test reads.`, "plain")),
    ...(route.exit ? [step(route.exit.node, exitText(scene, route.exit), "plain")] : []),
  ].sort((a, b) => order(whole, a.node, b.node));

  // What follows a failure is not worth telling.
  const failure = events.findIndex(({ tone }) => tone === "bad");
  const steps: Step[] = events
    .filter(({ tone }, i) => failure < 0 || i < failure || tone === "bad")
    .map(({ node, text, tone }) => ({ text, tone, place: placeOf(file, node) }));
  if (walk && problems.length === 0 && !scene.changes.some(({ node }) => on(node))) {
    const caveat = scene.loopFacts?.opaqueCalls.length ? ", as far as iterlint can see" : "";
    steps.unshift({
      text: prose`No element is added to or removed from ${code(walk.container.name)}${caveat}.`,
      tone: "plain",
    });
  }
  if (!route.exit && problems.length === 0) {
    const text =
      loop.kind === "rangeFor"
        ? prose`The hidden iterator steps to the next position.`
        : prose`The loop's test runs again.`;
    steps.push({ text, tone: "plain" });
  }
  steps.push(...late.map((finding) => laterFailure(scene, finding)));
  const failed = events[failure]?.node;
  const choices = new Map([...route.choices].filter(([fork]) => !failed || leadsTo(scene, whole, fork, failed)));
  return { title: titleOf(scene, { ...route, choices }), outcome: problems.length > 0 ? "bug" : "fine", steps };
}

/** Whether a choice is made before the code that fails. Later ones do not belong in the path's title. */
function leadsTo({ loop }: Scene, route: PassRoute, fork: Fork, failed: Node): boolean {
  const inStepOf = (some: Fork): boolean => some.kind === "for" && some.step !== undefined && within(failed, some.step);
  if (fork.kind === "if") return order(route, failed, fork.condition) > 0;
  return inStepOf(loop) || inStepOf(fork) || (isLoop(fork) ? fork.body : fork).start < failed.end;
}

function failureText({ file }: Scene, finding: Finding): Prose {
  const { headline } = lessonOf(file, finding);
  const where = quote(file, operationOf(finding));
  return plainText(headline).includes(plainText(where))
    ? prose`${headline}.`
    : prose`At ${where}, ${lowered(headline)}.`;
}

/** A failure that this pass causes, and that comes after it. */
function laterFailure({ file, loop }: Scene, finding: Finding): Step {
  const hidden = hiddenLoopOf(finding);
  const text = hidden
    ? prose`The loop ${hidden === loop ? "" : `on line ${lineOf(file, hidden)} `}goes on with iterators that are no longer valid.`
    : prose`${repeats(loop, finding.node) ? "On the next pass" : within(finding.node, loop) ? "Before the first pass" : "After the loop"}, ${lowered(lessonOf(file, finding).headline)}.`;
  return { text, tone: "bad", place: placeOf(file, hidden ?? finding.node) };
}

function lowered(text: Prose): Prose {
  const [first, ...rest] = text;
  return typeof first === "string" ? [first.charAt(0).toLowerCase() + first.slice(1), ...rest] : text;
}

function changeText({ file, walk, facts }: Scene, change: Change): Prose {
  const what = prose`${quote(file, change.node)} ${effectOf(change)}`;
  const walked = change.container.id === walk?.container.id && !walk.copy;
  const hit = facts.changes
    .filter(({ node, container }) => node === change.node && container.id === change.container.id)
    .flatMap(({ affected }) => affected.filter(({ survives }) => !survives));
  if (hit.length > 0) {
    const names = distinct(hit, ({ variable }) => variable).map(({ variable }) =>
      variable ? code(variable.name) : prose`the loop's hidden iterators`,
    );
    return prose`${what}, which invalidates ${listed(names)}.`;
  }
  if (
    !walked ||
    !change.kind ||
    change.container.model.library === "unknown" ||
    walk.by === "index" ||
    walk.by === "drain"
  )
    return prose`${what}.`;
  return prose`${what}, which invalidates ${reachOf(change)}.`;
}

function moveText({ file }: Scene, { node, variable, to }: Move): Prose {
  const name = code(variable.name);
  const whole = quote(file, node);
  switch (to.kind) {
    case "step": {
      if (to.by === undefined) return prose`${whole} moves ${name} by an amount that is not known here.`;
      const count = Math.abs(to.by);
      const distance = count === 1 ? "one" : String(count);
      if (variable.type.kind === "integer")
        return prose`${whole} ${to.by < 0 ? "lowers" : "raises"} ${name} by ${distance}.`;
      return count === 1
        ? prose`${whole} moves ${name} to the ${to.by < 0 ? "previous" : "next"} position.`
        : prose`${whole} moves ${name} ${to.by < 0 ? "back" : "on"} by ${distance}.`;
    }
    case "result":
      if (variable.type.kind === "iterator" && variable.type.reverse)
        return prose`${name} is rebuilt from the valid iterator that ${code(to.change.operation)} returns.`;
      return prose`${name} takes the result of ${code(to.change.operation)}: a valid iterator to ${to.change.action.kind === "erase" ? "the position after the erased element" : "the new element"}.`;
    case "variable":
      return to.offset === 0
        ? prose`${name} takes the position of ${code(to.variable.name)}.`
        : prose`${whole} sets ${name} from ${code(to.variable.name)}.`;
    case "begin":
      return prose`${whole} sets ${name} afresh, counting from the start.`;
    case "end":
      return prose`${whole} sets ${name} afresh, from the current end.`;
    case "unknown":
      return prose`${whole} gives ${name} a new position.`;
  }
}

function exitText({ file, loop }: Scene, exit: NonNullable<PassRoute["exit"]>): Prose {
  const words = {
    continue:
      loop.kind === "for" && loop.step
        ? "skips the rest of the body, but not the step in the loop's header"
        : "starts the next pass",
    break: "leaves the loop",
    return: "leaves the function",
    goto: "jumps to its label",
    throw: "leaves the body with an exception",
    abort: "does not return",
  };
  return prose`${quote(file, exit.node)} ${words[exit.kind]}.`;
}

export function titleOf(scene: Scene, { choices }: PassRoute): Prose {
  const conditions = [...choices]
    .map(([fork, choice]) => conditionText(scene, fork, choice))
    .filter((text) => text.length > 0);
  if (conditions.length > MOST_LISTED)
    return prose`When, among other things, ${listed(conditions.slice(-MOST_LISTED))}`;
  return conditions.length > 0 ? prose`When ${listed(conditions)}` : prose`On every pass`;
}

export function conditionText({ file }: Scene, fork: Fork, choice: number): Prose {
  switch (fork.kind) {
    case "if":
    case "conditional": {
      const { condition } = fork;
      // "`!done` is false" makes the reader negate twice.
      if (condition.kind === "unary" && condition.operator === "!" && choice !== 1)
        return prose`${quote(file, condition.operand)} is true`;
      return prose`${quote(file, condition)} is ${choice === 1 ? "true" : "false"}`;
    }
    case "switch": {
      const following = choice < 0 ? [] : statementsOf(fork.body).slice(choice);
      const labels = following.slice(
        0,
        Math.max(
          1,
          following.findIndex(({ kind }) => kind !== "case"),
        ),
      );
      const values = labels.flatMap((label) =>
        label.kind === "case" && label.value ? [quote(file, label.value)] : [],
      );
      return prose`${quote(file, fork.subject)} is ${values.length > 0 && values.length === labels.length ? joined(values.length > MOST_LISTED ? [...values.slice(0, MOST_LISTED - 1), prose`one of ${values.length - MOST_LISTED + 1} more`] : values, " or ") : "anything else"}`;
    }
    case "preprocessorIf": {
      const branch = fork.branches[choice];
      return branch?.condition === undefined
        ? prose`no condition of the ${code("#if")} on line ${lineOf(file, fork)} holds`
        : prose`${code(branch.condition)} is ${branch.negated ? "false" : "true"} in this build`;
    }
    case "try":
      return prose`the ${code("catch")} on line ${lineOf(file, fork.handlers[choice]?.body ?? fork)} runs`;
    default:
      return prose`the inner loop on line ${lineOf(file, fork)} ${choice === 1 ? "runs" : "makes no pass"}`;
  }
}

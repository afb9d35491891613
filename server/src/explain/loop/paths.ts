/** Tells what each route through the body does. */
import type { Change, Move } from "../../flow/facts";
import type { Finding } from "../../rules/finding";
import type { Node, Span } from "../../syntax/tree";
import { effectOf, reachOf } from "../guarantee";
import { causeOf, lessonOf } from "../lesson";
import { capitalised, code, joined, listed, plainText, prose } from "../prose";
import { distinct, lineOf, placeOf, quote, within } from "../source";
import type { BodyPath, Prose, Tone } from "../story";
import { goesOn, isOn, isPosition, statementsOf, type Fork, type Route, type Routes } from "./routes";
import { nodesIn, repeats, type Scene } from "./scene";

/** More than this is a wall of text. */
const MOST_PATHS = 6;

type Step = BodyPath["steps"][number];

export function pathsOf(scene: Scene, { routes, truncated, flags }: Routes): { paths: BodyPath[]; morePaths: boolean } {
  const { file, facts } = scene;
  const flagStores = nodesIn(scene.loop.body).flatMap((node) => {
    const flag = node.kind === "assignment" ? facts.function.variableOf(node.target) : undefined;
    const test = scene.loop.kind === "rangeFor" ? undefined : scene.loop.condition;
    const endsLoop =
      flag &&
      flags.has(flag) &&
      test &&
      nodesIn(test).some((name) => name.kind === "name" && facts.function.variableOf(name) === flag);
    return endsLoop ? [{ node, text: prose`${quote(file, node)} sets a flag that the loop's test reads.` }] : [];
  });
  const all = routes.map((route) => pathOf(scene, route, flagStores));
  const bugsFirst = [
    ...all.filter(({ outcome }) => outcome === "bug"),
    ...all.filter(({ outcome }) => outcome === "fine"),
  ];
  // Routes that differ only in conditions which change nothing need telling once.
  const paths =
    bugsFirst.length > MOST_PATHS
      ? distinct(bugsFirst, ({ steps }) => steps.map(({ text, place }) => plainText(text) + place?.line).join())
      : bugsFirst;
  return { paths: paths.slice(0, MOST_PATHS), morePaths: truncated || all.length > Math.min(paths.length, MOST_PATHS) };
}

function pathOf(scene: Scene, route: Route, flagStores: { node: Node; text: Prose }[]): BodyPath {
  const { file, loop } = scene;
  const whole = wholePass(scene, route);
  const on = (span: Span): boolean => isOn(whole, span);
  const problems = scene.problems.filter((finding) => strikes(scene, whole, finding));
  const step = (node: Node, text: Prose, tone: Tone): { node: Node; step: Step } => ({
    node,
    step: { text: capitalised(text), tone, place: placeOf(file, node) },
  });
  const blamed = (node: Node): boolean => problems.some((finding) => causeOf(finding)?.node === node);
  const events = [
    ...scene.changes
      .filter(({ node }) => on(node))
      .map((change) => step(change.node, changeText(scene, change), blamed(change.node) ? "change" : "plain")),
    ...scene.moves
      .filter(
        ({ node, variable }) =>
          on(node) && isPosition(scene, variable) && !problems.some((finding) => standsAt(finding, node)),
      )
      .map((move) => step(move.node, moveText(scene, move), move.to.kind === "result" ? "good" : "plain")),
    ...flagStores.filter(({ node }) => on(node)).map(({ node, text }) => step(node, text, "plain")),
  ];
  const late = problems.filter(
    (finding) => !on(finding.node) || comesFirst(whole, finding.node, causeOf(finding)?.node) || isHidden(finding),
  );
  const told = (finding: Finding): Prose => prose`${lessonOf(file, finding).headline}.`;
  events.push(
    ...problems
      .filter((finding) => !late.includes(finding))
      .map((finding) =>
        step(operationOf(finding), prose`${quote(file, operationOf(finding))}: ${lowered(told(finding))}`, "bad"),
      ),
  );
  events.sort((a, b) => order(whole, a.node, b.node));

  const steps = events.map((event) => event.step);
  if (!scene.changes.some(({ node }) => on(node)) && scene.walk && problems.length === 0) {
    steps.unshift({
      text: prose`No element is added to or removed from ${code(scene.walk.container.name)}${scene.loopFacts?.opaqueCalls.length ? ", as far as iterlint can see" : ""}.`,
      tone: "plain",
    });
  }
  const ending = endingOf(scene, route, late.some(isHidden));
  if (ending && (problems.length === late.length || !goesOn(route))) steps.push(ending);
  for (const finding of late.filter((candidate) => !isHidden(candidate))) {
    const when = within(finding.node, loop) ? "On the next pass" : "After the loop";
    steps.push(step(finding.node, prose`${when}, ${lowered(told(finding))}`, "bad").step);
  }
  return { title: titleOf(scene, route), outcome: problems.length > 0 ? "bug" : "fine", steps };
}

/** A route with the loop's own test and step around it. */
function wholePass({ loop }: Scene, route: Route): Route {
  const before = (loop.kind === "for" || loop.kind === "while") && loop.condition ? [loop.condition] : [];
  const last = loop.kind === "for" ? loop.step : loop.kind === "do" ? loop.condition : undefined;
  return { ...route, runs: [...before, ...route.runs, ...(last && goesOn(route) ? [last] : [])] };
}

/** The routes on which a finding happens. */
export function routesTo(scene: Scene, routes: Route[], finding: Finding): Route[] {
  return routes.filter((route) => strikes(scene, wholePass(scene, route), finding));
}

function strikes(scene: Scene, route: Route, finding: Finding): boolean {
  const { loop } = scene;
  const cause = causeOf(finding);
  const inside = within(finding.node, loop);
  if (!cause || !repeats(loop, cause.node) || cause.action.kind === "destroy")
    return inside ? isOn(route, finding.node) : goesOn(route);
  if (!isOn(route, cause.node)) return false;
  const { evidence } = finding;
  if (evidence.kind === "use" && evidence.use.hiddenIn) return evidence.use.hiddenIn !== loop || goesOn(route);
  const samePass = isOn(route, finding.node) && !comesFirst(route, finding.node, cause.node);
  const reached =
    samePass ||
    (inside
      ? goesOn(route) && (finding.node.start < cause.node.start || !within(finding.node, loop.body))
      : route.exit?.kind !== "return");
  const variable =
    evidence.kind === "use" ? evidence.use.variable : evidence.kind === "skip" ? evidence.skip.variable : undefined;
  const mended = scene.moves.some(
    ({ node, to, variable: moved }) =>
      moved === variable &&
      isOn(route, node) &&
      order(route, cause.node, node) < 0 &&
      (!samePass || order(route, node, operationOf(finding)) < 0) &&
      (evidence.kind === "skip" ? to.kind === "step" && (to.by ?? 0) < 0 : to.kind !== "step"),
  );
  return reached && !mended;
}

/** Operands are evaluated before the operation that holds them, so within one expression the ends give the order. */
function order(route: Route, a: Span, b: Span): number {
  const indexOf = (span: Span): number => route.runs.findIndex((run) => within(span, run));
  return indexOf(a) - indexOf(b) || a.end - b.end || b.start - a.start;
}

function comesFirst(route: Route, node: Span, cause: Span | undefined): boolean {
  return cause !== undefined && isOn(route, cause) && order(route, node, cause) < 0;
}

function isHidden({ evidence }: Finding): boolean {
  return evidence.kind === "use" && evidence.use.hiddenIn !== undefined && evidence.use.hiddenIn.kind !== "call";
}

function operationOf(finding: Finding): Node {
  return finding.evidence.kind === "use" && within(finding.node, finding.evidence.use.operation)
    ? finding.evidence.use.operation
    : finding.node;
}

function standsAt(finding: Finding, node: Node): boolean {
  return operationOf(finding) === node || (finding.evidence.kind === "skip" && finding.evidence.skip.node === node);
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

function endingOf({ file, loop }: Scene, { exit }: Route, hiddenIsDead: boolean): Step | undefined {
  if (hiddenIsDead)
    return {
      text: prose`The loop goes on with iterators that are no longer valid.`,
      tone: "bad",
      place: placeOf(file, loop),
    };
  if (!exit)
    return loop.kind === "rangeFor"
      ? { text: prose`The hidden iterator steps to the next position.`, tone: "plain" }
      : { text: prose`The loop's test runs again.`, tone: "plain" };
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
  return {
    text: prose`${quote(file, exit.node)} ${words[exit.kind]}.`,
    tone: "plain",
    place: placeOf(file, exit.node),
  };
}

function titleOf(scene: Scene, { choices }: Route): Prose {
  const conditions = [...choices]
    .map(([fork, choice]) => conditionText(scene, fork, choice))
    .filter((text) => text.length > 0);
  return conditions.length > 0 ? prose`When ${listed(conditions)}` : prose`On every pass`;
}

export function conditionText({ file }: Scene, fork: Fork, choice: number): Prose {
  switch (fork.kind) {
    case "if":
    case "conditional":
      return prose`${quote(file, fork.condition)} is ${choice === 1 ? "true" : "false"}`;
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
      return prose`${quote(file, fork.subject)} is ${values.length > 0 && values.length === labels.length ? joined(values, " or ") : "anything else"}`;
    }
    case "preprocessorIf": {
      const branch = fork.branches[choice];
      return branch?.condition === undefined
        ? prose`no condition of the ${code("#if")} on line ${lineOf(file, fork)} holds`
        : prose`${code(branch.condition)} is ${branch.negated ? "false" : "true"} in this build`;
    }
    default:
      return prose`the inner loop on line ${lineOf(file, fork)} ${choice === 1 ? "runs" : "makes no pass"}`;
  }
}

/** On which routes a finding happens, and when. */
import type { Finding } from "../../rules/finding";
import { within } from "../../syntax/text";
import type { Loop, Node, Span } from "../../syntax/tree";
import { causeOf, deadCopyOf, groundsOf } from "../causes";
import { goesOn, isOn, type PassRoute } from "./route";
import { repeats, type Scene } from "./scene";

/** A route with the loop's own test and step around it. */
export function wholePass({ loop }: Scene, route: PassRoute): PassRoute {
  const before = (loop.kind === "for" || loop.kind === "while") && loop.condition ? [loop.condition] : [];
  const last = loop.kind === "for" ? loop.step : loop.kind === "do" ? loop.condition : undefined;
  return { ...route, runs: [...before, ...route.runs, ...(last && goesOn(route) ? [last] : [])] };
}

/** The routes on which a finding happens. */
export function routesTo(scene: Scene, routes: PassRoute[], finding: Finding): PassRoute[] {
  return routes.filter((route) => happensOn(scene, wholePass(scene, route), finding));
}

export function happensOn(scene: Scene, route: PassRoute, finding: Finding): boolean {
  const { loop } = scene;
  const cause = causeOf(finding);
  const inside = within(finding.node, loop);
  if (groundsOf(finding).some((node) => within(node, loop.body) && !isOn(route, node))) return false;
  if (!cause || !repeats(loop, cause.node) || cause.action.kind === "destroy") {
    if (!inside) return goesOn(route);
    // A finding before the first pass happens on every route.
    return (
      !repeats(loop, finding.node) ||
      hiddenLoopOf(finding) === loop ||
      (isOn(route, finding.node) && !lacksEarlierStep(scene, route, finding))
    );
  }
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
      node !== deadCopyOf(finding)?.node &&
      isOn(route, node) &&
      order(route, cause.node, node) < 0 &&
      (!samePass || order(route, node, operationOf(finding)) < 0) &&
      (evidence.kind === "skip" ? to.kind === "step" && (to.by ?? 0) < 0 : to.kind !== "step"),
  );
  return reached && !mended;
}

/** Operands are evaluated before the operation that holds them, so within one expression the ends give the order. */
export function order(route: PassRoute, a: Span, b: Span): number {
  const indexOf = (span: Span): number =>
    route.runs.findIndex((run) => within(span, run) || (span === route.exit?.node && within(run, span)));
  return indexOf(a) - indexOf(b) || a.end - b.end || b.start - a.start;
}

export function comesFirst(route: PassRoute, node: Span, cause: Span | undefined): boolean {
  return cause !== undefined && isOn(route, cause) && order(route, node, cause) < 0;
}

/** The loop whose hidden iterators a finding is about. */
export function hiddenLoopOf({ evidence }: Finding): Loop | undefined {
  return evidence.kind === "use" && evidence.use.hiddenIn?.kind !== "call" ? evidence.use.hiddenIn : undefined;
}

/** The code that must run for a finding to happen: the change, or the call that gave an untested iterator. */
export function triggerOf(finding: Finding): Node | undefined {
  return finding.evidence.kind === "access" ? finding.evidence.access.origin?.node : causeOf(finding)?.node;
}

/** A single step in the header overruns only on a route that has made another step in the body. */
function lacksEarlierStep({ moves, walk, loop }: Scene, route: PassRoute, { rule, node }: Finding): boolean {
  const steps = moves.filter(({ variable, to }) => variable === walk?.cursor && to.kind === "step");
  const inBody = steps.filter((move) => within(move.node, loop.body));
  const single = steps.some(
    (move) => move.node === node && !inBody.includes(move) && move.to.kind === "step" && move.to.by === 1,
  );
  return rule === "iterator-overrun" && single && inBody.length > 0 && !inBody.some((move) => isOn(route, move.node));
}

export function operationOf(finding: Finding): Node {
  return finding.evidence.kind === "use" && within(finding.node, finding.evidence.use.operation)
    ? finding.evidence.use.operation
    : finding.node;
}

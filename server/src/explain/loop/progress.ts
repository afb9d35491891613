/** How far each route moves the loop's cursor. No rule reports these, but a verdict must not call them safe. */
import type { Change } from "../../flow/facts";
import { isLoop, nodesIn } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import { namedAt } from "../causes";
import { isErase } from "../text/guarantee";
import { code, prose } from "../text/prose";
import { changeAt, placeOf } from "../text/source";
import type { Note } from "../story";
import { titleOf } from "./paths";
import { endingStores, goesOn, isOn, type PassRoute } from "./route";
import type { Scene } from "./scene";
import { wholePass } from "./findingRoutes";

/** Whether a change erases the very element that the loop's index names. */
export function erasesCurrent({ facts, walk }: Scene, change: Change): boolean {
  return (
    walk?.by === "index" &&
    isErase(change) &&
    change.container.id === walk.container.id &&
    namedAt(facts, change).some(({ variable, offset }) => variable === walk.cursor && offset === 0)
  );
}

export function doubtsOfProgress(scene: Scene, routes: PassRoute[]): Note[] {
  const passes = routes.filter(goesOn).map((route) => wholePass(scene, route));
  return [...steppingOver(scene, passes), ...standingStill(scene, passes)];
}

function steppingOver(scene: Scene, passes: PassRoute[]): Note[] {
  const { file, walk, moves, changes } = scene;
  if (!walk?.cursor || walk.backwards) return [];
  const { cursor } = walk;
  const advance = (route: PassRoute): number =>
    moves
      .filter(({ node, variable }) => variable === cursor && isOn(route, node))
      .reduce((sum, { to }) => sum + (to.kind === "step" ? (to.by ?? NaN) : NaN), 0);
  return changes
    .filter(
      (change) =>
        erasesCurrent(scene, change) && passes.some((route) => isOn(route, change.node) && advance(route) > 0),
    )
    .map((change) => ({
      text: prose`After ${changeAt(file, change)}, ${code(cursor.name)} still moves on, so no pass looks at what has shifted into its position. iterlint cannot tell whether that is meant.`,
      place: placeOf(file, change.node),
    }));
}

function standingStill(scene: Scene, passes: PassRoute[]): Note[] {
  const { walk, moves, changes, loop, facts } = scene;
  const cursor = walk?.cursor;
  if (cursor?.storage !== "local" || cursor.isReference || walk?.by === "range" || walk?.by === "drain") return [];
  const events = [...moves, ...changes].map(({ node }) => node).concat(endingStores(scene));
  // A call or a lambda that is given the cursor may move it unseen.
  const isLent = nodesIn(facts.function.body.block).some(
    (node) =>
      node.kind === "lambda" ||
      (node.kind === "call" &&
        within(node, loop) &&
        node.arguments.some(
          (argument) =>
            facts.function.variableOf(
              argument.kind === "unary" && argument.operator === "&" ? argument.operand : argument,
            ) === cursor,
        ) &&
        facts.function.calleeOf(node).kind !== "containerMethod"),
  );
  const idle = passes.find(
    (route) => ![...route.choices.keys()].some(isLoop) && !events.some((node) => isOn(route, node)),
  );
  if (!idle || isLent) return [];
  return [
    {
      text: prose`${titleOf(scene, idle)}, nothing that iterlint can see moves ${code(cursor.name)}, so the loop may never end.`,
    },
  ];
}

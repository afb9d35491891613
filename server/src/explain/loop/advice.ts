/** A loop's cost where that surprises, and the idiom that says the same more simply. */
import type { FixOptions } from "../../fixes/fix";
import type { Change, ContainerInfo } from "../../flow/facts";
import { isExpression, nodesIn, statementsOf } from "../../rules/shared/nodes";
import { within } from "../../syntax/text";
import type { Expression, Statement } from "../../syntax/tree";
import type { AnyNode } from "../../syntax/walk";
import { ContainerNames } from "../containerNames";
import { aContainer, isErase, isInsert, member } from "../text/guarantee";
import { lessonOf } from "../lessons/lesson";
import { capitalised, code, prose } from "../text/prose";
import { distinct, lineOf, quoteAt } from "../text/source";
import type { Advice } from "../story";
import { goesOn, isOn, type PassRoute } from "./route";
import type { Scene } from "./scene";

const MOST_HINTS = 3;

export function adviceOf(scene: Scene, routes: PassRoute[], options: FixOptions): Advice[] {
  const repeated = scene.changes.filter((change) => routes.some((route) => goesOn(route) && isOn(route, change.node)));
  const hints = distinct(scene.hints, ({ rule }) => rule)
    .slice(0, MOST_HINTS)
    .map((finding): Advice => {
      const { headline, why, instead } = lessonOf(scene.file, finding);
      return {
        title: `Hint on line ${lineOf(scene.file, finding.node)}`,
        text: prose`${capitalised(headline)}. ${capitalised(why)} ${instead}`,
      };
    });
  return [
    cost(scene, repeated),
    filterIdiom(scene, routes, options),
    rangeForIdiom(scene),
    savedEnd(scene),
    ...hints,
  ].flatMap((advice) => advice ?? []);
}

function cost({ file, walk }: Scene, repeated: Change[]): Advice | undefined {
  // A priority queue sifts in logarithmic time, and a range is erased in one sweep.
  const single = repeated.filter(
    ({ container, action }) =>
      container.model.shape !== "adaptor" &&
      !("many" in action && action.many) &&
      !("at" in action && action.at === "range"),
  );
  const shifting = single.find(({ container, kind }) =>
    container.model.layout === "buffer"
      ? kind === "eraseMiddle" || kind === "eraseFront" || kind === "insertMiddle" || kind === "insertFront"
      : container.model.layout === "blocks" &&
        container.id === walk?.container.id &&
        (kind === "eraseMiddle" || kind === "insertMiddle"),
  );
  if (!shifting) return undefined;
  const { container } = shifting;
  const what = prose`In ${aContainer(container.model)}, ${quoteAt(file, shifting.node)} shifts the neighbouring elements each time it runs. If it runs for many of them, ten times the elements take a hundred times as long.`;
  const cure = isInsert(shifting)
    ? prose`Appending to a second container, in the order that you want, is linear.`
    : walk?.by === "drain"
      ? prose`A ${code("std::deque")} or ${code("std::queue")} removes from the front in constant time.`
      : container.model.shape === "sequence"
        ? prose`${code("erase_if")} and erase-remove move each element once. If order does not matter, overwrite the element with ${code(member(container, "back()"))} and call ${code("pop_back()")}.`
        : prose`${code("erase_if")} moves each element once.`;
  return { title: "Cost: quadratic", text: prose`${what} ${cure}` };
}

/** For a loop whose whole body is "if this holds, erase the current element". */
function filterIdiom(scene: Scene, routes: PassRoute[], { standard }: FixOptions): Advice | undefined {
  const { walk, changes, loop } = scene;
  const [change] = changes;
  const [test, ...rest] = statementsOf(loop.body);
  if (
    !walk ||
    walk.copy ||
    walk.by === "drain" ||
    !change ||
    changes.length > 1 ||
    !isErase(change) ||
    change.calls.length > 0
  )
    return undefined;
  if (change.container.id !== walk.container.id || walk.container.model.library !== "std" || !routes.every(goesOn))
    return undefined;
  if (test?.kind !== "if" || test.initializer || test.condition.kind === "variable") return undefined;
  if (loop.kind !== "rangeFor" && !change.at.some(({ variable }) => variable === walk.cursor)) return undefined;
  const bookkeeping = (statement: Statement): boolean =>
    statement.kind === "continue" ||
    (statement.kind === "expression" &&
      (statement.expression === change.node ||
        scene.moves.some(({ node, variable }) => node === statement.expression && variable === walk.cursor)));
  if (![...statementsOf(test.then), ...(test.else ? statementsOf(test.else) : []), ...rest].every(bookkeeping))
    return undefined;
  const condition = overElement(scene, test.condition);
  if (!condition || !coversAll(scene)) return undefined;
  const { container } = walk;
  // The predicate runs while the elements are being moved, so it must not look at the container.
  const names = namesOf(scene, container);
  const reads = elementReads(scene, test.condition) ?? [];
  const looksAtContainer = (node: AnyNode): boolean =>
    isExpression(node) && names.has(node) && !reads.some((read) => within(node, read));
  if (nodesIn(test.condition).some(looksAtContainer)) return undefined;
  const predicate = `[&](${referenceTo(container)} ${condition.name}) { return ${within(change.node, test.then) ? condition.text : `!(${condition.text})`}; }`;
  const lead = prose`This loop is a filter, and one call does the same with no iterator to get wrong.`;
  if (container.model.layout === "list" && (standard ?? 17) >= 14)
    return { title: "Simpler", text: lead, code: `${member(container, "remove_if")}(${predicate});` };
  const modern = `std::erase_if(${container.name}, ${predicate});`;
  if ((standard ?? 17) >= 20) return { title: "Simpler", text: lead, code: modern };
  if (container.model.shape === "set" || container.model.shape === "map" || (standard ?? 17) < 14)
    return { title: "Simpler, from C++20", text: lead, code: modern };
  const [begin, end] = [member(container, "begin()"), member(container, "end()")];
  const name = freshName("unwanted", predicate + container.name);
  return {
    title: "Simpler",
    text: lead,
    code: `auto ${name} = ${predicate};\n${member(container, "erase")}(std::remove_if(${begin}, ${end}, ${name}), ${end});\n// From C++20: std::erase_if(${container.name}, ${name});`,
  };
}

/** For a forward loop that uses its cursor only to reach the current element. */
function rangeForIdiom(scene: Scene): Advice | undefined {
  const { file, walk, loop, moves } = scene;
  if (
    !walk?.cursor ||
    loop.kind !== "for" ||
    walk.backwards ||
    scene.problems.length > 0 ||
    scene.loopFacts?.opaqueCalls.length
  )
    return undefined;
  if (
    scene.changes.some(({ container }) => container.id === walk.container.id) ||
    walk.container.model.library === "unknown" ||
    walk.container.model.iteratesValues
  )
    return undefined;
  const steps = moves.filter(({ variable }) => variable === walk.cursor);
  const plainStep =
    steps.length === 1 && steps.every(({ node, to }) => node === loop.step && to.kind === "step" && to.by === 1);
  const declaration = walk.cursor.declaration;
  if (!plainStep || !declaration || !within(declaration, loop) || !coversAll(scene)) return undefined;
  const reads = elementReads(scene, loop.body);
  if (!reads?.[0]) return undefined;
  return {
    title: "Simpler",
    text: prose`${code(walk.cursor.name)} is used only to reach the current element, so a range-${code("for")} says the same.`,
    code: `for (${referenceTo(walk.container)} ${freshName("element", file.text.slice(loop.start, loop.end))} : ${walk.container.name})`,
  };
}

function savedEnd({ walk, changes, problems, facts }: Scene): Advice | undefined {
  if (
    walk?.savedEnd?.type.kind !== "iterator" ||
    !facts.uses.some(({ variable, handle }) => variable === walk.savedEnd && handle.origin?.kind === "end") ||
    problems.length > 0 ||
    !changes.some(({ container }) => container.id === walk.container.id)
  )
    return undefined;
  return {
    title: "A saved end",
    text: prose`${code(walk.savedEnd.name)} does no harm here, but saves nothing: an optimised build calls ${code("end()")} for free, and that stays right if the container's type changes.`,
  };
}

/** Whether the header plainly goes from the first element to the last. */
function coversAll(scene: Scene): boolean {
  const { loop, walk } = scene;
  if (loop.kind === "rangeFor") return true;
  const declaration = walk?.cursor?.declaration;
  const start = declaration && "kind" in declaration ? declaration.initializer?.arguments[0] : undefined;
  const test = loop.kind === "do" ? undefined : loop.condition;
  if (!walk || !start || test?.kind !== "binary" || (test.operator !== "!=" && test.operator !== "<")) return false;
  if (test.left.kind !== "name") return false;
  const names = namesOf(scene, walk.container);
  return walk.by === "index"
    ? start.kind === "literal" && start.value === 0 && names.isCall(test.right, "size")
    : names.isCall(start, "begin") && names.isCall(test.right, "end");
}

function namesOf({ facts, loop, walk }: Scene, container: ContainerInfo): ContainerNames {
  const declaration = walk?.cursor?.declaration;
  return new ContainerNames(facts, container, declaration && "kind" in declaration ? [declaration, loop] : [loop]);
}

/** Each `*it`, `it->` or `v[i]`; nothing if the cursor is used in any other way. */
function elementReads(
  scene: Scene,
  root: Expression | Statement,
): { start: number; end: number; arrow: boolean }[] | undefined {
  const { file, facts, walk } = scene;
  const names = walk && namesOf(scene, walk.container);
  const isCursor = (node: Expression): boolean =>
    node.kind === "name" && facts.function.variableOf(node) === walk?.cursor;
  const nodes = nodesIn(root);
  const reads = nodes.flatMap((node) => {
    if (node.kind === "unary" && node.operator === "*" && isCursor(node.operand))
      return [{ start: node.start, end: node.end, arrow: false }];
    if (node.kind === "member" && node.arrow && isCursor(node.object))
      return [{ start: node.start, end: file.text.indexOf("->", node.object.end) + 2, arrow: true }];
    const indexes = node.kind === "subscript" && isCursor(node.index) && names?.has(node.object);
    return indexes ? [{ start: node.start, end: node.end, arrow: false }] : [];
  });
  const mentions = nodes.filter((node) => node.kind === "name" && isCursor(node));
  return mentions.length === reads.length && !nodes.some((node) => node.fromMacro) ? reads : undefined;
}

/** A condition, with each `*it` or `v[i]` replaced by a name for the element. */
function overElement(scene: Scene, condition: Expression): { name: string; text: string } | undefined {
  const { file, loop } = scene;
  let text = file.text.slice(condition.start, condition.end);
  // The condition is put on one line, where a comment could swallow the rest.
  if (file.comments.some((comment) => within(comment, condition))) return undefined;
  if (loop.kind === "rangeFor") {
    const name = loop.variable.kind === "variable" ? loop.variable.name?.name : undefined;
    return name === undefined ? undefined : { name, text: text.replace(/\s*\n\s*/g, " ") };
  }
  const name = freshName("element", text);
  const reads = elementReads(scene, condition);
  for (const { start, end, arrow } of reads?.sort((a, b) => b.start - a.start) ?? []) {
    text = text.slice(0, start - condition.start) + name + (arrow ? "." : "") + text.slice(end - condition.start);
  }
  return reads && { name, text: text.replace(/\s*\n\s*/g, " ") };
}

/** The elements of a `vector<bool>` are proxies, which `auto&` cannot bind to. */
function referenceTo({ type }: ContainerInfo): string {
  return type.element.kind === "bool" ? "auto&&" : "auto&";
}

function freshName(wanted: string, text: string): string {
  let name = wanted;
  while (new RegExp(`\\b${name}\\b`).test(text)) name += "_";
  return name;
}

/** Changes to a by-value loop variable or container parameter that nothing reads. */
import type { Effects } from "../../effects/effects";
import { type Block, type Graph, successorsOf } from "../../ir/graph";
import { mutationOf } from "../../library/mutation";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import { within } from "../../syntax/text";
import type { Call, Expression, Lambda, Loop, NameExpression, Variable } from "../../syntax/tree";
import { type AnyNode, walk } from "../../syntax/walk";
import type { Analysis } from "../engine/analysis";

export function noteLostChanges(
  { bound, recorder, effects }: Analysis,
  graph: Graph,
  lambda: Lambda | undefined,
): void {
  if (bound.body.errors > 0) return;
  const candidates: [Variable, Loop | undefined][] = [
    ...(lambda ?? bound.definition.declaration).parameters.map((parameter): [Variable, undefined] => [
      parameter,
      undefined,
    ]),
    ...graph.loops.flatMap((loop): [Variable, Loop][] =>
      loop.kind === "rangeFor" && loop.variable.kind === "variable" ? [[loop.variable, loop]] : [],
    ),
  ];
  for (const [declaration, loop] of candidates) {
    const whole = bound.declared(declaration);
    if (whole.isReference || whole.type.isConst || (!loop && whole.type.kind !== "container")) continue;
    for (const variable of declaration.bindings?.map((name) => bound.declared(name)) ?? [whole]) {
      const node = lostChangeOf(
        bound,
        effects,
        graph,
        variable,
        declaration,
        loop?.body ?? lambda?.body ?? bound.body.block,
      );
      if (node) recorder.add("lostChanges", node, "", { node, variable, declaration, loop });
    }
  }
}

function lostChangeOf(
  bound: BoundFunction,
  effects: Effects,
  graph: Graph,
  variable: VariableSymbol,
  declaration: Variable,
  scope: AnyNode,
): Expression | undefined {
  // A lambda may read it at any time.
  if (variable.isReference || graph.lastUse.get(variable) === Infinity) return undefined;
  const changes = new Map<Expression, Expression>();
  const reads: Expression[] = [];
  walk(scope, (node) => {
    if (node.kind !== "name" || bound.variableOf(node) !== variable) return;
    let change = changeThrough(bound, node, bound.body.parents);
    change ??= changeByCallee(bound, effects, node);
    if (change) changes.set(node, change);
    else reads.push(node);
  });
  for (const [name, change] of changes) {
    const later = reads.filter((read) => !within(read, change));
    const mayAlias = reads.some((read) => read.start < change.start && isAliased(bound, read));
    if (
      !mayAlias &&
      !change.fromMacro &&
      !reaches(graph, name, new Set(later), declaration) &&
      !isInInnerLoop(graph, change, scope, reads)
    )
      return change;
  }
  return undefined;
}

/** The statement that changes the variable through this name and does nothing else with it. */
function changeThrough(
  bound: BoundFunction,
  name: Expression,
  parents: ReadonlyMap<AnyNode, AnyNode>,
): Expression | undefined {
  let part = name;
  for (let parent = parents.get(part); parent; parent = parents.get(part)) {
    const type = bound.typeOf(part);
    const isOwning = type.kind === "container" && type.model.layout !== "view" && type.model.layout !== "unknown";
    const isStatement = parents.get(parent)?.kind === "expression";
    if (parent.kind === "assignment" || parent.kind === "update") {
      const isValue =
        isOwning ||
        ["integer", "bool", "float"].includes(type.kind) ||
        (part !== name && type.kind !== "unknown" && type.kind !== "class");
      return isStatement && isValue && (parent.kind === "update" || parent.target === part) ? parent : undefined;
    }
    if (parent.kind === "call" && isOwning && rearranges(bound, parent, parents)) return parent;
    if (parent.kind === "member" && !parent.arrow) {
      const call = parents.get(parent);
      if (call?.kind === "call" && call.callee === parent) {
        const callee = bound.calleeOf(call);
        const algorithm = isOwning && callee.kind === "containerMethod" ? parents.get(call) : undefined;
        if (algorithm?.kind === "call" && rearranges(bound, algorithm, parents)) return algorithm;
        const mutation = callee.kind === "containerMethod" && callee.method && mutationOf(callee.method.action);
        const changes = isOwning && (mutation === "elements" || mutation === "order");
        return changes && parents.get(call)?.kind === "expression" ? call : undefined;
      }
      const field = bound.variableOf(parent);
      if (!field?.declaration && type.kind !== "tuple") return undefined;
      if (field?.isReference || field?.storage === "global" || (type.kind !== "class" && type.kind !== "tuple"))
        return undefined;
    } else if (parent.kind !== "subscript" || parent.object !== part || !isOwning) return undefined;
    part = parent;
  }
  return undefined;
}

/** The statement `f(x)`, where `f` takes `x` by reference and does nothing with it but change it. */
function changeByCallee(bound: BoundFunction, effects: Effects, name: Expression): Expression | undefined {
  const call = bound.body.parents.get(name);
  if (call?.kind !== "call" || bound.body.parents.get(call)?.kind !== "expression") return undefined;
  const callee = bound.calleeOf(call);
  const index = call.arguments.indexOf(name);
  const parameter =
    callee.kind === "function" && !callee.symbol.isVirtual ? callee.symbol.parameters[index] : undefined;
  const body =
    callee.kind === "function" && parameter?.isReference && parameter.writable && effects.bodyOf(callee.symbol);
  const declaration = body && body.body.errors === 0 ? body.definition.declaration.parameters[index] : undefined;
  if (!body || !declaration) return undefined;
  const { parents } = body.body;
  const uses = [...parents.keys()].filter(
    (node): node is NameExpression => node.kind === "name" && body.variableOf(node) === body.declared(declaration),
  );
  return uses.length > 0 && uses.every((use) => changeThrough(body, use, parents)) ? call : undefined;
}

function rearranges(bound: BoundFunction, call: Call, parents: ReadonlyMap<AnyNode, AnyNode>): boolean {
  const callee = bound.calleeOf(call);
  return (
    callee.kind === "algorithm" &&
    callee.algorithm.effect !== undefined &&
    !callee.algorithm.writes &&
    parents.get(call)?.kind === "expression"
  );
}

/** Whether a read may leave a way to the variable behind: an address, a reference, an iterator. */
function isAliased(bound: BoundFunction, read: Expression): boolean {
  const { parents } = bound.body;
  for (let node = parents.get(read); node; node = parents.get(node)) {
    if (node.kind === "unary" && node.operator === "&") return true;
    if (node.kind === "variable")
      return bound.declared(node).isReference || !["integer", "bool", "float"].includes(bound.declared(node).type.kind);
    if (node.kind === "block" || node.kind === "expression" || node.kind === "if") return false;
  }
  return false;
}

/** In a loop, a read that stands before the change sees that change in the next iteration. */
function isInInnerLoop(graph: Graph, change: Expression, scope: AnyNode, reads: readonly Expression[]): boolean {
  return graph.loops.some(
    (loop) => within(loop, scope) && within(change, loop) && reads.some((read) => within(read, loop)),
  );
}

function reaches(graph: Graph, from: Expression, reads: ReadonlySet<unknown>, declaration: Variable): boolean {
  const start = graph.blocks.find(({ instructions }) => instructions.some(({ node }) => node === from));
  if (!start) return true;
  const offsets = new Map<Block, number>([[start, start.instructions.findIndex(({ node }) => node === from)]]);
  for (const [block, offset] of offsets) {
    const next = block.instructions.slice(offset).find(({ node }) => node === declaration || reads.has(node));
    if (next && next.node !== declaration) return true;
    for (const successor of next ? [] : successorsOf(block)) if (!offsets.has(successor)) offsets.set(successor, 0);
  }
  return false;
}

/** What one body may do, read off its graph. It names its callees, and so stays true when they are edited. */
import { type Block, type Graph, type Instruction, type Operand, dominates, reachableBlocks } from "../ir/graph";
import type { Graphs } from "../ir/graphs";
import type { Action, ContainerModel } from "../library/model";
import { mayInvalidate, mayInvalidateIn } from "../library/mutation";
import type { BoundFunction } from "../semantics/model";
import type { Expression, Node } from "../syntax/tree";
import { type AccessPath, type CallSite, type Holder, holderOf, isPrivate } from "./accessPaths";
import { implicitCallsIn } from "./implicitCalls";
import { PointsTo } from "./pointsTo";
import { type Store, storesIn } from "./stores";

/** An operation that adds, removes or moves the elements of a container. */
export interface ContainerChange {
  node: Node;
  path: AccessPath;
  /** Missing where an object is assigned as a whole, with all the containers in it. */
  model: ContainerModel | undefined;
  /** False for an insert into a list or a tree. */
  invalidates: boolean;
  /** It is made on some paths only, or in a loop. */
  isConditional: boolean;
}

export interface Summary {
  changes: ContainerChange[];
  calls: CallSite[];
  /** The same, by the instruction that makes them. */
  callsAt: Map<Instruction, CallSite[]>;
  stores: Store[];
  returnedValues: Expression[];
  /** The flags and counters among fields and globals that it sets, or hands to code that may. */
  writes: Holder[];
  returns: AccessPath[];
  /** The fields and globals that it names. */
  mentions: Set<string>;
  /** It reads the size, the keys or the positions of a container that is not its own. */
  queries: boolean;
  /** How many operations it has on containers that are not its own. */
  containerOperations: number;

  /** It throws, asserts, or runs code that cannot be read and may do either. */
  mayStop: boolean;
}

export function summarise(bound: BoundFunction, graphs: Graphs): Summary {
  const body = graphs.of(bound);
  const all = [body];
  for (const { lambdas } of all) all.push(...lambdas.map((lambda) => graphs.of(bound, lambda)));
  const instructions = all.flatMap((graph) => reachableBlocks(graph).flatMap((block) => block.instructions));
  const pointsTo = new PointsTo(bound, instructions);
  const terminators = reachableBlocks(body).map(({ terminator }) => terminator);
  const callsAt = new Map<Instruction, CallSite[]>();
  for (const instruction of instructions) {
    const written = pointsTo.callSiteOf(instruction);
    const sites = [...(written ? [written] : []), ...implicitCallsIn(instruction, bound, pointsTo)];
    if (sites.length > 0) callsAt.set(instruction, sites);
  }
  const returned = terminators.flatMap((terminator) => (terminator.kind === "return" && terminator.value) || []);
  const summary: Summary = {
    changes: [],
    calls: [...callsAt.values()].flat(),
    callsAt,
    stores: instructions.flatMap((instruction) => storesIn(instruction, bound, pointsTo)),
    returns: returned.flatMap((value) => pointsTo.of(value)),
    returnedValues: returned.map(({ node }) => node),
    writes: instructions
      .flatMap(writtenBy)
      .flatMap((operand) => pointsTo.of(operand).flatMap((path) => holderOf(path) ?? [])),
    mentions: new Set(instructions.flatMap(sharedNameIn)),
    queries: false,
    containerOperations: 0,

    mayStop: terminators.some(({ kind }) => kind === "stop") || instructions.some(mayHideStop),
  };
  const unconditional = new Set(blocksOnEveryPath(body).flatMap((block) => block.instructions));
  for (const instruction of instructions) {
    for (const { objects, model, action } of operationsIn(instruction, bound, pointsTo)) {
      const shared = objects.filter((path) => !isPrivate(path));
      if (shared.length === 0) continue;
      if (model) summary.containerOperations++;
      summary.queries ||= !mayInvalidate(action);
      if (!mayInvalidate(action)) continue;
      const isConditional = model !== undefined && action.kind !== "element" && !unconditional.has(instruction);
      summary.changes.push(
        ...shared.map((path) => ({
          node: instruction.node,
          path,
          model,
          isConditional,
          invalidates: !model || mayInvalidateIn(model, action),
        })),
      );
    }
  }
  return summary;
}

/** Those that run exactly once in every call that returns. */
function blocksOnEveryPath(graph: Graph): Block[] {
  const blocks = reachableBlocks(graph);
  const [first, ...others] = blocks.filter(({ terminator }) => terminator.kind === "return");
  const common: Block[] = [];
  for (let block = first; block; block = block.dominator) common.push(block);
  return common.filter((block) => !block.loop && others.every((exit) => dominates(block, exit)));
}

function sharedNameIn(instruction: Instruction): string[] {
  if (instruction.op === "member") return [instruction.node.member.name];
  if (instruction.op !== "variable") return [];
  const { storage, name } = instruction.variable;
  return storage === "field" || storage === "global" ? [name] : [];
}

/** A guard object is given its flag by reference: `ScopedFlag busy(dispatching_)`. */
function writtenBy(instruction: Instruction): readonly Operand[] {
  if (instruction.op === "assign") return [instruction.target];
  if (instruction.op === "step") return [instruction.operand];
  const isGuardObject = instruction.op === "declare" && ["class", "unknown"].includes(instruction.variable.type.kind);
  return isGuardObject || (instruction.op === "call" && instruction.callee.kind === "intrinsic")
    ? instruction.values
    : [];
}

function mayHideStop(instruction: Instruction): boolean {
  return instruction.op === "havoc" || (instruction.op === "call" && instruction.mayBeAssertion);
}

interface Operation {
  objects: readonly AccessPath[];
  model: ContainerModel | undefined;
  action: Action;
}

function operationsIn(instruction: Instruction, bound: BoundFunction, pointsTo: PointsTo): Operation[] {
  const byOperator = (operand: Operand, operator: string): Operation[] => {
    const type = bound.typeOf(operand.node);
    const model = type.kind === "container" ? type.model : undefined;
    const isReplaced = operator === "=" && (model || type.kind === "class");
    const action: Action | undefined = isReplaced
      ? { kind: "assign" }
      : model?.methods[`operator${operator}`]?.at(-1)?.action;
    return action ? [{ objects: pointsTo.of(operand), model, action }] : [];
  };
  switch (instruction.op) {
    case "assign":
      return byOperator(instruction.target, instruction.node.operator);
    case "subscript":
      return byOperator(instruction.object, "[]");
    case "arithmetic":
      return instruction.operator === "<<" ? byOperator(instruction.left, "<<") : [];
    case "rangeStart": {
      const type = bound.typeOf(instruction.range.node);
      return type.kind === "container"
        ? [{ objects: pointsTo.of(instruction.range), model: type.model, action: { kind: "begin" } }]
        : [];
    }
    case "call": {
      const { callee, receiver } = instruction;
      if (callee.kind !== "containerMethod" || !callee.method) return [];
      const objects = pointsTo.objectOf(receiver, callee.arrow);
      return [{ objects, model: callee.container.model, action: callee.method.action }];
    }
    default:
      return [];
  }
}

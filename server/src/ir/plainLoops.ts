/** A loop that touches no position needs one pass, and not one for its first round and one for the others. */
import type { Action } from "../library/model";
import type { BoundFunction, Type, VariableSymbol } from "../semantics/model";
import type { Expression } from "../syntax/tree";
import { ANY_CONTAINER, type Block, type Graph, type Instruction, type PlainLoop } from "./graph";

/** The actions that neither take nor give a position. */
const POSITIONLESS = new Set<Action["kind"]>([
  "size",
  "empty",
  "read",
  "count",
  "contains",
  "insert",
  "clear",
  "reserve",
]);

export function plainLoopAt(head: Block, graph: Graph, bound: BoundFunction): PlainLoop | undefined {
  const { loop } = head;
  if (!loop || loop.kind === "do" || head.latch === undefined || graph.blocks[head.index - 1]?.loop === loop)
    return undefined;
  const counters: VariableSymbol[] = [];
  for (const { instructions } of graph.blocks.slice(head.index, head.latch + 1)) {
    for (const instruction of instructions) {
      if (usesPosition(instruction, graph, bound)) return undefined;
      const target = targetOf(instruction);
      const variable = target?.kind === "name" ? bound.variableOf(target) : undefined;
      if (
        target &&
        ["iterator", "pointer", "container"].includes(bound.typeOf(target).kind) &&
        !isText(bound.typeOf(target))
      )
        return undefined;
      if (variable?.type.kind === "integer" && !variable.isReference && variable.storage !== "field")
        counters.push(variable);
    }
  }
  return { counters };
}

function isText(type: Type): boolean {
  return type.kind === "container" && type.model.shape === "string" && type.model.layout !== "view";
}

function targetOf(instruction: Instruction): Expression | undefined {
  return instruction.op === "step"
    ? instruction.node.operand
    : instruction.op === "assign"
      ? instruction.node.target
      : undefined;
}

function usesPosition(instruction: Instruction, graph: Graph, bound: BoundFunction): boolean {
  if (instruction.op === "subscript") {
    const type = bound.typeOf(instruction.node.object);
    return type.kind !== "pointer" && !(type.kind === "container" && type.model.shape === "map");
  }
  if (instruction.op === "variable")
    return instruction.variable.type.kind === "iterator" || graph.accessed.has(instruction.variable.name);
  if (instruction.op === "member") return graph.accessed.has(instruction.node.member.name);
  if (instruction.op !== "call") return false;
  const { callee } = instruction;
  if (callee.kind !== "containerMethod") return callee.kind === "lambda";
  return graph.accessed.has(ANY_CONTAINER) || !POSITIONLESS.has(callee.method?.action.kind ?? "read");
}

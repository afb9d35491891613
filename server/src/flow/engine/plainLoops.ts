/** A loop that touches no position needs one pass, and not one for its first round and one for the others. */
import type { VariableSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import type { Frame } from "./frame";
import { ANY_CONTAINER, type Block, type Instruction } from "../../ir/graph";

/** What a plain loop assigns. */
export interface PlainLoop {
  counters: VariableSymbol[];
}

const POSITIONLESS = new Set(["size", "empty", "read", "count", "contains", "insert", "clear", "reserve"]);

const known = new WeakMap<Block, PlainLoop | undefined>();

export function plainLoopAt(frame: Frame): PlainLoop | undefined {
  if (!known.has(frame.block)) known.set(frame.block, inspect(frame));
  return known.get(frame.block);
}

function inspect(frame: Frame): PlainLoop | undefined {
  const { block: head, graph, bound } = frame;
  const { loop } = head;
  if (!loop || loop.kind === "do" || head.latch === undefined || graph.blocks[head.index - 1]?.loop === loop)
    return undefined;
  const counters: VariableSymbol[] = [];
  for (const { instructions } of graph.blocks.slice(head.index, head.latch + 1)) {
    for (const instruction of instructions) {
      if (usesPosition(frame, instruction)) return undefined;
      const target = targetOf(instruction);
      const variable = target?.kind === "name" ? bound.variableOf(target) : undefined;
      if (target && ["iterator", "pointer", "container"].includes(bound.typeOf(target).kind) && !isText(frame, target))
        return undefined;
      if (variable?.type.kind === "integer" && !variable.isReference && variable.storage !== "field")
        counters.push(variable);
    }
  }
  return { counters };
}

function isText({ bound }: Frame, node: Expression): boolean {
  const type = bound.typeOf(node);
  return type.kind === "container" && type.model.shape === "string" && type.model.layout !== "view";
}

function targetOf(instruction: Instruction): Expression | undefined {
  return instruction.op === "step"
    ? instruction.node.operand
    : instruction.op === "assign"
      ? instruction.node.target
      : undefined;
}

function usesPosition({ bound, graph }: Frame, instruction: Instruction): boolean {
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

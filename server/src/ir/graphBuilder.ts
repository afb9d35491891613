import type { VariableSymbol } from "../semantics/model";
import type { Expression, Lambda, Loop } from "../syntax/tree";
import {
  type Block,
  type Graph,
  type Instruction,
  type Operand,
  type Operation,
  Slot,
  successorsOf,
  type Terminator,
} from "./graph";

/** Appends to one block at a time, and numbers blocks in the order in which they are opened. */
export class GraphBuilder {
  readonly loops: Loop[] = [];
  readonly lambdas: Lambda[] = [];
  readonly accessed = new Set<string>();
  readonly searched = new Set<string>();
  readonly shared = new Set<string>();
  loop: Loop | undefined;
  inTry = false;
  private readonly blocks: Block[] = [];
  private readonly lastUse = new Map<VariableSymbol, number>();
  private readonly declaredIn = new Map<VariableSymbol, number>();
  private current: Block | undefined;
  private slots: number = Slot.firstFree;

  constructor() {
    this.open(this.newBlock());
  }

  newBlock(): Block {
    return {
      index: -1,
      instructions: [],
      terminator: { kind: "stop" },
      loop: undefined,
      inTry: false,
      isLoopHead: false,
      latch: undefined,
      plainLoop: undefined,
      edgeOf: undefined,
      predecessors: 0,
      dominator: undefined,
    };
  }

  /** Control falls into it from the block before. */
  open(block: Block): Block {
    this.jump(block);
    block.index = this.blocks.push(block) - 1;
    block.loop = this.loop;
    block.inTry = this.inTry;
    return (this.current = block);
  }

  close(terminator: Terminator): void {
    if (this.current) this.current.terminator = terminator;
    this.current = undefined;
  }

  jump(to: Block): void {
    this.close({ kind: "jump", to });
  }

  newSlot(): number {
    return this.slots++;
  }

  emit(operation: Operation, result = -1): void {
    this.append(operation, result);
  }

  private append(operation: Operation, result: number): Instruction {
    const instruction = Object.assign(operation, { result });
    (this.current ?? this.open(this.newBlock())).instructions.push(instruction);
    return instruction;
  }

  value(operation: Operation, node: Expression, slot = this.newSlot()): Operand {
    return { slot, node, definitions: [this.append(operation, slot)] };
  }

  declare(variable: VariableSymbol): void {
    this.declaredIn.set(variable, this.blocks.length - 1);
    this.mention(variable);
  }

  mention(variable: VariableSymbol): void {
    if (this.lastUse.get(variable) !== Infinity)
      this.lastUse.set(variable, this.blocks.length - (this.current ? 1 : 0));
  }

  /** For a variable that a lambda may use at any later time. */
  keepAlive(variable: VariableSymbol): void {
    this.lastUse.set(variable, Infinity);
  }

  finish(): Graph {
    const { blocks, lastUse, loops, lambdas, accessed, searched, shared } = this;
    for (const block of blocks) {
      if (block.index > 0 && block.predecessors === 0) continue;
      for (const next of successorsOf(block)) {
        next.predecessors++;
        if (next.index > block.index) next.dominator = commonDominator(next.dominator ?? block, block);
        // A `goto` to a label that did not parse leads to a block that was never opened.
        else if (next.index >= 0) this.closeLoop(next, block);
      }
    }
    const size = blocks.reduce((sum, { instructions }) => sum + instructions.length, 0);
    return {
      blocks,
      size,
      lastUse,
      loops,
      lambdas,
      accessed,
      searched,
      shared,
      locals: new Set(this.declaredIn.keys()),
    };
  }

  /** What a loop uses and does not declare is needed until its last block. */
  private closeLoop(head: Block, latch: Block): void {
    head.isLoopHead = true;
    head.latch = latch.index;
    for (const [variable, last] of this.lastUse) {
      const isOuter = (this.declaredIn.get(variable) ?? -1) < head.index;
      if (isOuter && last >= head.index && last < latch.index) this.lastUse.set(variable, latch.index);
    }
  }
}

function commonDominator(first: Block, second: Block): Block | undefined {
  let a: Block | undefined = first;
  let b: Block | undefined = second;
  while (a && b && a !== b) {
    if (a.index > b.index) a = a.dominator;
    else b = b.dominator;
  }
  return a && b;
}

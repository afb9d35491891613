/** Runs a graph block by block, in source order. A loop's passes are bounded, which can drop paths and never adds one. */
import { type Block, type Instruction, Slot, type Terminator, dominates } from "../../ir/graph";
import { within } from "../../syntax/text";
import { dropDeadRelations } from "../domain/deadRelations";
import { widen } from "../domain/join";
import type { LoopHead } from "../domain/joinRelations";
import { type Place, SIZE } from "../domain/places";
import type { State } from "../domain/state";
import { SymbolicValue, ZERO, sameTerm } from "../domain/terms";
import { anchorOf, isAdvanced, isHandle, unknownValue } from "../domain/values";
import type { Frame } from "../engine/frame";
import { Level, levelOf, mergePaths, signatureOf } from "../engine/merge";
import { type Outcome, Path } from "../engine/path";
import { MAX_PASSES } from "../limits";
import { leaveFrame } from "../transfer/declarations";
import { type Successor, split, splitSwitch } from "./conditions";
import { executeWithDynamicCalls } from "./dynamicCalls";

interface Head extends LoopHead {
  seen: Map<number, { state: State; isWidened: boolean }>;
  passes: number;
  level: number;
}

export function runFrame(frame: Frame, entry: State): Outcome[] {
  const {
    analysis,
    graph: { blocks },
  } = frame;
  // The states that wait at each block: from those before it, and from the end of its loop.
  const arriving = new Array<State[] | undefined>(blocks.length);
  const returning = new Array<State[] | undefined>(blocks.length);
  const heads = new Map<Block, Head>();
  const results: State[] = [];
  const resultSlot = analysis.places.slot(frame.depth, Slot.result);
  arriving[0] = [entry];

  for (let index = 0; index < blocks.length && !analysis.budget.isExhausted; index++) {
    const entering = arriving[index];
    const again = returning[index];
    if (!entering && !again) continue;
    const block = (frame.block = blocks[index]!);
    const { terminator } = block;
    arriving[index] = returning[index] = undefined;
    let states = arrive(frame, entering ?? []);
    if (block.isLoopHead) states = passHead(frame, heads, states, arrive(frame, again ?? []));
    for (const path of runBlock(frame, states)) {
      if (terminator.kind === "return") {
        const value = leaveFrame(path, terminator.value && path.take(terminator.value), terminator.node);
        if (frame.caller) results.push(path.state.holding(resultSlot, value));
      }
      for (const { to, state } of exitsOf(path, terminator)) {
        if (to.index < 0) continue;
        const waiting = to.index > block.index ? arriving : returning;
        if (!waiting[to.index]?.push(state)) waiting[to.index] = [state];
        index = Math.min(index, to.index - 1);
      }
    }
  }
  // The caller cannot tell on which path a procedure returned, so a size on one of them is no evidence against it.
  const isProcedure = !frame.isOwn && frame.result.type.kind === "void";
  return mergePaths(frame, results, isProcedure ? Level.deaths : levelOf(frame)).map((state) => ({
    state,
    value: state.store.delete(resultSlot) ?? unknownValue(),
  }));
}

function runBlock(frame: Frame, entering: State[]): Path[] {
  const {
    analysis,
    block: { instructions },
  } = frame;
  let paths = entering.map((state) => new Path(frame, state));
  for (let i = 0; i < instructions.length; i++) {
    analysis.budget.spend(paths.length);
    if (frame.isOwn) analysis.budget.ownSteps += paths.length;
    paths = runInstruction(frame, paths, instructions[i]!);
  }
  return paths;
}

/** Gives the same list unless a callee has been entered. */
function runInstruction(frame: Frame, paths: Path[], instruction: Instruction): Path[] {
  const slot = instruction.result < 0 ? undefined : frame.analysis.places.slot(frame.depth, instruction.result);
  let onward: State[] | undefined;
  let hasSplit = false;
  for (let i = 0; i < paths.length; i++) {
    const path = paths[i]!;
    const result = executeWithDynamicCalls(path, instruction);
    if (Array.isArray(result)) {
      hasSplit ||= result.length > 1;
      onward ??= paths.slice(0, i).map(({ state }) => state);
      for (const { state, value } of result) onward.push(slot ? state.holding(slot, value) : state);
    } else {
      if (result && slot) path.state.store.set(slot, result);
      onward?.push(path.state);
    }
  }
  return onward ? (hasSplit ? mergePaths(frame, onward) : onward).map((state) => new Path(frame, state)) : paths;
}

function exitsOf(path: Path, terminator: Terminator): Successor[] {
  switch (terminator.kind) {
    case "jump":
      return [{ to: terminator.to, state: path.state }];
    case "branch":
      return split(path, terminator);
    case "switch":
      return splitSwitch(path, terminator);
    case "choice":
      return terminator.targets.map((to) => ({ to, state: path.state.fork() }));
    case "return":
    case "stop":
      return [];
  }
}

function arrive(frame: Frame, arriving: State[]): State[] {
  const { block, depth } = frame;
  if (!block.edgeOf && block.predecessors < 2) return arriving;
  const states = block.edgeOf?.isBody
    ? arriving.filter(({ finishedLoop }) => finishedLoop !== block.edgeOf?.loop)
    : arriving;
  for (const state of block.edgeOf ? states : []) {
    state.finishedLoop = undefined;
    // To break out of the first pass is as good as to make none.
    const leavesAtOnce =
      block.edgeOf?.isBody === false &&
      state.enteredLoop === block.edgeOf.loop &&
      state.guards.some(({ inLoop, block: body }) => inLoop && body.loop === state.enteredLoop);
    if (leavesAtOnce && state.enteredLoop?.kind !== "do") state.skippedLoopAt = frame.analysis.now();
    if (!state.pendingSkip || state.pendingSkip.loop !== block.edgeOf?.loop) continue;
    if (block.edgeOf.isBody) frame.analysis.recorder.addSkip(state.pendingSkip);
    state.pendingSkip = undefined;
  }
  if (block.predecessors < 2 && block.edgeOf?.isBody !== false) return states;
  for (const state of states) {
    state.guards = state.guards.filter(
      (guard) => guard.depth < depth || (dominates(guard.block, block) && !(guard.block === block && block.isLoopHead)),
    );
    dropUnused(frame, state);
    dropDeadRelations(state);
  }
  // A merge costs about as much as an instruction for each few places that it looks at.
  for (const { store, relations } of states.slice(1))
    frame.analysis.budget.spend(2 + (store.entries.length >> 2) + (relations.edges.length >> 1));
  return mergePaths(frame, states);
}

/** Locals that nothing will read would only keep paths apart. */
function dropUnused({ graph, block, analysis }: Frame, { store }: State): void {
  const isUnused = ({ root }: Place): boolean =>
    root.variable !== undefined &&
    (graph.lastUse.get(root.variable) ?? Infinity) < block.index &&
    analysis.places.isAmong(root, graph.locals) &&
    !analysis.places.escaped.has(root);
  if (!store.entries.some(({ place }) => isUnused(place))) return;
  const needed = store.entries.map(({ value }) => isHandle(value) && anchorOf(value)?.root);
  store.deleteWhere((place) => isUnused(place) && !needed.includes(place.root));
}

/** Gives the states for a loop's next pass. States from the back edge are widened once for each signature. */
function passHead(frame: Frame, heads: Map<Block, Head>, entering: State[], again: State[]): State[] {
  const { block } = frame;
  let head = heads.get(block);
  if (!head || again.length === 0)
    heads.set(
      block,
      (head = {
        seen: new Map(),
        passes: 0,
        level: levelOf(frame),
        watermark: new SymbolicValue().id,
        enteredAt: frame.analysis.now(),
      }),
    );
  if (++head.passes > MAX_PASSES) return entering;
  const plain = block.plainLoop;
  const states: State[] = [];
  for (const state of [...entering, ...again]) {
    for (const { place, value } of state.store.entries) {
      const isRetested = isAdvanced(value) && block.loop && within(value.advanced.erase.node, block.loop);
      if (isRetested) state.store.set(place, { ...value, advanced: undefined });
    }
    const isEntering = entering.includes(state);
    if (isEntering)
      for (const counter of plain?.counters ?? [])
        state.store.set(frame.analysis.places.variable(counter), unknownValue());
    const signature = signatureOf(frame, state, head.level);
    const seen = isEntering ? undefined : head.seen.get(signature);
    if (seen?.isWidened && !changesConstant(seen.state, state)) continue;
    const next = seen ? widen(seen.state, state, frame.analysis.imprecision, head) : state;
    next.enteredLoop = isEntering ? block.loop : undefined;
    // What has died in one pass may be used in the next.
    const isDone = plain && !isEntering && !next.handles().some(({ value }) => value.death);
    next.finishedLoop = isDone ? block.loop : undefined;
    head.seen.set(signature, { state: next, isWidened: seen !== undefined });
    states.push(next.fork());
  }
  return states;
}

/** Whether a constant at the loop head has changed. If so, the state must be widened again. */
function changesConstant(seen: State, again: State): boolean {
  for (const { place, value } of seen.store.entries) {
    const isCounted = place.type?.kind === "integer" || place.label === SIZE;
    if (!isCounted || value.kind !== "scalar" || value.term.symbolic !== ZERO) continue;
    if (again.store.has(place) && !sameTerm(again.scalarAt(place).term, value.term)) return true;
  }
  return false;
}

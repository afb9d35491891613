/** Runs a graph block by block, in source order. To stop a loop early only leaves paths out, and invents none. */
import { within } from "../syntax/text";
import { split, splitSwitch } from "./conditions";
import { leaveFrame } from "./declarations";
import { execute } from "./execute";
import type { Frame } from "./frame";
import { type Block, dominates } from "./graph";
import { type LoopHead, widen } from "./join";
import { levelOf, mergePaths, signatureOf } from "./merge";
import { type Outcome, Path } from "./path";
import { type Place, SIZE } from "./places";
import { plainLoopAt } from "./plainLoops";
import type { State } from "./state";
import { Unknown, ZERO, sameTerm } from "./terms";
import { isHandle, unknownValue } from "./values";

/** The first pass, one for all the others, and two for what only then comes to light. */
const MAX_PASSES = 4;

interface Head extends LoopHead {
  seen: Map<number, { state: State; isWidened: boolean }>;
  passes: number;
  level: number;
}

export function runFrame(frame: Frame, entry: State): Outcome[] {
  const { analysis, graph } = frame;
  const arriving = new Map<Block, State[]>();
  const returning = new Map<Block, State[]>();
  const heads = new Map<Block, Head>();
  const results: State[] = [];
  const resultSlot = new Path(frame, entry).slot(-3);
  arriving.set(frame.block, [entry]);

  for (let index = 0; index < graph.blocks.length && analysis.budget > 0;) {
    const block = graph.blocks[index++];
    if (!block || (!arriving.has(block) && !returning.has(block))) continue;
    frame.block = block;
    let states = arrive(frame, arriving.get(block) ?? []);
    if (block.isLoopHead) states = passHead(frame, heads, states, arrive(frame, returning.get(block) ?? []));
    arriving.delete(block);
    returning.delete(block);
    for (const state of runBlock(frame, states)) {
      const path = new Path(frame, state);
      const { terminator } = block;
      if (terminator.kind === "return") {
        const value = leaveFrame(path, terminator.value && path.take(terminator.value), terminator.node);
        if (frame.caller) results.push(state.holding(resultSlot, value));
      }
      for (const [next, onward] of exitsOf(path, block)) {
        const waiting = next.index > block.index ? arriving : returning;
        if (next.index < 0) continue;
        if (!waiting.get(next)?.push(onward)) waiting.set(next, [onward]);
        index = Math.min(index, next.index);
      }
    }
  }
  return mergePaths(frame, results).map((state) => {
    const value = state.store.get(resultSlot) ?? unknownValue();
    state.store.delete(resultSlot);
    return { state, value };
  });
}

function runBlock(frame: Frame, entering: State[]): State[] {
  let paths = entering.map((state) => new Path(frame, state));
  for (const instruction of frame.block.instructions) {
    frame.analysis.budget -= paths.length;
    if (frame.isOwn) frame.analysis.spentOnOwn += paths.length;
    let hasSplit = false;
    const next: Path[] = [];
    for (const path of paths) {
      const result = execute(path, instruction);
      if (Array.isArray(result)) {
        hasSplit ||= result.length > 1;
        for (const { state, value } of result)
          next.push(
            new Path(frame, instruction.result < 0 ? state : state.holding(path.slot(instruction.result), value)),
          );
      } else {
        if (result && instruction.result >= 0) path.state.store.set(path.slot(instruction.result), result);
        next.push(path);
      }
    }
    paths = hasSplit
      ? mergePaths(
          frame,
          next.map(({ state }) => state),
        ).map((state) => new Path(frame, state))
      : next;
  }
  return paths.map(({ state }) => state);
}

function exitsOf(path: Path, { terminator }: Block): [Block, State][] {
  switch (terminator.kind) {
    case "jump":
      return [[terminator.to, path.state]];
    case "branch":
      return split(path, terminator);
    case "switch":
      return splitSwitch(path, terminator);
    case "choice":
      return terminator.targets.map((target) => [target, path.state.fork()]);
    case "return":
    case "stop":
      return [];
  }
}

function arrive(frame: Frame, arriving: State[]): State[] {
  const { block, depth } = frame;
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
  }
  // A merge costs about as much as an instruction for each few places that it looks at.
  for (const { store, relations } of states.slice(1))
    frame.analysis.budget -= 2 + (store.size >> 2) + (relations.edges.length >> 1);
  return mergePaths(frame, states);
}

/** Locals that nothing will read would only keep paths apart. */
function dropUnused({ graph, block, analysis }: Frame, { store }: State): void {
  let needed: Set<Place | undefined> | undefined;
  for (const place of store.keys()) {
    const { variable } = place.root;
    if (
      !variable ||
      (graph.lastUse.get(variable) ?? Infinity) >= block.index ||
      !analysis.places.isAmong(place.root, graph.locals)
    )
      continue;
    needed ??= new Set([...store.values()].filter(isHandle).map((handle) => (handle.container ?? handle.target)?.root));
    if (!needed.has(place.root) && !analysis.escaped.has(place.root)) store.delete(place);
  }
}

/** The first pass runs on the states as they come. Each kind of state that comes round is widened once. */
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
        watermark: new Unknown().id,
        enteredAt: frame.analysis.now(),
      }),
    );
  if (++head.passes > MAX_PASSES) return entering;
  const plain = plainLoopAt(frame);
  const states: State[] = [];
  for (const state of [...entering, ...again]) {
    for (const [place, value] of state.store) {
      const isRetested =
        value.kind !== "closure" && value.advanced && block.loop && within(value.advanced.erase.node, block.loop);
      if (isRetested) state.store.set(place, { ...value, advanced: undefined });
    }
    const isEntering = entering.includes(state);
    if (isEntering)
      for (const counter of plain?.counters ?? [])
        state.store.set(frame.analysis.places.variable(counter), unknownValue());
    const signature = signatureOf(frame, state, head.level);
    const seen = isEntering ? undefined : head.seen.get(signature);
    if (seen?.isWidened && !changesConstant(seen.state, state)) continue;
    const next = seen ? widen(seen.state, state, head) : state;
    next.enteredLoop = isEntering ? block.loop : undefined;
    // What has died in one pass may be used in the next.
    const isDone = plain && !isEntering && !next.handles().some(([, { death }]) => death);
    next.finishedLoop = isDone ? block.loop : undefined;
    head.seen.set(signature, { state: next, isWidened: seen !== undefined });
    states.push(next.fork());
  }
  return states;
}

/** What only a later pass changes would otherwise be taken for fixed. */
function changesConstant(seen: State, again: State): boolean {
  for (const [place, value] of seen.store) {
    const isCounted = place.type?.kind === "integer" || place.label === SIZE;
    if (!isCounted || value.kind !== "scalar" || value.term.unknown !== ZERO) continue;
    if (again.store.has(place) && !sameTerm(again.scalarAt(place).term, value.term)) return true;
  }
  return false;
}

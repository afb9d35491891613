/**
 * Calls whose body is one of several, or that no name shows: overrides, stored callables, constructors, destructors and
 * operators. Each body that may kill a handle is tried on a path of its own, which goes on only if a handle dies.
 */
import { type CallSite, callsParameter } from "../../effects/accessPaths";
import { type CallTarget, plausibilityOf } from "../../effects/targets";
import type { Instruction, Operand } from "../../ir/graph";
import type { BoundFunction } from "../../semantics/model";
import { classOfThis, derivesFrom } from "../../semantics/types/types";
import type { Container, Place } from "../domain/places";
import { weakerOf } from "../domain/state";
import { freshTerm } from "../domain/terms";
import { type Value, isHandle, placeOf, unknownValue } from "../domain/values";
import type { Frame } from "../engine/frame";
import { type Argument, type Outcome, Path } from "../engine/path";
import { MAX_TARGETS_TRIED } from "../limits";
import { placeAt } from "../transfer/aliasing";
import { type Activation, chainAt, enter, fatalOutcomes, hasRoomForChain } from "./enter";
import { execute } from "./execute";
import { callbackAt } from "./storedCallables";
import { killingTargets, watchedContainers } from "./watched";

const MAY_CALL = new Set<Instruction["op"]>([
  "call",
  "declare",
  "initializeField",
  "initializeBase",
  "endScope",
  "assign",
  "arithmetic",
  "opaque",
]);

/** The instruction's own result, after the paths on which code that it may run has killed a handle. */
export function executeWithDynamicCalls(path: Path, instruction: Instruction): Value | Outcome[] | void {
  const containers = MAY_CALL.has(instruction.op) && hasRoomForChain(path) ? watchedContainers(path, false) : [];
  const sites = containers.length > 0 ? path.analysis.effects.callsAt(path.frame.bound, instruction) : [];
  const fatal = sites.flatMap((site) => {
    const isNamed = site.dispatch.kind === "static" && instruction.op === "call";
    // What all the callers pass for a parameter says nothing of the one that this frame has.
    const hasOneCaller = !path.frame.isOwn && path.frame.via !== "callback";
    return isNamed || (hasOneCaller && callsParameter(site)) ? [] : tryTargets(path, instruction, site, containers);
  });
  const result = execute(path, instruction);
  return fatal.length === 0 ? result : [...outcomesOf(path, result), ...fatal];
}

function outcomesOf({ state }: Path, result: Value | Outcome[] | void): Outcome[] {
  return Array.isArray(result) ? result : [{ state, value: result ?? unknownValue() }];
}

function tryTargets(
  caller: Path,
  instruction: Instruction,
  site: CallSite,
  containers: readonly Container[],
): Outcome[] {
  const { frame, analysis } = caller;
  const { dispatch } = site;
  const path = new Path(frame, caller.state.fork());
  const isWholeInstruction = dispatch.kind === "virtual" || dispatch.kind === "stored";
  const args = site.operands.map((operand) => (isWholeInstruction ? path.take(operand) : path.peek(operand)));
  const object = objectAt(path, instruction, site);
  // The callable itself, or the key of the owner that is erased, tells which element the call is about.
  const operands =
    instruction.op !== "call" ? [] : dispatch.kind === "stored" ? [instruction.receiver] : instruction.values;
  const about = operands.flatMap((operand) => (operand ? [caller.peek(operand)] : []));
  if (isWholeInstruction && instruction.op === "call" && instruction.receiver) path.take(instruction.receiver);

  const outcomes = killingTargets(path, site, containers, { object, args })
    .flatMap((target) => {
      if (!fitsObject(frame, object, target.bound)) return [];
      const plausibility = plausibilityOf(analysis.effects.reader, site, target.bound);
      return plausibility === "excluded" ? [] : [{ target, isShown: plausibility === "shown" }];
    })
    .toSorted((a, b) => Number(b.isShown) - Number(a.isShown))
    .slice(0, MAX_TARGETS_TRIED)
    .flatMap(({ target, isShown }) => {
      if (!hasRoomForChain(path)) return [];
      const trial = new Path(frame, path.state.fork());
      const activation =
        dispatch.kind === "stored"
          ? callbackAt(trial, site, target, args)
          : memberAt(trial, site, target, object, args);
      // An owner that is erased or replaced may hold nothing.
      const mayNotRun = dispatch.kind === "destructor" && (instruction.op === "call" || instruction.op === "assign");
      trial.state.speculation = weakerOf(trial.state.speculation, isShown && !mayNotRun ? "nothing" : "target");
      return fatalOutcomes(
        path,
        (activation && enter(trial, { ...activation, allowance: target.allowance, about })) ?? [],
      );
    });
  if (isWholeInstruction) return outcomes;
  return outcomes.flatMap(({ state }) => {
    const after = new Path(frame, state);
    return outcomesOf(after, execute(after, instruction));
  });
}

/** An object on which a `Player`'s method is running is no `Monster`. */
function fitsObject(frame: Frame | undefined, object: Place | undefined, target: BoundFunction): boolean {
  if (!frame) return true;
  const [running, wanted] = frame.self === object ? [classOfThis(frame.bound), classOfThis(target)] : [];
  const isRelated = !running || !wanted || derivesFrom(running, wanted) || derivesFrom(wanted, running);
  return isRelated && fitsObject(frame.caller?.frame, object, target);
}

/** The `this` of the call, where the path has it. */
function objectAt(
  path: Path,
  instruction: Instruction,
  { dispatch, receiver: [receiver] }: CallSite,
): Place | undefined {
  const named = (operand: Operand | undefined, arrow: boolean): Place | undefined => {
    const value = operand && path.peek(operand).value;
    const held = value && arrow ? path.load(value) : value;
    if (isHandle(held)) return held.death ? undefined : held.target;
    return arrow && held?.kind === "scalar" ? path.analysis.places.pointee(held.term, placeOf(value)) : undefined;
  };
  switch (instruction.op) {
    case "call": {
      const { callee } = instruction;
      if (dispatch.kind === "virtual" && callee.kind === "function")
        return instruction.receiver ? named(instruction.receiver, callee.arrow) : path.frame.self;
      return callee.kind === "wrapperMethod" ? named(instruction.receiver, true) : undefined;
    }
    case "assign":
      return named(instruction.target, dispatch.kind === "destructor");
    case "initializeBase":
      return path.frame.self;
    case "arithmetic":
      return named(instruction.left, false);
    case "opaque":
      return dispatch.kind === "destructor" ? named(instruction.values[0], true) : undefined;
    default:
      return dispatch.kind === "destructor" && receiver
        ? placeAt(path, path.frame.bound, path.frame.self, receiver)
        : undefined;
  }
}

function memberAt(
  path: Path,
  { node, dispatch }: CallSite,
  { bound }: CallTarget,
  object: Place | undefined,
  args: readonly Argument[],
): Activation {
  const via = dispatch.kind === "virtual" ? "override" : dispatch.kind === "destructor" ? "destructor" : "direct";
  return {
    site: node,
    bound,
    self: object ?? path.analysis.places.pointee(freshTerm(), undefined),
    args,
    via,
    chain: chainAt(path),
  };
}

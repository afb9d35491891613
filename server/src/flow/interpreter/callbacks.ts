/** The lambdas that are given to an algorithm. */
import { Slot } from "../../ir/graph";
import type { Algorithm } from "../../library/model";
import type { Call } from "../../syntax/tree";
import { plus } from "../domain/terms";
import { type Closure, isHandle } from "../domain/values";
import { type Argument, Path } from "../engine/path";
import { noteUse } from "../evidence/uses";
import type { ElementRange } from "../library/algorithms";
import { cursorAt, elementUnder } from "../transfer/cursors";
import { havoc, placesReachedBy } from "../transfer/havoc";
import { callLambda } from "./calls";

/** Runs the callback once, as the body of a loop, for the facts that it gives. It may run any number of times. */
export function runCallback(
  path: Path,
  call: Call,
  algorithm: Algorithm,
  closure: Closure,
  argument: Argument,
  range: ElementRange | undefined,
): void {
  const { analysis, frame } = path;
  const reached = placesReachedBy(path, closure);
  if (range && argument.node.kind !== "opaque" && reached.some((place) => range.container.isWithin(place))) {
    const trial = new Path(frame, path.state.fork());
    const position = trial.state.between(range.low, plus(range.high, -1));
    const cursor = cursorAt(trial, range.container, position, range.node, "begin");
    const hidden = trial.slot(Slot.hiddenCursor);
    trial.state.store.set(hidden, cursor);
    const element = { value: elementUnder(trial, cursor, range.node), node: closure.lambda };
    const isInPlace = frame.isOwn && argument.node === closure.lambda;
    const outcomes = callLambda(
      trial,
      call,
      closure.lambda,
      closure.lambda.parameters.length === 1 ? [element] : [],
      isInPlace,
    );
    if (outcomes && isInPlace) analysis.inlinedLambdas.add(closure.lambda);
    for (const { state, value } of outcomes ?? []) {
      const held = state.read(hidden);
      const stops =
        ["found", "presence"].includes(algorithm.result) && value.kind === "scalar" && value.term.offset === 1;
      if (isHandle(held) && held.death && !stops)
        noteUse(new Path(frame, state), held, { node: range.node, operation: call, use: "step", hiddenIn: call });
    }
  }
  // A predicate or a comparison is there to read.
  if (
    algorithm.result === "unknown" ||
    algorithm.result === "output" ||
    algorithm.result === "newEnd" ||
    algorithm.result === "void"
  ) {
    for (const place of reached)
      if (!range?.container.isWithin(place) || algorithm.result === "unknown") havoc(path, place, call);
  }
}

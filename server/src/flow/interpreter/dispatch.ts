/** Sends a call to what knows its callee. */
import type { CallOperation, Instruction } from "../../ir/graph";
import type { Place } from "../domain/places";
import { type Value, placeOf, unknownValue } from "../domain/values";
import { type Outcome, Path } from "../engine/path";
import { callAlgorithm } from "../library/algorithms";
import { ContainerCall } from "../library/containerCall";
import { callContainer } from "../library/containerCalls";
import { callIntrinsic, callWrapper } from "../library/intrinsics";
import { constructed, objectOf } from "../transfer/operators";
import { passToUnseen } from "../transfer/passing";
import { noteSize } from "../transfer/sizedClasses";
import { runCallback } from "./callbacks";
import { callFunction, callLambda } from "./calls";
import { callUnseen } from "./unseenCalls";

export function runCall(path: Path, operation: CallOperation & Instruction): Value | Outcome[] {
  return isSizeCall(operation) ? sizeCall(path, operation) : call(path, operation);
}

function call(path: Path, operation: CallOperation & Instruction): Value | Outcome[] {
  const { node, callee } = operation;
  const receiver = operation.receiver && path.take(operation.receiver);
  const values = operation.values.map((operand) => path.take(operand));
  const object = (arrow: boolean): Place =>
    receiver
      ? path.placeFor({ node: receiver.node, value: objectOf(path, receiver, arrow, node.callee) })
      : path.frame.self;
  const unseen = (on: Place | undefined): Value =>
    callUnseen(path, { node, symbol: undefined, object: on, args: values, call: operation });
  switch (callee.kind) {
    case "containerMethod": {
      const container = path.asContainer(object(callee.arrow), callee.container, receiver?.node, callee.arrow);
      const { name, method } = callee;
      if (!method) return unseen(callee.container.isConst ? undefined : container);
      return callContainer(
        new ContainerCall(path, node, receiver?.node ?? node, container, callee.container, name, method, values),
      );
    }
    case "algorithm":
      return callAlgorithm(path, operation, callee.algorithm, values, (closure, callback, range) =>
        runCallback(path, node, callee.algorithm, closure, callback, range),
      );
    case "intrinsic":
      return callIntrinsic(path, node, callee.intrinsic, values);
    case "wrapperMethod":
      return receiver ? callWrapper(path, node, callee.name, receiver, values) : unknownValue();
    case "function":
      return callFunction(path, {
        instruction: operation,
        node,
        symbol: callee.symbol,
        object: callee.symbol.isMethod ? object(callee.arrow) : undefined,
        args: values,
        call: operation,
      });
    case "construct":
      return constructed(path, node, values, false);
    case "lambda":
    case "macro":
    case "unknown": {
      const outcomes =
        callee.kind === "lambda"
          ? callLambda(path, node, callee.lambda, values, receiver?.node === callee.lambda && path.frame.isOwn)
          : undefined;
      if (outcomes && receiver?.node.kind === "lambda") path.analysis.inlinedLambdas.add(receiver.node);
      if (outcomes) return outcomes;
      if (node.callee.kind === "member") return unseen(object(node.callee.arrow));
      if (receiver) passToUnseen(path, receiver, node, false);
      return unseen(callee.kind === "unknown" && (callee.mayUseThis || receiver) ? path.frame.self : undefined);
    }
  }
}

function isSizeCall({ node: { callee }, values, callee: { kind } }: CallOperation): boolean {
  return (
    (kind === "function" || kind === "unknown") &&
    values.length === 0 &&
    callee.kind === "member" &&
    !callee.arrow &&
    callee.member.name === "size"
  );
}

function sizeCall(path: Path, operation: CallOperation & Instruction): Outcome[] {
  const { receiver } = operation;
  const object = receiver && placeOf(path.state.store.get(path.slot(receiver.slot)));
  const result = call(path, operation);
  const outcomes = Array.isArray(result) ? result : [{ state: path.state, value: result }];
  for (const { state, value } of outcomes)
    if (object) noteSize(new Path(path.frame, state), object, receiver.node, value);
  return outcomes;
}

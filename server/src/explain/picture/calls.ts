/** What a call gives on the example. */
import type { Action } from "../../library/model";
import type { Callee } from "../../semantics/model";
import type { Call, Expression, Node } from "../../syntax/tree";
import { exchange } from "./changes";
import { integer, signedValue } from "./integers";
import type { Script } from "./script";
import { type ExampleHandle, isHandle, type Stage, type ExampleValue } from "./stage";

/** What a call needs of the evaluator. */
interface CallEvaluator {
  evaluate(expression: Expression): ExampleValue;
  assign(target: Expression, value: ExampleValue, node: Node): void;
  step(value: ExampleValue, by: number, node: Node): ExampleValue;
  dereference(handle: ExampleHandle, node: Node): ExampleValue;
  element(position: number, node: Node, operand: Node | undefined): ExampleValue;
  indexed(index: ExampleValue, node: Node, operand: Node | undefined): ExampleValue;
  change(node: Node, values: ExampleValue[]): ExampleValue;
  forgetMoved(node: Node): void;
}

export class Calls {
  constructor(
    private readonly script: Script,
    private readonly stage: Stage,
    private readonly evaluator: CallEvaluator,
  ) {}

  valueOf(node: Call): ExampleValue {
    const callee = this.script.facts.function.calleeOf(node);
    if (callee.kind === "macro") return undefined;
    const object = node.callee.kind === "member" ? this.evaluator.evaluate(node.callee.object) : undefined;
    const ofElement =
      node.callee.kind === "member" && node.callee.arrow && isHandle(object)
        ? this.evaluator.dereference(object, node.callee)
        : object;
    const operands = callee.kind === "containerMethod" ? callee.arguments : node.arguments;
    const values = operands.map((argument) => this.evaluator.evaluate(argument));
    const [first, second] = values;
    if (this.script.changeAt(node)) return this.evaluator.change(node, values);
    switch (callee.kind) {
      case "containerMethod":
        if (!this.script.isSubject(callee.receiver)) break;
        return callee.method && this.method(callee.method.action, node, values, operands[0]);
      case "wrapperMethod":
        if (object?.kind !== "iterator") break;
        return callee.name === "base" ? { ...object, reverse: false } : this.evaluator.dereference(object, node);
      case "intrinsic":
        return this.intrinsic(callee, node, first, second);
      case "algorithm": {
        const searches =
          callee.algorithm.result === "found" ||
          callee.algorithm.result === "bound" ||
          callee.algorithm.result === "extreme";
        if (!searches || first?.kind !== "iterator" || second?.kind !== "iterator" || first.reverse) break;
        return this.stage.iteratorAt(Math.min(this.stage.positionOf(first) + 1, this.stage.positionOf(second)));
      }
      case "construct": {
        const type = this.script.facts.function.typeOf(node);
        if (type.kind === "iterator" && first?.kind === "iterator") return { ...first, reverse: type.reverse };
        return first?.kind === "integer" && type.kind === "integer"
          ? integer(signedValue(first), type.unsigned, first.sized)
          : undefined;
      }
      default:
        this.evaluator.forgetMoved(node);
    }
    return ofElement?.kind === "element" || ofElement?.kind === "copy"
      ? { kind: "copy", cell: ofElement.cell }
      : undefined;
  }

  private intrinsic(
    { intrinsic }: Extract<Callee, { kind: "intrinsic" }>,
    node: Call,
    first: ExampleValue,
    second: ExampleValue,
  ): ExampleValue {
    const count = node.arguments.length < 2 ? 1 : second?.kind === "integer" ? signedValue(second) : undefined;
    switch (intrinsic) {
      case "next":
      case "prev":
        return count === undefined
          ? undefined
          : this.evaluator.step(first, intrinsic === "next" ? count : -count, node);
      case "advance":
        if (node.arguments[0])
          this.evaluator.assign(
            node.arguments[0],
            count === undefined ? undefined : this.evaluator.step(first, count, node),
            node,
          );
        return undefined;
      case "distance":
        if (first?.kind !== "iterator" || second?.kind !== "iterator") return undefined;
        return integer(Math.abs(this.stage.positionOf(second) - this.stage.positionOf(first)), false, true);
      case "makeReverse":
        return first?.kind === "iterator" ? { ...first, reverse: true } : undefined;
      case "swap":
        if (
          first?.kind === "element" &&
          second?.kind === "element" &&
          node.arguments.every(({ kind }) => kind !== "member")
        )
          exchange(this.stage, node, first.cell, second.cell, false);
        this.evaluator.forgetMoved(node);
        return undefined;
      case "move":
      case "identity":
        return first;
      default:
        this.evaluator.forgetMoved(node);
        return undefined;
    }
  }

  private method(action: Action, node: Call, [first]: ExampleValue[], operand: Expression | undefined): ExampleValue {
    const { stage } = this;
    const { size } = stage.memory;
    switch (action.kind) {
      case "begin":
      case "rend":
        return stage.iteratorAt(0, action.kind === "rend");
      case "end":
      case "rbegin":
        return stage.iteratorAt(size, action.kind === "rbegin");
      case "size":
        return integer(size, !stage.container.model.signedSize, true);
      case "empty":
        return { kind: "bool", value: size === 0 };
      case "front":
      case "back":
        return this.evaluator.element(action.kind === "front" ? 0 : Math.max(0, size - 1), node, undefined);
      case "element":
        return this.evaluator.indexed(first, node, operand);
      case "find":
      case "bound":
        return stage.iteratorAt(
          action.kind === "bound" && action.isUpper ? Math.max(Math.min(1, size), size - 1) : Math.min(1, size),
        );
      default:
        return undefined;
    }
  }
}

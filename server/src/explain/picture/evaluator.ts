/** Evaluates expressions on the example. What does not concern the pictured container is unknown, and harmless. */
import type { Change } from "../../flow/facts";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import type { Assignment, Binary, Condition, Conditional, Expression, Node, Variable } from "../../syntax/tree";
import { prose } from "../text/prose";
import { quote } from "../text/source";
import type { Cell } from "../story";
import { Calls } from "./calls";
import { actOut, exchange, OutOfRange, packKeepers, positionIn } from "./changes";
import { calculate, integer, signedValue, WRAP } from "./integers";
import type { Script } from "./script";
import { Halt, isHandle, type ExampleHandle, type Name, type Stage, type ExampleValue } from "./stage";
import type { Trouble } from "./trouble";

/** Deeper expressions are not worth drawing, and must not overflow the stack. */
const DEEPEST = 200;

export interface Director {
  /** The value to assume for a `?:` whose condition is unknown. */
  prefers(fork: Conditional): boolean;
  /** A variable has been given a new value by `node`. */
  moved(name: Name, node: Node, from: ExampleValue): void;
  /** The loop's own position. */
  cursor(): number | undefined;
}

export class Evaluator {
  /** Whether the last `test` had to assume an outcome. */
  supposed = false;
  private lastRead: Cell | undefined;
  private depth = 0;
  private readonly bound: BoundFunction;
  private readonly calls: Calls;

  constructor(
    private readonly script: Script,
    private readonly stage: Stage,
    private readonly trouble: Trouble,
    private readonly director: Director,
  ) {
    this.bound = script.facts.function;
    this.calls = new Calls(script, stage, this);
  }

  /** A condition's value, which is `wanted` as far as the example leaves that open. */
  test(condition: Condition, wanted: boolean): boolean {
    if (condition.kind === "variable") {
      this.declare(condition);
    } else if (condition.kind === "unary" && condition.operator === "!") {
      return !this.test(condition.operand, !wanted);
    } else if (condition.kind === "binary" && (condition.operator === "&&" || condition.operator === "||")) {
      const decisive = condition.operator === "||";
      return this.nested(() =>
        this.test(condition.left, wanted) === decisive ? decisive : this.test(condition.right, wanted),
      );
    } else {
      const value = this.evaluate(condition);
      if (value?.kind === "bool" || value?.kind === "integer") return Boolean(value.value);
    }
    this.supposed = true;
    return wanted;
  }

  declare(variable: Variable): void {
    this.lastRead = undefined;
    const values = variable.initializer?.arguments.map((argument) => this.evaluate(argument)) ?? [];
    const initial = variable.initializer?.arguments[0];
    const names = variable.bindings ?? (variable.name ? [variable] : []);
    for (const name of names.map((node) => this.bound.declared(node))) {
      const value = values.length === 1 ? values[0] : undefined;
      const refers = name.isReference || (variable.bindings !== undefined && variable.type.kind === "referenceType");
      const reverse = name.type.kind === "iterator" && name.type.reverse && value?.kind === "iterator";
      // A view of the container, or a handle into one of its elements.
      const borrowed =
        !isHandle(value) && initial && this.script.borrows(name)
          ? (this.lastRead ?? this.stage.memory.live[0])
          : undefined;
      const cell = refers && value?.kind === "element" ? value.cell : borrowed;
      this.store(
        name,
        cell ? { kind: "reference", cell, reverse: false } : reverse ? { ...value, reverse } : value,
        variable,
      );
    }
  }

  /** Reads a variable. Reading a dead handle ends the run. */
  use(name: Name, node: Node): ExampleValue {
    const value = this.stage.values.get(name);
    if (isHandle(value) && value.death) this.trouble.deadHandle(name, value, node);
    return value;
  }

  dereference(handle: ExampleHandle, node: Node): ExampleValue {
    if (handle.kind === "reference") return { kind: "element", cell: handle.cell };
    return this.element(this.stage.positionOf(handle) - (handle.reverse ? 1 : 0), node, undefined);
  }

  step(value: ExampleValue, by: number, node: Node): ExampleValue {
    if (value?.kind === "integer") return integer(value.value + by, value.unsigned, value.sized);
    if (value?.kind !== "iterator") return undefined;
    const position = this.stage.positionOf(value) + (value.reverse ? -by : by);
    if (position < 0 || position > this.stage.memory.size)
      this.trouble.outside(position - (value.reverse ? 1 : 0), node, "step", undefined);
    return this.stage.iteratorAt(position, value.reverse);
  }

  evaluate(expression: Expression): ExampleValue {
    return this.nested(() => this.valueOf(expression));
  }

  private nested<T>(work: () => T): T {
    if (this.depth >= DEEPEST) throw new Halt();
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
    }
  }

  private valueOf(node: Expression): ExampleValue {
    switch (node.kind) {
      case "literal":
        if (node.value === undefined) return undefined;
        return node.type === "bool" ? { kind: "bool", value: node.value !== 0 } : integer(node.value, false, false);
      case "name":
        return this.variable(node);
      case "member": {
        if (node.object.kind === "this") return this.variable(node);
        const object = this.evaluate(node.object);
        if (node.arrow && isHandle(object)) return this.dereference(object, node);
        return node.arrow && object?.kind === "element" ? { ...object, kind: "copy" } : partOf(object);
      }
      case "subscript": {
        const [object, index] = [this.evaluate(node.object), this.evaluate(node.index)];
        if (this.script.isSubject(node.object))
          return this.change(node, [index]) ?? this.indexed(index, node, node.index);
        return partOf(object);
      }
      case "unary": {
        const operand = this.evaluate(node.operand);
        if (node.operator === "*") return isHandle(operand) ? this.dereference(operand, node) : undefined;
        if (node.operator === "&")
          return operand?.kind === "element" ? { kind: "reference", cell: operand.cell, reverse: false } : undefined;
        if (node.operator === "-" && operand?.kind === "integer")
          return integer(-operand.value, operand.unsigned, operand.sized);
        return node.operator === "!" && operand?.kind === "bool" ? { kind: "bool", value: !operand.value } : undefined;
      }
      case "update": {
        const before = this.evaluate(node.operand);
        const after = this.step(before, node.operator === "++" ? 1 : -1, node);
        this.assign(node.operand, after, node);
        return node.prefix ? after : before;
      }
      case "binary":
        return this.binary(node);
      case "assignment":
        return this.assignment(node);
      case "conditional":
        return this.evaluate(this.test(node.condition, this.director.prefers(node)) ? node.whenTrue : node.whenFalse);
      case "cast": {
        const [value, type] = [this.evaluate(node.operand), this.bound.typeOf(node)];
        return value?.kind === "integer" && type.kind === "integer"
          ? integer(signedValue(value), type.unsigned, value.sized)
          : value;
      }
      case "call":
        return this.calls.valueOf(node);
      case "braces":
      case "new":
      case "opaque":
        for (const part of node.kind === "braces"
          ? node.elements
          : node.kind === "new"
            ? node.arguments
            : node.operands)
          this.evaluate(part);
        return undefined;
      default:
        return undefined;
    }
  }

  private variable(node: Expression): ExampleValue {
    const name = this.bound.variableOf(node);
    if (!name) return undefined;
    if (!this.stage.values.has(name))
      return name.constant === undefined ? undefined : integer(name.constant, false, false);
    const value = this.use(name, node);
    return value?.kind === "reference" && name.type.kind !== "pointer" ? this.dereference(value, node) : value;
  }

  private binary(node: Binary): ExampleValue {
    const { operator } = node;
    if (operator === "&&" || operator === "||") {
      this.supposed = false;
      const value = this.test(node, true);
      return this.supposed ? undefined : { kind: "bool", value };
    }
    const [left, right] = [this.evaluate(node.left), this.evaluate(node.right)];
    const changed = this.change(node, []);
    if (operator === ",") return right;
    if (left?.kind === "iterator" && right?.kind === "integer" && (operator === "+" || operator === "-")) {
      return this.step(left, operator === "+" ? signedValue(right) : -signedValue(right), node);
    }
    if (left?.kind === "iterator" && right?.kind === "iterator") {
      const distance = (this.stage.positionOf(left) - this.stage.positionOf(right)) * (left.reverse ? -1 : 1);
      return operator === "-"
        ? integer(distance, false, true)
        : calculate(operator, integer(distance, false, true), integer(0, false, false));
    }
    if (left?.kind !== "integer" || right?.kind !== "integer") return changed;
    const result = calculate(operator, left, right);
    if (result?.kind === "integer" && result.value >= WRAP / 2 && this.script.wrapsAt(node)) {
      this.stage.record(
        prose`${quote(this.stage.file, node)} should be ${signedValue(result)}, but it is unsigned, so it wraps around to a huge number.`,
        node,
        "change",
      );
    }
    return result;
  }

  private assignment(node: Assignment): ExampleValue {
    const source = this.script.copiesDead(node) && this.bound.variableOf(node.value);
    const value = source ? this.stage.values.get(source) : this.evaluate(node.value);
    const name = this.nameOf(node.target);
    const held = name && this.stage.values.get(name);
    const rebinds = name && !(held?.kind === "reference" && name.isReference) && !this.script.isSubject(node.target);
    if (!rebinds) {
      const target = this.evaluate(node.target);
      const takesLast =
        value?.kind === "element" && value.cell === this.stage.memory.live.at(-1) && this.script.popsAfter(node);
      if (takesLast && target?.kind === "element" && node.operator === "=" && node.target.kind !== "member")
        exchange(this.stage, node, target.cell, value.cell, true);
      this.forgetMoved(node);
      return this.change(node, []);
    }
    let result = value;
    if (node.operator !== "=") {
      const sign = node.operator === "+=" ? 1 : node.operator === "-=" ? -1 : undefined;
      const before = this.evaluate(node.target);
      result = sign && value?.kind === "integer" ? this.step(before, sign * signedValue(value), node) : undefined;
    }
    this.assign(node.target, result, node);
    return result;
  }

  assign(target: Expression, value: ExampleValue, node: Node): void {
    const name = this.nameOf(target);
    if (name && !(name.isReference && this.stage.values.get(name)?.kind === "reference")) this.store(name, value, node);
  }

  /** The variable that an expression is, as opposed to a field of some element. */
  private nameOf(node: Expression): VariableSymbol | undefined {
    return node.kind === "name" || (node.kind === "member" && node.object.kind === "this")
      ? this.bound.variableOf(node)
      : undefined;
  }

  private store(name: VariableSymbol, value: ExampleValue, node: Node): void {
    const from = this.stage.values.get(name);
    let kept = value?.kind === "element" ? { ...value, kind: "copy" as const } : value;
    if (kept?.kind === "integer") {
      const unsigned = name.type.kind === "integer" ? name.type.unsigned : kept.unsigned;
      kept =
        kept.sized || this.script.positions.has(name) ? integer(signedValue(kept), unsigned, kept.sized) : undefined;
    } else if (kept?.kind === "bool" && this.stage.rehearsing && !this.script.flags.has(name)) {
      kept = undefined;
    }
    this.stage.values.set(name, kept);
    this.director.moved(name, node, from);
  }

  /** Where the analysis saw a variable move in a way that is not followed here, as through `std::tie`. */
  forgetMoved(node: Node): void {
    for (const move of this.script.facts.moves) {
      if (move.node === node && this.stage.values.has(move.variable)) this.store(move.variable, undefined, node);
    }
  }

  indexed(index: ExampleValue, node: Node, operand: Node | undefined): ExampleValue {
    if (index?.kind !== "integer" || this.stage.container.model.key !== undefined) return undefined;
    const position = signedValue(index);
    if (position === this.stage.memory.size && this.stage.container.model.terminated) return undefined;
    return this.element(position, node, operand);
  }

  element(position: number, node: Node, operand: Node | undefined): ExampleValue {
    const cell = this.stage.memory.live[position];
    if (!cell) return this.trouble.outside(position, node, "read", operand);
    this.lastRead = cell;
    if (this.script.marksReads && !this.stage.rehearsing && cell.element) cell.element.mark = "visited";
    return { kind: "element", cell };
  }

  change(node: Node, values: ExampleValue[]): ExampleValue {
    const change = this.stage.rehearsing ? undefined : this.script.changeAt(node);
    if (!change) return undefined;
    const cursor = this.director.cursor();
    if (change.action.kind === "shift") return packKeepers(this.stage, change, cursor ?? 1);
    try {
      return actOut(this.stage, change, {
        values: change.calls.length > 0 ? [] : values,
        suspect: this.suspect(change),
        cursor,
      });
    } catch (error) {
      if (error instanceof OutOfRange) this.trouble.outside(error.position, node, "erase", undefined);
      throw error;
    }
  }

  private suspect(change: Change): number | undefined {
    const victim = this.script.victimOf(change);
    if (!victim) return undefined;
    const position = victim === "cursor" ? undefined : positionIn(this.stage, this.stage.values.get(victim));
    return position !== undefined && position < this.stage.memory.size ? position : this.director.cursor();
  }
}

function partOf(object: ExampleValue): ExampleValue {
  return object?.kind === "element" || object?.kind === "copy" ? object : undefined;
}

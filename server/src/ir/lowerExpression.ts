/** Expressions to instructions. Every condition becomes edges, also where its value is kept. */
import type { MacroModel } from "../library/model";
import { lastName } from "../semantics/declarationIndex";
import type { BoundFunction, Callee, VariableSymbol } from "../semantics/model";
import { looksLikeMacro } from "../syntax/scan/words";
import type { Binary, Call, ComparisonOperator, Expression, Lambda, Unary } from "../syntax/tree";
import { walk } from "../syntax/walk";
import { ANY_CONTAINER, type Block, type Instruction, type Operand, type Purpose, type Test } from "./graph";
import type { GraphBuilder } from "./graphBuilder";
import { havocOf } from "./unreadCode";

const COMPARISONS = new Set<string>(["==", "!=", "<", "<=", ">", ">="]);

export function isComparison(operator: string): operator is ComparisonOperator {
  return COMPARISONS.has(operator);
}

export class ExpressionLowering {
  /** Whether a temporary may have been made since this was last reset. */
  madeTemporary = false;
  /** Operands that, if they are `begin()` or `end()`, only bound a range. */
  private readonly bounds = new Set<Expression>();

  constructor(
    private readonly graph: GraphBuilder,
    private readonly bound: BoundFunction,
  ) {}

  effect(node: Expression): void {
    if (node.kind === "binary" && node.operator === ",") {
      this.effect(node.left);
      this.effect(node.right);
    } else if (node.kind === "binary" && node.operator === "<<" && this.macroBehind(node.left)?.kind === "assertion") {
      // What is streamed into an assertion is evaluated only if that fails.
      this.effect(node.left);
    } else if (node.kind === "binary" && node.operator === "<<" && this.macroBehind(node.left)?.kind === "noReturn") {
      this.effect(node.right);
      this.effect(node.left);
    } else if (node.kind === "cast") {
      this.effect(node.operand);
    } else {
      const operand = node.kind === "call" && !this.isCondition(node) ? this.call(node, true) : this.value(node);
      this.graph.emit({ op: "discard", node, operand });
    }
  }

  value(node: Expression): Operand {
    const { graph } = this;
    if (this.isCondition(node)) {
      const constant = (value: number) => (slot: number) => graph.value({ op: "constant", node, value }, node, slot);
      return this.either(node, node, constant(1), constant(0));
    }
    switch (node.kind) {
      case "name": {
        const variable = this.bound.variableOf(node);
        if (!variable) return this.opaque(node, []);
        if (variable.constant !== undefined) return this.constant(node, variable.constant);
        graph.mention(variable);
        return graph.value({ op: "variable", node, variable }, node);
      }
      case "literal":
        if (node.type === "null" || node.value !== undefined) return this.constant(node, node.value ?? 0);
        return graph.value({ op: "text", node }, node);
      case "this":
        return graph.value({ op: "this", node }, node);
      case "member":
        return graph.value({ op: "member", node, object: this.value(node.object) }, node);
      case "call":
        return this.call(node, false);
      case "subscript": {
        this.noteSubscript(node.object);
        const [object, index] = [this.value(node.object), this.value(node.index)];
        return graph.value({ op: "subscript", node, object, index, own: this.bound.subscriptOperator(node) }, node);
      }
      case "unary":
        return this.unary(node);
      case "update":
        return graph.value({ op: "step", node, operand: this.value(node.operand) }, node);
      case "binary":
        return this.binary(node);
      case "assignment": {
        // The right side is evaluated first.
        const value = this.value(node.value);
        return graph.value({ op: "assign", node, value, target: this.value(node.target) }, node);
      }
      case "conditional": {
        const branch = (part: Expression) => (slot: number) =>
          graph.value({ op: "forward", node, operand: this.value(part) }, node, slot);
        return this.either(node, node.condition, branch(node.whenTrue), branch(node.whenFalse));
      }
      case "cast":
        return graph.value({ op: "cast", node, operand: this.value(node.operand) }, node);
      case "braces":
        this.madeTemporary = true;
        return graph.value({ op: "braces", node, values: this.values(node.elements) }, node);
      case "new":
        return this.opaque(node, node.arguments, true);
      case "throw":
        if (node.operand) this.effect(node.operand);
        graph.close({ kind: "stop" });
        return this.opaque(node, []);
      case "lambda":
        return this.lambda(node);
      case "opaque":
        if (node.broken) graph.emit(havocOf(node, this.bound));
        return this.opaque(node, node.broken ? [] : node.operands);
    }
  }

  values(nodes: readonly Expression[]): Operand[] {
    return nodes.map((node) => this.value(node));
  }

  condition(node: Expression, whenTrue: Block, whenFalse: Block, purpose: Purpose): void {
    const { graph } = this;
    const inner = node.kind === "call" && node.arguments[0];
    if (node.kind === "unary" && node.operator === "!") {
      this.condition(node.operand, whenFalse, whenTrue, purpose);
    } else if (node.kind === "binary" && (node.operator === "&&" || node.operator === "||")) {
      const second = graph.newBlock();
      if (node.operator === "&&") this.condition(node.left, second, whenFalse, purpose);
      else this.condition(node.left, whenTrue, second, purpose);
      graph.open(second);
      this.condition(node.right, whenTrue, whenFalse, purpose);
    } else if (node.kind === "binary" && isComparison(node.operator)) {
      const test = this.comparison(node, node.operator, node.left, node.right);
      graph.close({ kind: "branch", test, purpose, whenTrue, whenFalse });
    } else if (node.kind === "call" && this.asksIfEmpty(node)) {
      // The call gives the size.
      const test: Test = { kind: "truth", node, operand: this.call(node, false) };
      graph.close({ kind: "branch", test, purpose, whenTrue: whenFalse, whenFalse: whenTrue });
    } else if (inner && this.isHint(node)) {
      this.condition(inner, whenTrue, whenFalse, purpose);
    } else {
      const test: Test = { kind: "truth", node, operand: this.value(node) };
      graph.close({ kind: "branch", test, purpose, whenTrue, whenFalse });
    }
  }

  private comparison(node: Expression, operator: ComparisonOperator, left: Expression, right: Expression): Test {
    this.bounds.add(left).add(right);
    return { kind: "compare", node, operator, left: this.value(left), right: this.value(right) };
  }

  private isCondition(node: Expression): boolean {
    if (node.kind === "unary") return node.operator === "!";
    if (node.kind === "call") return this.asksIfEmpty(node);
    return node.kind === "binary" && (node.operator === "&&" || node.operator === "||" || isComparison(node.operator));
  }

  private asksIfEmpty(node: Call): boolean {
    const callee = this.bound.calleeOf(node);
    return callee.kind === "containerMethod" && callee.method?.action.kind === "empty";
  }

  private macroBehind(stream: Expression): MacroModel | undefined {
    if (stream.kind === "binary") return stream.operator === "<<" ? this.macroBehind(stream.left) : undefined;
    const callee = stream.kind === "call" ? this.bound.calleeOf(stream) : undefined;
    return callee?.kind === "macro" ? callee.macro : undefined;
  }

  private isHint(node: Call): boolean {
    const callee = this.bound.calleeOf(node);
    return callee.kind === "intrinsic" && callee.intrinsic === "identity";
  }

  private either(node: Expression, test: Expression, ...arms: ((slot: number) => Operand)[]): Operand {
    const { graph } = this;
    const [first, second, after] = [graph.newBlock(), graph.newBlock(), graph.newBlock()];
    const slot = graph.newSlot();
    this.condition(test, first, second, "branch");
    const definitions: Instruction[] = [];
    for (const [index, arm] of arms.entries()) {
      graph.open(index === 0 ? first : second);
      definitions.push(...arm(slot).definitions);
      graph.jump(after);
    }
    graph.open(after);
    return { slot, node, definitions };
  }

  private constant(node: Expression, value: number): Operand {
    return this.graph.value({ op: "constant", node, value }, node);
  }

  private opaque(node: Expression, parts: readonly Expression[], escapes = false): Operand {
    return this.graph.value({ op: "opaque", node, values: this.values(parts), escapes }, node);
  }

  private unary(node: Unary): Operand {
    const { operator } = node;
    if (operator === "+") return this.value(node.operand);
    if (operator === "*" || operator === "&") {
      const op = operator === "*" ? "dereference" : "addressOf";
      return this.graph.value({ op, node, operand: this.value(node.operand) }, node);
    }
    const left = this.constant(node, operator === "-" ? 0 : -1);
    const right = this.value(node.operand);
    return this.graph.value({ op: "arithmetic", node, operator: operator === "-" ? "-" : "^", left, right }, node);
  }

  private binary(node: Binary): Operand {
    const { operator } = node;
    if (operator === ",") {
      this.effect(node.left);
      return this.value(node.right);
    }
    if (operator === "<=>" || operator === "&&" || operator === "||" || isComparison(operator)) {
      return this.opaque(node, [node.left, node.right]);
    }
    this.madeTemporary ||= operator === "+";
    const [left, right] = [this.value(node.left), this.value(node.right)];
    return this.graph.value({ op: "arithmetic", node, operator, left, right }, node);
  }

  private call(node: Call, discarded: boolean): Operand {
    const callee = this.bound.calleeOf(node);
    if (callee.kind === "macro") return this.macro(node, callee.macro);
    this.madeTemporary = true;
    const object = receiverOf(node, callee, this.bound);
    this.noteCall(node, callee);
    const receiver = object && this.value(object);
    const written = callee.kind === "containerMethod" ? callee.arguments : node.arguments;
    const values = this.values(written);
    const takesCondition = written.some((argument) => this.isCondition(argument));
    const isMacro =
      callee.kind === "unknown" && node.callee.kind === "name" && looksLikeMacro(node.callee.name.parts[0]?.name ?? "");
    const mayBeAssertion = takesCondition || (discarded && isMacro && values.length > 0);
    const result = this.graph.value(
      { op: "call", node, callee, receiver, values, discarded, takesCondition, mayBeAssertion },
      node,
    );
    const stops =
      callee.kind === "function" ? callee.symbol.isNoReturn : "intrinsic" in callee && callee.intrinsic === "noReturn";
    if (stops) this.graph.close({ kind: "stop" });
    return result;
  }

  /** Adds the name of a container, and of any that it is a reference to. */
  private noteNames(names: Set<string>, object: Expression | undefined): void {
    if (object?.kind === "unary") return this.noteNames(names, object.operand);
    if (object?.kind !== "name" && object?.kind !== "member") return void names.add(ANY_CONTAINER);
    const name = object.kind === "name" ? lastName(object.name) : object.member.name;
    const { declaration, isReference, storage } = this.bound.variableOf(object) ?? {};
    if (object.kind === "member" || storage === "field" || storage === "global") this.graph.shared.add(name);
    if (names.has(name)) return;
    names.add(name);
    const referent =
      storage === "local" &&
      isReference &&
      declaration &&
      "kind" in declaration &&
      declaration.initializer?.arguments[0];
    if (referent) this.noteNames(names, referent);
  }

  private noteSubscript(object: Expression): void {
    const type = this.bound.typeOf(object);
    if (type.kind === "class") this.graph.accessed.add(ANY_CONTAINER);
    if (type.kind !== "container" || type.fixedSize !== undefined) return;
    if (type.model.shape !== "map") this.noteNames(this.graph.accessed, object);
    else if (type.element.kind === "pointer") this.noteNames(this.graph.searched, object);
  }

  private noteCall(node: Call, callee: Callee): void {
    const { accessed, searched } = this.graph;
    const [first] = node.arguments;
    if (callee.kind === "algorithm" && ["extreme", "extremePair"].includes(callee.algorithm.result)) {
      if (callee.algorithm.parameters[0] === "range") this.noteNames(accessed, first);
    } else if (callee.kind !== "intrinsic") for (const argument of node.arguments) this.bounds.add(argument);
    const action = callee.kind === "containerMethod" ? callee.method?.action : undefined;
    if (callee.kind !== "containerMethod" || !action) return;
    if (action.kind === "find" || action.kind === "bound") this.noteNames(searched, callee.receiver);
    const isPop = action.kind === "erase" && action.at !== "key" && !action.many;
    const isIndex = action.kind === "element" && callee.container.model.shape !== "map";
    const isEnd = ["begin", "end", "rbegin"].includes(action.kind) && !this.bounds.has(node);
    if (isPop || isIndex || isEnd || action.kind === "front" || action.kind === "back")
      this.noteNames(accessed, callee.receiver);
  }

  private macro(node: Call, macro: MacroModel): Operand {
    const { graph } = this;
    const [first, second] = node.arguments;
    if (macro.kind === "noReturn") {
      const level = first?.kind === "name" ? first.name.parts.at(-1)?.name : undefined;
      if (!macro.whenArgument || macro.whenArgument.includes(level ?? "")) graph.close({ kind: "stop" });
    } else if (macro.kind === "assertion" && first) {
      const [holds, fails] = [graph.newBlock(), graph.newBlock()];
      if (macro.test === "true") this.condition(first, holds, fails, "assertion");
      else if (macro.test === "false") this.condition(first, fails, holds, "assertion");
      else if (second) {
        const test = this.comparison(node, macro.test, first, second);
        graph.close({ kind: "branch", test, purpose: "assertion", whenTrue: holds, whenFalse: fails });
      } else graph.jump(holds);
      graph.open(fails);
      graph.close({ kind: "stop" });
      graph.open(holds);
    }
    return this.opaque(node, []);
  }

  private lambda(node: Lambda): Operand {
    for (const capture of node.captures) {
      if (!capture.initializer) continue;
      const values = [this.value(capture.initializer)];
      const variable = this.bound.declared(capture);
      this.graph.emit({ op: "declare", node: capture, variable, style: "equals", values, bindings: [] });
    }
    this.graph.lambdas.push(node);
    const captured = capturedBy(node, this.bound);
    for (const variable of captured) this.graph.keepAlive(variable);
    return this.graph.value({ op: "lambda", node, captured }, node);
  }
}

function receiverOf({ callee: written }: Call, callee: Callee, bound: BoundFunction): Expression | undefined {
  if ("receiver" in callee) return callee.receiver;
  if (callee.kind === "lambda") return written;
  if (callee.kind !== "unknown") return undefined;
  if (written.kind === "member") return written.object;
  if (written.kind !== "name") return written;
  return bound.variableOf(written)?.declaration ? written : undefined;
}

/** The variables that a lambda uses and does not declare. */
export function capturedBy(node: Lambda, bound: BoundFunction): VariableSymbol[] {
  const captured = new Set<VariableSymbol>();
  walk(node.body, (inner) => {
    const variable = inner.kind === "name" ? bound.variableOf(inner) : undefined;
    const { start = -1 } = variable?.declaration ?? {};
    if (variable && !(start >= node.body.start && start < node.body.end)) captured.add(variable);
  });
  for (const parameter of node.parameters) captured.delete(bound.declared(parameter));
  return [...captured];
}

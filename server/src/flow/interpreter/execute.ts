/** Runs one instruction on one path. */
import type { Instruction } from "../../ir/graph";
import type { ArithmeticOperator, Assignment, Expression, Member } from "../../syntax/tree";
import { ZERO } from "../domain/terms";
import {
  type Value,
  isHandle,
  number,
  placeOf,
  pointerTo,
  prvalue,
  referenceTo,
  scalar,
  unknownValue,
} from "../domain/values";
import type { Argument, Outcome, Path } from "../engine/path";
import { noteAssignment } from "../evidence/loops";
import { noteUse } from "../evidence/uses";
import { ContainerCall } from "../library/containerCall";
import { callContainer } from "../library/containerCalls";
import { addressOf, assignTied } from "../library/intrinsics";
import { fieldOf } from "../transfer/aliasing";
import { compute, negated, stepBy, update } from "../transfer/arithmetic";
import { advance, follow } from "../transfer/cursors";
import { declare, nameVariable, throughReference } from "../transfer/declarations";
import { havoc, havocMentioned, touch } from "../transfer/havoc";
import { destroy, endStatement } from "../transfer/lifetimes";
import { assign, construct, holdElements, temporaryFor } from "../transfer/objects";
import { cast, constructed, dereference, objectOf } from "../transfer/operators";
import { passToUnseen } from "../transfer/passing";
import { checkIndex } from "../transfer/sizedClasses";
import { callFunction } from "./calls";
import { runCall } from "./dispatch";
import { rangeElement, startRange, stepRange } from "./rangeLoops";

/** Gives its value, or where a callee splits the path, each way in which that ends. */
export function execute(path: Path, instruction: Instruction): Value | Outcome[] | void {
  const { analysis } = path;
  switch (instruction.op) {
    case "constant":
      return number(instruction.value);
    case "text": {
      const term = analysis.intern(instruction.node.text);
      analysis.places.inputs.add(term.symbolic);
      return scalar(term);
    }
    case "variable":
      return nameVariable(path, instruction.variable, instruction.node);
    case "this":
      return pointerTo(path.frame.self);
    case "member":
      return member(path, instruction.node, path.take(instruction.object));
    case "subscript":
      return subscript(path, instruction);
    case "dereference":
      return dereference(path, path.take(instruction.operand), instruction.node);
    case "addressOf":
      return addressOf(path, path.take(instruction.operand));
    case "cast":
      return cast(path, instruction.node, path.take(instruction.operand));
    case "forward":
      return chosen(path, instruction.node, path.take(instruction.operand));
    case "arithmetic":
      return arithmetic(
        path,
        instruction.node,
        instruction.operator,
        path.take(instruction.left),
        path.take(instruction.right),
      );
    case "step":
      return update(path, instruction.node, path.take(instruction.operand));
    case "assign":
      return assignment(path, instruction.node, path.take(instruction.target), path.take(instruction.value));
    case "braces": {
      const values = instruction.values.map((operand) => path.take(operand));
      return instruction.node.type
        ? constructed(path, instruction.node, values, true)
        : holdElements(path, instruction.node, values);
    }
    case "lambda":
      return { kind: "closure", lambda: instruction.node, captured: instruction.captured };
    case "opaque":
      for (const operand of instruction.values)
        passToUnseen(path, path.take(operand), instruction.node, instruction.escapes);
      return unknownValue();
    case "call":
      return runCall(path, instruction);
    case "declare":
      return declare(path, instruction);
    case "initializeField":
    case "initializeBase":
      for (const operand of instruction.values) passToUnseen(path, path.take(operand), instruction.node, false);
      return;
    case "emptyMembers":
      for (const { name, type } of instruction.fields)
        construct(path, path.frame.self.field(name), type, [], false, instruction.node);
      return;
    case "discard":
      return void path.take(instruction.operand);
    case "havoc":
      return havocMentioned(path, instruction.names, instruction.mayHideTest);
    case "endStatement":
      return endStatement(path, instruction.node);
    case "endScope":
      for (const variable of instruction.variables) destroy(path, analysis.places.variable(variable), instruction.node);
      return;
    case "rangeStart":
      return startRange(path, instruction.hidden, path.take(instruction.range));
    case "rangeElement":
      return rangeElement(path, instruction.hidden);
    case "rangeStep":
      return stepRange(path, instruction.hidden);
  }
}

function member(path: Path, node: Member, argument: Argument): Value {
  const object = objectOf(path, argument, node.arrow, node);
  const variable = path.frame.bound.variableOf(node);
  const target = object.target && fieldOf(path, object.target, node.member.name, variable);
  if (variable?.constant !== undefined) return number(variable.constant);
  if (variable?.storage === "global") return nameVariable(path, variable, node);
  if (target && variable?.isReference) return throughReference(path, target, variable, node);
  return { ...object, target };
}

function subscript(path: Path, operands: Extract<Instruction, { op: "subscript" }>): Value | Outcome[] {
  const { node, own } = operands;
  const [object, index] = [path.take(operands.object), path.take(operands.index)];
  if (own || path.typeOf(object.node).kind === "unknown") checkIndex(path, node, object, index);
  if (own)
    return callFunction(path, {
      instruction: operands,
      node,
      symbol: own,
      object: path.placeFor(object),
      args: [index],
    });
  const viaTable = tableOperator(path, node, "operator[]", object, index);
  if (viaTable) return viaTable;
  const held = path.load(object.value);
  if (isHandle(held)) {
    if (held.death) return follow(path, object, node);
    return follow(
      path,
      { node: object.node, value: advance(path, held, path.termOf(index.value), object.node, node) },
      node,
    );
  }
  // For an unknown type, assume only that equal indexes give the same object.
  const array = path.typeOf(object.node).kind === "pointer" ? follow(path, object, node).target : placeOf(object.value);
  return referenceTo(array?.field(`[${path.termOf(index.value).key}]`));
}

function tableOperator(
  path: Path,
  node: Expression,
  name: string,
  object: Argument,
  argument: Argument,
): Value | undefined {
  const type = path.typeOf(object.node);
  const method = type.kind === "container" ? type.model.methods[name]?.at(-1) : undefined;
  if (type.kind !== "container" || !method) return undefined;
  const container = path.asContainer(path.placeFor(object), type, object.node);
  return callContainer(new ContainerCall(path, node, object.node, container, type, name, method, [argument]));
}

/** One arm of `?:`. The whole is a reference only if both arms are. */
function chosen(path: Path, node: Expression, argument: Argument): Value {
  const type = path.typeOf(node);
  const isObject =
    type.kind === "container" || type.kind === "class" || type.kind === "unknown" || type.kind === "tuple";
  const areLvalues = node.kind === "conditional" && [node.whenTrue, node.whenFalse].every((arm) => isLvalue(path, arm));
  if (areLvalues && (isObject || placeOf(argument.value)?.enclosingElement)) return argument.value;
  if (!isObject) return path.load(argument.value);
  const held = path.load(argument.value);
  return held.kind === "scalar"
    ? scalar(held.term.symbolic === ZERO ? held.term : path.termOf(argument.value))
    : held.kind === "view"
      ? unknownValue()
      : held;
}

function isLvalue({ frame: { bound } }: Path, node: Expression): boolean {
  const callee = node.kind === "call" ? bound.calleeOf(node) : undefined;
  if (callee?.kind === "containerMethod") return callee.method?.result === "reference";
  if (callee?.kind === "function") return callee.symbol.returnsReference;
  return node.kind === "name" || node.kind === "member" || node.kind === "subscript";
}

function arithmetic(
  path: Path,
  node: Expression,
  operator: ArithmeticOperator,
  left: Argument,
  right: Argument,
): Value {
  const isStream = (operator === "<<" || operator === ">>") && path.typeOf(left.node).kind !== "integer";
  if (isStream) {
    const viaTable = tableOperator(path, node, `operator${operator}`, left, right);
    if (!viaTable)
      passToUnseen(path, right, node, operator === ">>", {
        type: path.typeOf(right.node),
        isReference: operator === ">>",
      });
    return viaTable ?? unknownValue();
  }
  const result = compute(path, node, operator, left, right);
  if (operator !== "+" || path.typeOf(node).kind !== "container") return result;
  const text = temporaryFor(path, node);
  path.state.store.set(text, result);
  return prvalue(text);
}

function assignment(path: Path, node: Assignment, target: Argument, argument: Argument): Value {
  const place = placeOf(target.value);
  if (node.operator === "=") {
    if (
      argument.value.kind === "reference" &&
      argument.value.death &&
      ["class", "container"].includes(path.typeOf(argument.node).kind)
    ) {
      noteUse(path, argument.value, { node: argument.node, operation: node, use: "read" });
    }
    noteAssignment(path, node, target, argument);
    if (!assignTied(path, target, argument)) assign(path, target, argument, node);
  } else if (!tableOperator(path, node, `operator${node.operator}`, target, argument)) {
    const { kind } = path.typeOf(target.node);
    const amount = path.termOf(argument.value);
    const isStep =
      (node.operator === "+=" || node.operator === "-=") &&
      ["integer", "iterator", "pointer", "unknown"].includes(kind);
    if (isStep) stepBy(path, target, node.operator === "+=" ? amount : negated(amount), node);
    else if (place) havoc(path, place);
    if (place) touch(path, place);
  }
  return target.value;
}

/** Runs one instruction on one path. */
import type { Assignment, ArithmeticOperator, Expression, Member } from "../../syntax/tree";
import { compute, negated, stepBy, update } from "../transfer/arithmetic";
import { callFunction } from "./calls";
import { ContainerCall, callContainer } from "../library/containerCalls";
import { advance, follow } from "../transfer/cursors";
import { declare, nameVariable, throughReference } from "../transfer/declarations";
import { runCall } from "./dispatch";
import { forget, forgetEverything, touch } from "../transfer/havoc";
import type { Instruction } from "../../ir/graph";
import { addressOf, assignTied } from "../library/intrinsics";
import { destroy, endStatement } from "../transfer/lifetimes";
import { noteAssignment } from "../evidence/loops";
import { assign, construct, holdElements, prvalue, temporaryFor } from "../transfer/objects";
import type { Path } from "../engine/path";
import { type Given, type Outcome } from "../engine/path";
import { rangeElement, startRange, stepRange } from "./rangeLoops";
import { checkIndex } from "../transfer/sizedClasses";
import { ZERO } from "../domain/terms";
import { passToUnseen } from "../transfer/unseenCalls";
import { noteUse } from "../evidence/uses";
import {
  type Handle,
  type Value,
  handleOf,
  handleWith,
  isHandle,
  number,
  placeOf,
  referenceTo,
  scalar,
  scalarWith,
  unknownValue,
} from "../domain/values";

/** Gives its value, or where a callee splits the path, each way in which that ends. */
export function execute(path: Path, instruction: Instruction): Value | Outcome[] | void {
  const { analysis } = path;
  switch (instruction.op) {
    case "constant":
      return number(instruction.value);
    case "text": {
      const term = analysis.intern(instruction.node.text);
      term.unknown.isGiven = true;
      return scalar(term);
    }
    case "variable":
      return nameVariable(path, instruction.variable, instruction.node);
    case "this":
      return handleOf({ kind: "pointer", target: path.frame.self });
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
    case "emptyMembers":
      for (const { name, type } of instruction.fields)
        construct(path, path.frame.self.field(name), type, [], false, instruction.node);
      return;
    case "discard":
      return void path.take(instruction.operand);
    case "forgetAll":
      return forgetEverything(path, instruction.node);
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

function dereference(path: Path, given: Given, node: Expression): Handle {
  const type = path.typeOf(given.node);
  // An array stands for a pointer to its first element.
  if (type.kind === "container" && type.model.layout === "fixed") return referenceTo(undefined);
  return follow(path, given, node);
}

export function objectOf(path: Path, given: Given, arrow: boolean, node: Expression): Handle {
  if (arrow) return dereference(path, given, node);
  if (given.value.kind !== "reference") return referenceTo(path.placeFor(given));
  if (given.value.death) noteUse(path, given.value, { node: given.node, operation: node, use: "read" });
  return given.value.death ? referenceTo(undefined) : given.value;
}

function member(path: Path, node: Member, given: Given): Value {
  const object = objectOf(path, given, node.arrow, node);
  const target = object.target?.field(node.member.name);
  const variable = path.frame.bound.variableOf(node);
  if (variable?.constant !== undefined) return number(variable.constant);
  if (variable?.storage === "global") return nameVariable(path, variable, node);
  if (target && variable?.isReference) return throughReference(path, target, variable, node);
  return handleWith(object, { target, lookup: undefined });
}

function subscript(path: Path, operands: Extract<Instruction, { op: "subscript" }>): Value | Outcome[] {
  const { node, own } = operands;
  const [object, index] = [path.take(operands.object), path.take(operands.index)];
  if (own || path.typeOf(object.node).kind === "unknown") checkIndex(path, node, object, index);
  if (own) return callFunction(path, { node, symbol: own, object: path.placeFor(object), values: [index] });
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
  // Of an unknown type only this is taken for granted: the same index gives the same object.
  const array = path.typeOf(object.node).kind === "pointer" ? follow(path, object, node).target : placeOf(object.value);
  return referenceTo(array?.field(`[${path.termOf(index.value).key}]`));
}

function tableOperator(path: Path, node: Expression, name: string, object: Given, argument: Given): Value | undefined {
  const type = path.typeOf(object.node);
  const method = type.kind === "container" ? type.model.methods[name]?.at(-1) : undefined;
  if (type.kind !== "container" || !method) return undefined;
  const container = path.asContainer(path.placeFor(object), type, object.node);
  return callContainer(new ContainerCall(path, node, object.node, container, type, name, method, [argument]));
}

function cast(path: Path, node: Expression, given: Given): Value {
  const [from, to] = [path.typeOf(given.node), path.typeOf(node)];
  if (node.kind === "cast" && node.type.kind === "referenceType") return given.value;
  if (to.kind === "container" || to.kind === "class") return constructed(path, node, [given], false);
  const held = path.load(given.value);
  if (held.kind !== "scalar") return to.kind === "integer" || to.kind === "bool" ? unknownValue() : held;
  if (to.kind === "float" || from.kind === "float") return unknownValue();
  const isUnsigned = to.kind === "integer" && to.unsigned;
  if (isUnsigned && held.term.unknown === ZERO && held.term.offset < 0) return unknownValue();
  return scalarWith(held, { shortfall: isUnsigned ? held.shortfall : undefined });
}

/** One arm of `?:`. The whole is a reference only if both arms are, which is not known here. */
function chosen(path: Path, node: Expression, given: Given): Value {
  const type = path.typeOf(node);
  const isObject =
    type.kind === "container" || type.kind === "class" || type.kind === "unknown" || type.kind === "tuple";
  const areNames =
    node.kind === "conditional" &&
    [node.whenTrue, node.whenFalse].every(({ kind }) => kind === "name" || kind === "member" || kind === "subscript");
  if (areNames && (isObject || placeOf(given.value)?.enclosingElement)) return given.value;
  if (!isObject) return path.load(given.value);
  const held = path.load(given.value);
  return held.kind === "scalar"
    ? scalar(held.term.unknown === ZERO ? held.term : path.termOf(given.value))
    : held.kind === "view"
      ? unknownValue()
      : held;
}

function arithmetic(path: Path, node: Expression, operator: ArithmeticOperator, left: Given, right: Given): Value {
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

function assignment(path: Path, node: Assignment, target: Given, given: Given): Value {
  const place = placeOf(target.value);
  if (node.operator === "=") {
    if (
      given.value.kind === "reference" &&
      given.value.death &&
      ["class", "container"].includes(path.typeOf(given.node).kind)
    ) {
      noteUse(path, given.value, { node: given.node, operation: node, use: "read" });
    }
    noteAssignment(path, node, target, given);
    if (!assignTied(path, target, given)) assign(path, target, given, node);
  } else if (!tableOperator(path, node, `operator${node.operator}`, target, given)) {
    const { kind } = path.typeOf(target.node);
    const amount = path.termOf(given.value);
    const isStep =
      (node.operator === "+=" || node.operator === "-=") &&
      ["integer", "iterator", "pointer", "unknown"].includes(kind);
    if (isStep) stepBy(path, target, node.operator === "+=" ? amount : negated(amount), node);
    else if (place) forget(path, place);
    if (place) touch(path, place);
  }
  return target.value;
}

export function constructed(path: Path, node: Expression, values: readonly Given[], braced: boolean): Value {
  const type = path.typeOf(node);
  const [only] = values;
  if (only && values.length === 1 && ["integer", "bool", "float", "pointer"].includes(type.kind))
    return cast(path, node, only);
  const place = temporaryFor(path, node);
  construct(path, place, type, values, braced, node);
  return prvalue(place);
}

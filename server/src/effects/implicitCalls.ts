/** The calls that name no function: of constructors, destructors, operators and stored callables. */
import type { Instruction, Operand } from "../ir/graph";
import { EMIT } from "../library/callbacks";
import type { BoundFunction, Type } from "../semantics/model";
import { basesOf, pointeeOf } from "../semantics/types/types";
import type { Expression } from "../syntax/tree";
import {
  type AccessPath,
  type CallSite,
  type Dispatch,
  ELEMENT,
  POINTEE,
  extended,
  holderOf,
  isHolder,
  rootedAt,
} from "./accessPaths";
import { MAX_DESTROYED_MEMBER_DEPTH } from "./limits";
import type { PointsTo } from "./pointsTo";

export function implicitCallsIn(instruction: Instruction, bound: BoundFunction, pointsTo: PointsTo): CallSite[] {
  const { node } = instruction;
  const constructing = (
    type: Type | undefined,
    operands: readonly Operand[],
    object: readonly AccessPath[] = rootedAt("unknown"),
  ): CallSite[] => {
    const symbol =
      type?.kind === "class"
        ? bound.constructorOf(
            type,
            operands.map((operand) => operand.node),
          )
        : undefined;
    return symbol ? [pointsTo.siteOf(node, { kind: "constructor", symbol }, object, operands)] : [];
  };
  const destroying = (type: Type | undefined, objects: readonly AccessPath[], isExact = true): CallSite[] =>
    destructorsOf(type, isExact, bound).map((dispatch) =>
      pointsTo.siteOf(node, dispatch, type?.kind === "pointer" ? extended(objects, POINTEE) : objects, []),
    );
  const operating = (object: Operand, operator: string, argument: Operand): CallSite[] => {
    const type = bound.typeOf(object.node);
    const symbol = type.kind === "class" ? bound.methodOf(type, `operator${operator}`, [argument.node]) : undefined;
    return symbol ? [pointsTo.siteOf(node, { kind: "static", symbol }, pointsTo.of(object), [argument])] : [];
  };
  const invoking = (callables: readonly AccessPath[], operands: readonly Operand[]): CallSite[] => {
    const stored = pointsTo
      .originalsOf(callables)
      .filter((path) => holderOf(path)?.declaration ?? typeof path.root === "number");
    return stored.length > 0 ? [pointsTo.siteOf(node, { kind: "stored" }, stored, operands)] : [];
  };

  switch (instruction.op) {
    case "declare": {
      const { variable, style, values } = instruction;
      return variable.isReference || style === "equals" ? [] : constructing(variable.type, values, rootedAt(variable));
    }
    case "initializeField":
      return instruction.field.isReference
        ? []
        : constructing(instruction.field.type, instruction.values, rootedAt("this", instruction.field));
    case "initializeBase":
      return constructing(instruction.type, instruction.values, rootedAt("this"));
    case "endScope":
      return instruction.variables.flatMap((variable) =>
        variable.isReference ? [] : destroying(variable.type, rootedAt(variable)),
      );
    case "assign": {
      const { target, value } = instruction;
      const type = bound.typeOf(target.node);
      return type.kind === "pointer"
        ? destroying(type, pointsTo.of(target))
        : operating(target, instruction.node.operator, value);
    }
    case "arithmetic":
      return operating(instruction.left, instruction.operator, instruction.right);
    case "opaque": {
      const expression = node as Expression;
      const [first] = instruction.values;
      if (expression.kind === "new") return constructing(pointeeOf(bound.typeOf(expression)), instruction.values);
      const isDelete = expression.kind === "opaque" && expression.isDelete && first;
      return isDelete
        ? destroying(pointeeOf(bound.typeOf(first.node)), extended(pointsTo.of(first), POINTEE), false)
        : [];
    }
    case "call":
      break;
    default:
      return [];
  }

  const { callee, receiver, values, node: call } = instruction;
  switch (callee.kind) {
    case "construct":
      return constructing(bound.typeOf(call), values);
    case "intrinsic":
      return callee.intrinsic === "makeOwner" ? constructing(pointeeOf(bound.typeOf(call)), values) : [];
    case "wrapperMethod":
      return callee.name === "reset" ? destroying(bound.typeOf(callee.receiver), pointsTo.of(receiver)) : [];
    case "containerMethod": {
      const removes = callee.method?.action.kind === "erase" || callee.method?.action.kind === "clear";
      return removes
        ? destroying(callee.container.element, extended(pointsTo.objectOf(receiver, callee.arrow), ELEMENT))
        : [];
    }
    case "function": {
      const { symbol, arrow } = callee;
      return symbol.declaration.isSignal ? invoking(extended(pointsTo.objectOf(receiver, arrow), symbol), values) : [];
    }
    case "unknown": {
      const written = call.callee;
      const [definition] = receiver?.definitions ?? [];
      // `(object->*method)()`
      if (definition?.op === "opaque" && definition.values.length === 2)
        return invoking(pointsTo.of(definition.values[1]), values);
      if (written.kind !== "member") return invoking(pointsTo.of(receiver), values);
      const object = pointsTo.objectOf(receiver, written.arrow);
      const field = bound.variableOf(written);
      if (field && (field.declaration ?? !isHolder(field))) return invoking(extended(object, field), values);
      return written.member.name === EMIT ? invoking(object, values) : [];
    }
    default:
      return [];
  }
}

/** Those of the class, of its bases, and of the members that it owns. */
function destructorsOf(type: Type | undefined, isExact: boolean, bound: BoundFunction, depth = 0): Dispatch[] {
  if (type?.kind === "pointer") return type.owner === "unique" ? destructorsOf(type.target, false, bound, depth) : [];
  if (type?.kind !== "class") return [];
  const symbols = new Set([type, ...basesOf(type)].flatMap((each) => bound.methodOf(each, "~", []) ?? []));
  const own = [...symbols].map((symbol, index): Dispatch => ({
    kind: "destructor",
    symbol,
    type,
    isExact: isExact || index > 0,
  }));
  const members =
    depth < MAX_DESTROYED_MEMBER_DEPTH ? bound.fieldsOf(type).filter(({ isReference }) => !isReference) : [];
  return [...own, ...members.flatMap((member) => destructorsOf(member.type, true, bound, depth + 1))];
}

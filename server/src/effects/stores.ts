/** What a body puts into fields and globals, where that can be a callable, `this`, or an object of a known class. */
import type { Instruction, Operand } from "../ir/graph";
import { CONNECT, QT_METHOD_MACROS, QT_QUEUED_CONNECTIONS, THIS_AS_OWNER } from "../library/callbacks";
import { lastName } from "../semantics/declarationIndex";
import type { BoundFunction, ClassType, FunctionSymbol, VariableSymbol } from "../semantics/model";
import { classOf, pointeeOf } from "../semantics/types/types";
import type { Call, Expression, Lambda } from "../syntax/tree";
import { walk } from "../syntax/walk";
import { type AccessPath, type Holder, POINTEE, extended, holderOf, rootedAt } from "./accessPaths";
import type { PointsTo } from "./pointsTo";

export type Source =
  | { kind: "lambda"; lambda: Lambda }
  /** `isOnThis`: a method that is stored with `this`, as by `std::bind(&Widget::draw, this)`. */
  | { kind: "function"; symbol: FunctionSymbol; isOnThis?: boolean }
  | { kind: "this" }
  /** Of that very class, and none derived from it. */
  | { kind: "object"; type: ClassType }
  | { kind: "parameter"; index: number }
  | { kind: "holder"; holder: Holder }
  | { kind: "result"; symbol: FunctionSymbol }
  | { kind: "unknown" };

export interface Store {
  target: AccessPath;
  values: readonly Expression[];
  /** For Qt's `SLOT(name())`, which is no expression. */
  slot?: FunctionSymbol | undefined;
}

export function storesIn(instruction: Instruction, bound: BoundFunction, pointsTo: PointsTo): Store[] {
  const storing = (targets: readonly AccessPath[], operands: readonly Operand[]): Store[] =>
    targets.filter(holderOf).map((target) => ({ target, values: operands.map(({ node }) => node) }));
  if (instruction.op === "assign") return storing(pointsTo.of(instruction.target), [instruction.value]);
  if (instruction.op === "initializeField") return storing(rootedAt("this", instruction.field), instruction.values);
  if (instruction.op !== "call") return [];
  const { node, callee, receiver, values } = instruction;
  if (callee.kind === "containerMethod")
    return callee.method?.action.kind === "insert" ? storing(pointsTo.objectOf(receiver, callee.arrow), values) : [];
  if (callee.kind === "wrapperMethod") return storing(pointsTo.of(receiver), values);
  if (callee.kind !== "unknown" || calledName(node) !== CONNECT) return [];
  if (values.length >= 3) return qtConnection(values, bound, pointsTo);
  return node.callee.kind === "member" ? storing(pointsTo.objectOf(receiver, node.callee.arrow), values) : [];
}

/** `connect(sender, &Sender::changed, receiver, &Receiver::update, type)`, and its shorter and older forms. */
function qtConnection(
  [sender, signal, ...rest]: readonly Operand[],
  bound: BoundFunction,
  pointsTo: PointsTo,
): Store[] {
  const isQueued = rest.some(({ node }) => node.kind === "name" && QT_QUEUED_CONNECTIONS.has(lastName(node.name)));
  if (!sender || !signal || isQueued) return [];
  const methodIn = (object: Expression | undefined, macro: Expression | undefined): FunctionSymbol | undefined => {
    const [signature] = macro?.kind === "call" && QT_METHOD_MACROS.has(calledName(macro)) ? macro.arguments : [];
    const type = object ? pointeeOf(bound.typeOf(object)) : bound.thisType;
    return type && signature?.kind === "call" ? bound.methodOf(type, calledName(signature), undefined) : undefined;
  };
  const symbol = bound.functionNamedBy(signal.node) ?? methodIn(sender.node, signal.node);
  if (!symbol) return [];
  const values = rest.map(({ node }) => node);
  const slot = methodIn(undefined, values[0]) ?? methodIn(values[0], values[1]);
  return extended(pointsTo.of(sender), POINTEE, symbol).map((target) => ({ target, values, slot }));
}

function calledName({ callee }: Call): string {
  return callee.kind === "name" ? lastName(callee.name) : callee.kind === "member" ? callee.member.name : "";
}

/** What an expression's value is made of: `{due, std::bind(&Timer::fire, this)}` has a function and `this`. */
export function sourcesOf(node: Expression, bound: BoundFunction, seen = new Set<VariableSymbol>()): Source[] {
  const within = (parts: readonly Expression[]): Source[] =>
    together(parts.flatMap((part) => sourcesOf(part, bound, seen)));
  const symbol = bound.functionNamedBy(node);
  if (symbol) return [{ kind: "function", symbol }];
  switch (node.kind) {
    case "lambda":
      return [{ kind: "lambda", lambda: node }];
    case "this":
      return [{ kind: "this" }];
    case "literal":
      return [];
    case "unary":
    case "cast":
      return within([node.operand]);
    case "conditional":
      return within([node.whenTrue, node.whenFalse]);
    case "braces":
      return within(node.elements);
    case "new":
      return madeObject(node, bound);
    case "name":
    case "member":
      return sourcesOfVariable(bound.variableOf(node), bound, seen);
    case "call": {
      if (THIS_AS_OWNER.has(calledName(node)) && node.callee.kind === "name") return [{ kind: "this" }];
      const callee = bound.calleeOf(node);
      if (callee.kind === "function") return [{ kind: "result", symbol: callee.symbol }];
      if (callee.kind === "wrapperMethod") return within([callee.receiver]);
      if (callee.kind === "intrinsic" && callee.intrinsic === "makeOwner") return madeObject(node, bound);
      const isWrapper = callee.kind === "construct" || callee.kind === "intrinsic";
      return isWrapper ? within(node.arguments) : [{ kind: "unknown" }, ...within(node.arguments)];
    }
    default:
      return [{ kind: "unknown" }];
  }
}

/** For the sources of one value, or of one call's arguments. */
export function together(sources: readonly Source[]): Source[] {
  const isOnThis = sources.some(({ kind }) => kind === "this");
  return sources.map((source) => (source.kind === "function" && isOnThis ? { ...source, isOnThis } : source));
}

function madeObject(node: Expression, bound: BoundFunction): Source[] {
  const made = pointeeOf(bound.typeOf(node));
  const type = made && classOf(made);
  return [type ? { kind: "object", type } : { kind: "unknown" }];
}

function sourcesOfVariable(
  variable: VariableSymbol | undefined,
  bound: BoundFunction,
  seen: Set<VariableSymbol>,
): Source[] {
  if (!variable?.declaration) return [{ kind: "unknown" }];
  if (seen.has(variable)) return [];
  seen.add(variable);
  const { declaration, storage, isReference } = variable;
  const index = bound.definition.declaration.parameters.findIndex((parameter) => parameter === declaration);
  if (index >= 0) return [{ kind: "parameter", index }];
  const type = classOf(variable.type);
  const own: Source[] = type && !isReference ? [{ kind: "object", type }] : [];
  if (storage === "field" || storage === "global") return own.length > 0 ? own : [{ kind: "holder", holder: variable }];
  const values = "kind" in declaration ? [...(declaration.initializer?.arguments ?? [])] : [];
  walk(bound.body.block, (node) => {
    const target =
      node.kind === "assignment" && node.target.kind === "member" && !node.target.arrow
        ? node.target.object
        : undefined;
    if (node.kind === "assignment" && bound.variableOf(target ?? node.target) === variable) values.push(node.value);
  });
  const sources = [...own, ...values.flatMap((value) => sourcesOf(value, bound, seen))];
  return values.length > 0 || own.length > 0 ? sources : [{ kind: "unknown" }];
}

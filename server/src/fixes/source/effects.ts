/** What evaluating an expression may do, and when it is evaluated. */
import type { Change } from "../../flow/facts";
import { mutationOf } from "../../library/mutation";
import { isExpression, nodesIn } from "../../rules/shared/nodes";
import type { FunctionSymbol, VariableSymbol } from "../../semantics/model";
import type { Call, Expression, Span, Statement } from "../../syntax/tree";
import { type AnyNode, childrenOf } from "../../syntax/walk";
import type { Code } from "./code";
import { holds, onlyStatement } from "./nodes";

const JUMPS = new Set(["break", "continue", "return", "goto", "throw", "broken"]);
const PURE_INTRINSICS = new Set("next prev distance identity addressOf get min max makeReverse makePair".split(" "));

/** Whether evaluating the expression again, or not at all, changes nothing. A call that returns a new container fails this. */
export function isPure(code: Code, node: Expression): boolean {
  return isPureItself(code, node) && childrenOf(node).every((child) => isExpression(child) && isPure(code, child));
}

function isPureItself(code: Code, node: Expression): boolean {
  switch (node.kind) {
    case "assignment":
    case "update":
    case "new":
    case "throw":
    case "lambda":
      return false;
    case "opaque":
      return /^sizeof\b/.test(code.bare(node));
    case "binary":
      return !["<<", ">>"].includes(node.operator) || code.bound.typeOf(node.left).kind === "integer";
    case "subscript": {
      const type = code.bound.typeOf(node.object);
      return type.kind === "container" ? type.model.shape !== "map" : ["pointer", "iterator"].includes(type.kind);
    }
    case "call":
      return isPureCall(code, node);
    default:
      return true;
  }
}

function isPureCall(code: Code, call: Call): boolean {
  const callee = code.bound.calleeOf(call);
  switch (callee.kind) {
    case "containerMethod":
      return callee.method !== undefined && mutationOf(callee.method.action) === "none";
    case "intrinsic":
      return PURE_INTRINSICS.has(callee.intrinsic);
    case "wrapperMethod":
      return ["base", "key", "value", "get", "has_value"].includes(callee.name);
    case "function":
      return (
        isGetter(callee.symbol) && (callee.symbol.returnsReference || code.bound.typeOf(call).kind !== "container")
      );
    default:
      return false;
  }
}

/** Whether the body only returns a variable, or a part of one. */
function isGetter(symbol: FunctionSymbol): boolean {
  if (symbol.isVirtual) return false;
  const statement = onlyStatement(symbol.definition()?.bind().body.block);
  if (statement?.kind !== "return" || !statement.value) return false;
  return nodesIn(statement.value).every(({ kind }) => ["name", "this", "member", "unary", "literal"].includes(kind));
}

/** Whether this use of an object may change it, or lets other code do so. Parts of it count; what it points to does not. */
export function mayWrite(code: Code, use: Expression): boolean {
  const parent = code.parent(use);
  const isHandle = ["pointer", "iterator"].includes(code.bound.typeOf(use).kind);
  switch (parent?.kind) {
    case "assignment":
      return parent.target === use;
    case "update":
      return true;
    case "unary":
      return parent.operator === "&";
    case "binary":
      return parent.operator === ">>" && parent.right === use;
    case "member":
      return !parent.arrow && mayWrite(code, parent);
    case "subscript":
      return parent.object === use && !isHandle && (!isPureItself(code, parent) || mayWrite(code, parent));
    case "conditional":
      return parent.condition !== use && mayWrite(code, parent);
    case "cast":
      return parent.type.kind === "referenceType";
    case "variable":
      return parent.type.kind === "referenceType" && !parent.type.target.isConst;
    case "rangeFor":
      return parent.variable.kind === "variable" && isMutableReference(parent.variable.type);
    case "return":
      return code.bound.returnsReference && !code.bound.returnType.isConst;
    case "call":
      return callMayWrite(code, parent, use);
    default:
      return false;
  }
}

function isMutableReference(type: Extract<AnyNode, { kind: "variable" }>["type"]): boolean {
  return type.kind === "referenceType" && !type.target.isConst;
}

function callMayWrite(code: Code, call: Call, use: Expression): boolean {
  const callee = code.bound.calleeOf(call);
  const isReceiver = call.callee === use || ("receiver" in callee && callee.receiver === use);
  switch (callee.kind) {
    case "containerMethod":
      if (!isReceiver) return callee.method === undefined || mutationOf(callee.method.action) === "exchange";
      if (!isPureCall(code, call)) return true;
      return callee.method?.result === "reference"
        ? mayWrite(code, call)
        : !["bool", "size", "copy", "sameType"].includes(callee.method?.result ?? "") && callee.name !== "c_str";
    case "function":
      if (isReceiver) return !callee.symbol.isConst;
      return (
        callee.symbol.parameters[call.arguments.indexOf(use)]?.writable === true &&
        isByReference(callee.symbol, call, use)
      );
    case "algorithm":
      return callee.algorithm.parameters[call.arguments.indexOf(use)] === "range";
    case "macro":
    case "construct":
      return false;
    case "unknown":
    case "lambda":
      // Callees seldom take a number, a pointer or an iterator by a reference to change it.
      return isReceiver || !["integer", "float", "bool", "pointer", "iterator"].includes(code.bound.typeOf(use).kind);
    default:
      return !isPureCall(code, call);
  }
}

function isByReference(symbol: FunctionSymbol, call: Call, use: Expression): boolean {
  return symbol.parameters[call.arguments.indexOf(use)]?.isReference === true;
}

export function writesOf(code: Code, variable: VariableSymbol, within: AnyNode = code.root): Expression[] {
  return code.usesOf(variable, within).filter((use) => mayWrite(code, use));
}

/** Whether the expression names the same thing all through a span: its variables are in scope at `at`, and not set anew. */
export function isSteady(code: Code, expression: Expression, during: Span, at: AnyNode): boolean {
  const variables = nodesIn(expression).flatMap((node) => code.variable(node) ?? []);
  return variables.every(
    (variable) =>
      isVisibleAt(code, variable, at) &&
      (variable.type.kind === "container" ||
        variable.type.kind === "class" ||
        !writesOf(code, variable).some((write) => holds(during, write))),
  );
}

/** Declared before the node in a scope around it, and hidden by no other declaration. */
export function isVisibleAt(code: Code, variable: VariableSymbol, at: AnyNode): boolean {
  const around = new Set([at, ...code.ancestors(at)]);
  const inScope = nodesIn(code.root).flatMap((node) => {
    if (node.kind !== "variable" || node.end > at.start) return [];
    const names = (node.bindings ?? (node.name ? [node.name] : [])).filter(({ name }) => name === variable.name);
    const scope = code.ancestors(node).find(({ kind }) => kind !== "declarations" && kind !== "preprocessorIf");
    return scope && around.has(scope) ? names.map((name) => code.bound.declared(node.bindings ? name : node)) : [];
  });
  return inScope.length > 0 ? inScope.at(-1) === variable : !["local", "binding"].includes(variable.storage);
}

/** Whether the node is evaluated exactly once each time that its statement starts, whatever the rest of it gives. */
export function runsWithStatement(code: Code, node: Expression, statement: Statement): boolean {
  let child: AnyNode = node;
  for (const parent of code.ancestors(node)) {
    if (parent.kind === "binary" && ["&&", "||", ","].includes(parent.operator) && parent.right === child) return false;
    if (parent.kind === "conditional" && parent.condition !== child) return false;
    if (parent.kind === "declarations" && parent.declarations[0] !== child) return false;
    if (parent.kind === "variable" && parent.isStatic) return false;
    if (parent.kind === "call" && code.bound.calleeOf(parent).kind === "macro") return false;
    if (parent.kind === "lambda" || parent.kind === "while" || parent.kind === "do") return false;
    if (parent.kind === "for" && parent.initializer !== child) return false;
    if ("initializer" in parent && parent.kind !== "variable" && parent.initializer && parent.initializer !== child)
      return false;
    if (parent === statement) return true;
    child = parent;
  }
  return false;
}

/** Whether a new variable may be declared just before the statement: no `case` or `goto` would jump past it. */
export function mayDeclareBefore(code: Code, statement: Statement): boolean {
  const parent = code.parent(statement);
  if (parent?.kind === "preprocessorIf") return mayDeclareBefore(code, parent);
  if (parent?.kind !== "block") return true;
  return !parent.statements.some(({ kind, start }) => (kind === "case" || kind === "label") && start > statement.start);
}

/** Whether every element that survives the change has the same index after it. */
export function keepsIndices({ kind, action }: Change): boolean {
  if (action.kind === "shift" || action.kind === "destroy") return false;
  return kind === "insertBack" || action.kind === "resize" || mutationOf(action) === "capacity";
}

/** Whether a span holds a jump or a `throw`, or with `orBranch` an `if`. Code that did not parse may hold any. */
export function mayJumpIn(code: Code, span: Span, orBranch = false): boolean {
  return nodesIn(code.root).some(
    ({ kind, start }) => span.start <= start && start < span.end && (JUMPS.has(kind) || (orBranch && kind === "if")),
  );
}

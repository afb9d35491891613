/** Where each expression may lie or lead, whatever the path. */
import { type Callees, keptPerFunction } from "../flow/callees";
import { givesHandle, handsOut } from "../flow/helperText";
import type { BoundFunction, Callee, FunctionSymbol, Type, VariableSymbol } from "../semantics/model";
import { isView } from "../semantics/types";
import type { Call, Expression, RangeFor, Subscript } from "../syntax/tree";
import { Inventory } from "./inventory";
import { SELF, Spot, spotOfTemporary, spotOfVariable } from "./spot";

const MAX_ALTERNATIVES = 16;
const NOWHERE: readonly Spot[] = [];

/** A call of the user's function or operator. */
export interface Invocation {
  node: Expression;
  symbol: FunctionSymbol;
  /** Missing for an implicit `this`. */
  receiver: Expression | undefined;
  arrow: boolean;
  values: readonly Expression[];
}

export class Spots {
  readonly bound: BoundFunction;
  /** A variable has more alternatives than are followed, so the answers are not complete. */
  hasOverflowed = false;
  private readonly held = new Map<VariableSymbol, readonly Spot[]>();

  constructor(
    readonly inventory: Inventory,
    readonly callees: Callees,
  ) {
    this.bound = inventory.bound;
  }

  /** Where the object lies. */
  of(node: Expression): readonly Spot[] {
    switch (node.kind) {
      case "name": {
        const variable = this.bound.variableOf(node);
        if (!variable) return NOWHERE;
        const referents = variable.isReference ? this.heldBy(variable) : NOWHERE;
        return referents.length > 0 ? referents : [spotOfVariable(variable)];
      }
      case "member": {
        const { name } = node.member;
        const objects = this.ofReceiver(node.object, node.arrow);
        return objects.length > 0 ? objects.map((object) => object.field(name)) : [new Spot(name)];
      }
      case "subscript":
        return this.ofSubscript(node);
      case "unary":
        return node.operator === "*" ? this.behind(node.operand) : NOWHERE;
      case "call":
        return this.ofCall(node, this.bound.calleeOf(node));
      case "conditional":
        return this.of(node.whenTrue).concat(this.of(node.whenFalse));
      case "cast":
        return node.type.kind === "referenceType" ? this.of(node.operand) : [spotOfTemporary(node)];
      case "assignment":
        return this.of(node.target);
      case "update":
        return this.of(node.operand);
      case "binary":
        if (node.operator === ",") return this.of(node.right);
        return node.operator === "<<" ? this.of(node.left) : [spotOfTemporary(node)];
      default:
        return node.kind === "braces" ? [spotOfTemporary(node)] : NOWHERE;
    }
  }

  ofReceiver(receiver: Expression | undefined, arrow: boolean): readonly Spot[] {
    if (!receiver) return [SELF];
    return arrow ? this.behind(receiver) : this.of(receiver);
  }

  /** Where the value leads, as a pointer, an iterator or a view. A container leads to its elements. */
  behind(node: Expression): readonly Spot[] {
    if (node.kind === "this") return [SELF];
    if (node.kind === "literal") return NOWHERE;
    const type = this.bound.typeOf(node);
    if (type.kind === "container" && !isView(type)) return this.of(node).map((spot) => spot.element(type.model));
    if (type.kind === "optional") return this.of(node).map((spot) => spot.field("value"));
    switch (node.kind) {
      case "name": {
        const variable = this.bound.variableOf(node);
        const held = variable && !variable.isReference ? this.heldBy(variable) : NOWHERE;
        return held.concat(this.pointeesOf(node));
      }
      case "unary":
        return node.operator === "&" ? this.of(node.operand) : this.pointeesOf(node);
      case "call":
        return this.behindCall(node, this.bound.calleeOf(node));
      case "conditional":
        return this.behindAll([node.whenTrue, node.whenFalse]);
      case "binary":
        return this.behindAll([node.left, node.right].filter((part) => !isNumber(this.bound.typeOf(part))));
      case "braces":
        return this.behindAll(node.elements);
      case "cast":
      case "update":
        return this.behind(node.operand);
      case "assignment":
        return this.behind(node.value);
      default:
        return this.pointeesOf(node);
    }
  }

  /** What a variable or a result of this type keeps of the value. */
  keptAs(type: Type, isReference: boolean, value: Expression): readonly Spot[] {
    const isConverted = isView(type) && !isView(this.bound.typeOf(value));
    if (isReference && !isConverted) return this.of(value);
    if (type.kind === "pointer" || type.kind === "iterator" || isView(type)) return this.behind(value);
    if (type.kind !== "unknown" && type.kind !== "tuple") return NOWHERE;
    if (value.kind === "braces" || type.kind === "tuple") return this.behindParts(value);
    const given = this.bound.typeOf(value);
    return given.kind === "pointer" || given.kind === "unknown" || isView(given) ? this.behind(value) : NOWHERE;
  }

  /** All that a local is ever bound to, or ever points to. */
  heldBy(variable: VariableSymbol): readonly Spot[] {
    if (variable.storage === "field" || variable.storage === "global") return NOWHERE;
    let spots = this.held.get(variable);
    if (spots) return spots;
    this.held.set(variable, NOWHERE);
    spots = this.initiallyHeldBy(variable);
    for (const { node } of variable.isReference ? [] : this.inventory.writesTo(variable)) {
      if (node.kind === "assignment" && node.operator === "=")
        spots = spots.concat(this.keptAs(variable.type, false, node.value));
    }
    this.hasOverflowed ||= spots.length > MAX_ALTERNATIVES;
    this.held.set(variable, (spots = spots.slice(0, MAX_ALTERNATIVES)));
    return spots;
  }

  /** The elements that a range-`for` walks. */
  walkedBy(loop: RangeFor): readonly Spot[] {
    const node = loop.range;
    if (this.bound.typeOf(node).kind === "container") return this.behind(node).concat(this.elementsOfView(node));
    const symbol = this.bound.rangeFunctions(loop)?.begin;
    return symbol ? this.resultsOf({ node, symbol, receiver: node, arrow: false, values: [] }) : NOWHERE;
  }

  invocationAt(node: Call | Subscript): Invocation | undefined {
    if (node.kind === "subscript") {
      const symbol = this.bound.subscriptOperator(node);
      return symbol && { node, symbol, receiver: node.object, arrow: false, values: [node.index] };
    }
    const callee = this.bound.calleeOf(node);
    if (callee.kind !== "function") return undefined;
    return { node, symbol: callee.symbol, receiver: callee.receiver, arrow: callee.arrow, values: node.arguments };
  }

  /** Where the handle leads that a call gives, if the flow would step in to find out. */
  handedOutBy(invocation: Invocation): readonly Spot[] {
    const { node, symbol } = invocation;
    const type = this.bound.typeOf(node);
    const helper = givesHandle(symbol, type) ? this.callees.helperOf(symbol) : undefined;
    return helper && handsOut(helper, symbol, type) ? this.resultsOf(invocation) : NOWHERE;
  }

  private initiallyHeldBy(variable: VariableSymbol): readonly Spot[] {
    const { type, isReference, declaration, storage } = variable;
    if (declaration && !("kind" in declaration))
      return declaration.initializer ? this.keptAs(type, isReference, declaration.initializer) : NOWHERE;
    const visit = storage === "parameter" ? undefined : this.inventory.declarationOf(variable);
    const loop = visit?.parent?.node;
    const values = visit?.node.initializer?.arguments ?? [];
    let spots: readonly Spot[];
    if (loop?.kind === "rangeFor" && loop.variable === visit?.node) spots = isReference ? this.walkedBy(loop) : NOWHERE;
    else spots = values.flatMap((value) => this.keptAs(type, isReference, value));
    if (storage !== "binding") return spots;
    if (!isReference) return values.flatMap((value) => this.behindParts(value));
    const fields = declaration ? this.bound.fieldsOf(this.bound.declared(declaration).type) : [];
    const position = visit?.node.bindings?.findIndex(({ name }) => name === variable.name) ?? 0;
    return spots.map((whole) => whole.field(fields[position]?.name ?? (position === 0 ? "first" : "second")));
  }

  private ofSubscript(node: Subscript): readonly Spot[] {
    const invocation = this.invocationAt(node);
    if (invocation) return this.ofResult(invocation);
    const type = this.bound.typeOf(node.object);
    if (type.kind === "container") return this.of(node.object).map((spot) => spot.element(type.model));
    if (type.kind === "pointer" || type.kind === "iterator") return this.behind(node.object);
    return this.behind(node.object).concat(this.of(node.object).map((spot) => spot.field("[]")));
  }

  private ofCall(node: Call, callee: Callee): readonly Spot[] {
    const [first] = node.arguments;
    switch (callee.kind) {
      case "function":
        return this.ofResult(this.invocationAt(node)!);
      case "containerMethod":
        if (callee.method?.result === "self") return this.ofReceiver(callee.receiver, callee.arrow);
        return callee.method?.result === "reference" ? this.elementsOf(callee) : [spotOfTemporary(node)];
      case "wrapperMethod":
        return callee.name === "value" || callee.name === "key" ? this.behind(callee.receiver) : NOWHERE;
      case "intrinsic":
        if (first && ["move", "identity", "get"].includes(callee.intrinsic)) return this.of(first);
        return [spotOfTemporary(node)];
      default:
        return callee.kind === "unknown" || callee.kind === "macro" ? NOWHERE : [spotOfTemporary(node)];
    }
  }

  private ofResult(invocation: Invocation): readonly Spot[] {
    const { symbol, node } = invocation;
    if (!symbol.returnsReference) return [spotOfTemporary(node)];
    // A call that is not stepped into gives the same object each time.
    return this.handedOutBy(invocation).concat(new Spot(symbol.name));
  }

  private behindCall(node: Call, callee: Callee): readonly Spot[] {
    const [first] = node.arguments;
    switch (callee.kind) {
      case "function":
        if (callee.symbol.returnsReference) return this.pointeesOf(node);
        return this.handedOutBy(this.invocationAt(node)!).concat(new Spot(`*${callee.symbol.name}`));
      case "containerMethod": {
        const { method, receiver, container } = callee;
        if (method?.result === "reference" || method?.result === "copy")
          return this.elementsOf(callee).map((spot) => spot.pointee());
        return this.elementsOf(callee).concat(receiver && isView(container) ? this.behind(receiver) : NOWHERE);
      }
      case "wrapperMethod":
        return this.behind(callee.receiver);
      case "intrinsic":
        if (callee.intrinsic === "makeOwner" || !first) return NOWHERE;
        return callee.intrinsic === "addressOf" ? this.of(first) : this.behind(first);
      case "algorithm":
      case "construct":
        return first ? this.behind(first) : NOWHERE;
      default:
        return NOWHERE;
    }
  }

  /** The handles that a pair or a tuple is made of. */
  private behindParts(node: Expression): readonly Spot[] {
    const callee = node.kind === "call" ? this.bound.calleeOf(node) : undefined;
    if (node.kind === "name" || callee?.kind === "containerMethod" || callee?.kind === "algorithm")
      return this.behind(node);
    const isBuilt = callee?.kind === "intrinsic" || callee?.kind === "construct";
    const parts = node.kind === "braces" ? node.elements : node.kind === "call" && isBuilt ? node.arguments : [node];
    return this.behindAll(
      parts.filter((part) => this.bound.typeOf(part).kind === "pointer" || isView(this.bound.typeOf(part))),
    );
  }

  private behindAll(nodes: readonly Expression[]): readonly Spot[] {
    return nodes.flatMap((node) => this.behind(node));
  }

  private pointeesOf(node: Expression): readonly Spot[] {
    return this.of(node).map((spot) => spot.pointee());
  }

  private elementsOf({ receiver, arrow, container }: Callee & { kind: "containerMethod" }): readonly Spot[] {
    return this.ofReceiver(receiver, arrow).map((spot) => spot.element(container.model));
  }

  private elementsOfView(node: Expression): readonly Spot[] {
    const type = this.bound.typeOf(node);
    return type.kind === "container" && isView(type) ? this.of(node).map((spot) => spot.element(type.model)) : NOWHERE;
  }

  /** What the callee returns, with the receiver and the arguments put in. */
  private resultsOf({ symbol, receiver, arrow, values }: Invocation): readonly Spot[] {
    const definition = !symbol.isVirtual && this.callees.helperOf(symbol) ? symbol.definition() : undefined;
    if (!definition) return NOWHERE;
    const callee = this.callees.bind(definition);
    if (running.has(callee)) return NOWHERE;
    const { result, callees } = returnedBy(callee);
    this.callees.include(callees);
    const rootsFor = ({ root }: Spot): readonly Spot[] => {
      if (root === SELF) return this.ofReceiver(receiver, arrow);
      const value = values[definition.declaration.parameters.findIndex((each) => each === root.variable?.declaration)];
      if (!value) return root.isMortal ? NOWHERE : [root];
      return root.isPointee ? this.behind(value) : this.of(value);
    };
    return result.flatMap((spot) => {
      const roots = rootsFor(spot);
      return (roots.length > 0 ? roots : [new Spot("")]).map((root) => spot.rebased(root));
    });
  }
}

function isNumber({ kind }: Type): boolean {
  return kind === "integer" || kind === "bool" || kind === "float";
}

/** The helpers whose results are being worked out. */
const running = new Set<BoundFunction>();

const returnedBy = keptPerFunction((bound, callees): readonly Spot[] => {
  const spots = new Spots(new Inventory(bound), callees);
  running.add(bound);
  try {
    return spots.inventory.returns.flatMap(({ node: { value } }) =>
      value ? spots.keptAs(bound.returnType, bound.returnsReference, value) : NOWHERE,
    );
  } finally {
    running.delete(bound);
  }
});

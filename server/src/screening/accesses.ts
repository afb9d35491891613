/** Whether a function takes an element that it may show not to be there, itself or through a helper. */
import { emptyMembers } from "../flow/constructors";
import { givesHandle, handsOut, type Helper } from "../flow/helperText";
import type { BoundFunction, ContainerType } from "../semantics/model";
import type { Call, Expression, Subscript } from "../syntax/tree";
import type { Changes } from "./changes";
import type { Goal, Guards } from "./guards";
import type { Visit } from "./inventory";
import { mayBeNegative } from "./numbers";
import { type Receiver, constantOf, isSame, isSameReceiver, methodCall, sizedObject } from "./paths";
import type { Spot } from "./spot";
import type { Invocation, Spots } from "./spots";

export class Accesses {
  private readonly bound: BoundFunction;
  /** The accesses that have been found harmless. They make the flow step into more helpers. */
  private readonly settled: Receiver[] = [];
  private readonly guarded = new Set<Expression>();
  private cachedSized: Set<string> | undefined;

  constructor(
    private readonly spots: Spots,
    private readonly changes: Changes,
    private readonly guards: Guards,
  ) {
    this.bound = spots.bound;
  }

  get mayFail(): boolean {
    const { calls, subscripts } = this.spots.inventory;
    return (
      subscripts.some((visit) => this.subscriptMayFail(visit)) ||
      calls.some((visit) => this.methodMayFail(visit)) ||
      this.invocations.some((invocation) => this.helperMayFail(invocation))
    );
  }

  private subscriptMayFail(visit: Visit<Subscript>): boolean {
    const { object: receiver, index } = visit.node;
    const object = { receiver, arrow: false };
    const type = this.bound.typeOf(receiver);
    if (type.kind === "container") return type.model.shape !== "map" && this.indexMayFail(visit, object, type, index);
    if (type.kind !== "class" && type.kind !== "unknown") return false;
    if (type.kind === "class") this.settled.push({ receiver: visit.node, arrow: false });
    const isSized = this.spots.inventory.calls.some(
      ({ node }) => sizedObject(this.bound, node) && !methodCall(this.bound, node, "size"),
    );
    if (!isSized) return false;
    if (!this.isBelowSize(visit, object, index, undefined)) return true;
    this.guarded.add(visit.node);
    return false;
  }

  private methodMayFail(visit: Visit<Call>): boolean {
    const callee = this.bound.calleeOf(visit.node);
    if (callee.kind !== "containerMethod" || !callee.method) return false;
    const { action, parameters } = callee.method;
    const index = callee.arguments[parameters.indexOf("index")];
    switch (action.kind) {
      case "element":
        return (
          index !== undefined &&
          action.missing !== "default" &&
          this.indexMayFail(visit, callee, callee.container, index)
        );
      case "erase":
        if (action.at === "key" || action.at === "predicate") return false;
        return (action.at !== "front" && action.at !== "back") || !this.isFilled(visit, callee);
      case "front":
      case "back":
        return !callee.container.fixedSize && !this.isFilled(visit, callee);
      case "find":
      case "bound":
      case "begin":
        this.settled.push(callee);
        return false;
      default:
        return false;
    }
  }

  private indexMayFail(visit: Visit, object: Receiver, { fixedSize }: ContainerType, index: Expression): boolean {
    const constant = constantOf(this.bound, index);
    if (fixedSize !== undefined && constant !== undefined) return constant < 0 || constant >= fixedSize;
    if (fixedSize === undefined) this.settled.push(object);
    if (this.isBelowSize(visit, object, index, fixedSize)) return false;
    if (fixedSize !== undefined || constant === 0 || mayBeNegative(this.spots.inventory, index)) return true;
    return this.mayKnowSize(object);
  }

  private isFilled(visit: Visit, object: Receiver): boolean {
    this.settled.push(object);
    return this.guards.protect(visit, this.holdsMoreThan(object, 0), object, undefined);
  }

  private isBelowSize(visit: Visit, object: Receiver, index: Expression, fixedSize: number | undefined): boolean {
    const { bound } = this;
    if (mayBeNegative(this.spots.inventory, index)) return false;
    const constant = constantOf(bound, index);
    const isLimit = (node: Expression): boolean =>
      this.isSizeOf(object, node) || (fixedSize !== undefined && (constantOf(bound, node) ?? Infinity) <= fixedSize);
    const goal: Goal =
      constant !== undefined
        ? this.holdsMoreThan(object, constant)
        : {
            truth: () => false,
            comparison: (left, operator, right) => operator === "<" && isSame(bound, left, index) && isLimit(right),
          };
    return this.guards.protect(visit, goal, object, index);
  }

  private holdsMoreThan(object: Receiver, count: number): Goal {
    const { bound } = this;
    return {
      truth: (test, holds) => {
        const asked = holds ? sizedObject(bound, test) : methodCall(bound, test, "empty");
        return count === 0 && asked !== undefined && isSameReceiver(bound, asked, object);
      },
      comparison: (left, operator, right) => {
        const limit = this.isSizeOf(object, left) ? constantOf(bound, right) : undefined;
        if (limit === undefined) return false;
        if (operator === "!=") return limit === 0 && count === 0;
        return operator === ">" ? limit >= count : (operator === ">=" || operator === "==") && limit > count;
      },
    };
  }

  private isSizeOf(object: Receiver, node: Expression): boolean {
    const sized = sizedObject(this.bound, node);
    return sized !== undefined && isSameReceiver(this.bound, sized, object);
  }

  /** Whether the function, or a helper, may set or test its size. */
  private mayKnowSize(object: Receiver): boolean {
    const containers = this.spots.ofReceiver(object.receiver, object.arrow);
    if (containers.length === 0 || containers.some((container) => this.isSized(container))) return true;
    return this.invocations.some((invocation) => {
      const helper = this.guarded.has(invocation.node) ? undefined : this.spots.callees.helperOf(invocation.symbol);
      if (!helper) return false;
      const isNear = ({ name, label }: Spot): boolean =>
        helper.words.has(name) || this.givenTo(invocation).some((given) => given.label === label);
      return containers.some(isNear) || (helper.asks && !isNamed(object));
    });
  }

  /** A helper's access counts only where the caller has shown the size, or has given a bad index. */
  private helperMayFail(invocation: Invocation): boolean {
    const { spots, settled } = this;
    const { node, symbol, values } = invocation;
    const type = this.bound.typeOf(node);
    const isHandle = givesHandle(symbol, type);
    if ((!isHandle && settled.length === 0) || this.guarded.has(node)) return false;
    const helper = spots.callees.helperOf(symbol);
    if (!helper || (isHandle && !handsOut(helper, symbol, type))) return false;
    const elements = isHandle
      ? spots.handedOutBy(invocation).flatMap(({ path }) => path.filter(({ model }) => model))
      : [];
    if (elements.length === 0 && !helper.takesElement) return false;
    const isBadIndex = (value: Expression): boolean =>
      this.bound.typeOf(value).kind === "integer" && mayBeNegative(spots.inventory, value);
    return (
      elements.some(({ parent, model }) => this.isSized(parent!) || (model?.layout === "fixed" && values.length > 0)) ||
      this.givenTo(invocation).some((given) => this.isSized(given)) ||
      this.namesSized(helper) ||
      (isHandle && (values.some(isBadIndex) || this.isAskedThroughHelper))
    );
  }

  private namesSized({ words }: Helper): boolean {
    for (const label of this.sized) if (words.has(label)) return true;
    return this.settled.some(({ receiver, arrow }) =>
      this.spots.ofReceiver(receiver, arrow).some(({ name }) => words.has(name)),
    );
  }

  /** With an access to a container that has no name, the flow steps into every helper that asks for a size. */
  private get isAskedThroughHelper(): boolean {
    return (
      !this.settled.every(isNamed) && this.invocations.some(({ symbol }) => this.spots.callees.helperOf(symbol)?.asks)
    );
  }

  private givenTo({ values }: Invocation): readonly Spot[] {
    return values.flatMap((value) => {
      const type = this.bound.typeOf(value);
      if (type.kind === "pointer") return type.target.kind === "container" ? this.spots.behind(value) : [];
      return type.kind === "container" ? this.spots.of(value) : [];
    });
  }

  private isSized(container: Spot): boolean {
    const { root } = container;
    const isOwn = root.isMortal && root.variable?.storage !== "parameter";
    return isOwn || container.path.some(({ label }) => this.sized.has(label));
  }

  /** The labels of the containers that the function asks about, walks or changes. */
  private get sized(): Set<string> {
    if (this.cachedSized) return this.cachedSized;
    const { bound, spots } = this;
    const containers = this.changes.all.map(({ spot }) => spot).filter(({ model }) => !model);
    for (const { node } of spots.inventory.calls) {
      const callee = bound.calleeOf(node);
      if (callee.kind === "containerMethod" && callee.method?.action.kind !== "element")
        containers.push(...spots.ofReceiver(callee.receiver, callee.arrow));
    }
    for (const { node } of spots.inventory.loops) {
      if (node.kind === "rangeFor") containers.push(...spots.walkedBy(node).flatMap(({ parent }) => parent ?? []));
    }
    const labels = [...containers.map(({ label }) => label), ...emptyMembers(bound).map(({ name }) => name)];
    return (this.cachedSized = new Set(labels));
  }

  private get invocations(): readonly Invocation[] {
    return this.changes.calls.map(({ invocation }) => invocation);
  }
}

function isNamed({ receiver }: Receiver): boolean {
  return receiver?.kind === "unary"
    ? isNamed({ receiver: receiver.operand, arrow: true })
    : receiver?.kind === "name" || receiver?.kind === "member";
}

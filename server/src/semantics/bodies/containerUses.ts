import type { Expression, Member } from "../../syntax/tree";
import { lastName } from "../declarationIndex";
import type { Type, VariableSymbol } from "../model";
import type { Scope, UseInference } from "../scope";
import { UNKNOWN, constLike, containerOf, pointerTo } from "../types/types";
import type { LocalNames } from "./localNames";

const DEREFERENCE = "*";

/** How one access path is used, and the paths that go on from it. */
class Usage {
  begins = false;
  ends = false;
  isRange = false;
  hasOtherMethods = false;
  readonly next = new Map<VariableSymbol | string, Usage>();

  get isContainer(): boolean {
    return (this.begins && this.ends) || ((this.begins || this.ends || this.isRange) && this.hasOtherMethods);
  }
}

/** Infers that an object of unknown type is a container from its uses, such as `x.begin()` with `x.end()`. */
export class ContainerUses implements UseInference {
  private cachedRoot: Usage | undefined;

  constructor(
    private readonly scope: Scope,
    private readonly names: () => LocalNames,
  ) {}

  refine(expression: Expression, type: Type): Type {
    return isRefinable(type) && this.root.next.size > 0
      ? this.refined(this.usageAt(expression, this.root, false), type)
      : type;
  }

  refineLocal(symbol: VariableSymbol, type: Type): Type {
    return isRefinable(type) ? this.refined(this.root.next.get(symbol), type) : type;
  }

  private refined(usage: Usage | undefined, type: Type): Type {
    if (!usage) return type;
    const container = containerOf(this.scope.library.unknownContainer, UNKNOWN);
    if (type.kind === "unknown" && usage.isContainer) return constLike(container, type);
    if (!usage.next.get(DEREFERENCE)?.isContainer) return type;
    return type.kind === "pointer" ? { ...type, target: constLike(container, type.target) } : pointerTo(container);
  }

  private get root(): Usage {
    return (this.cachedRoot ??= this.collect());
  }

  private collect(): Usage {
    const root = new Usage();
    const { library } = this.scope;
    const names = this.names();
    for (const range of names.ranges) {
      const usage = this.usageAt(range, root, true);
      if (usage) usage.isRange = true;
    }
    for (const { callee, givesValue } of names.methodCalls) {
      const action = library.unknownContainer.methods[callee.member.name]?.[0]?.action.kind;
      const usage = action && this.receiverUsage(callee, root, true);
      if (!usage) continue;
      // `painter.end();` gives no iterator.
      if (action === "begin" || action === "rbegin") usage.begins ||= givesValue;
      else if (action === "end" || action === "rend") usage.ends ||= givesValue;
      else usage.hasOtherMethods = true;
    }
    return root;
  }

  /** A call ends a path: nothing tells whether two calls give the same object. */
  private usageAt(expression: Expression, root: Usage, create: boolean): Usage | undefined {
    switch (expression.kind) {
      case "name": {
        const local = this.scope.localAt(expression.name);
        return step(root, local?.kind === "variable" ? local.symbol : lastName(expression.name), create);
      }
      case "member": {
        const owner = expression.object.kind === "this" ? root : this.receiverUsage(expression, root, create);
        return step(owner, expression.member.name, create);
      }
      case "subscript":
        return step(this.usageAt(expression.object, root, create), "[]", create);
      case "unary":
        if (expression.operator !== "*") return undefined;
        return step(this.usageAt(expression.operand, root, create), DEREFERENCE, create);
      default:
        return undefined;
    }
  }

  private receiverUsage({ object, arrow }: Member, root: Usage, create: boolean): Usage | undefined {
    const usage = this.usageAt(object, root, create);
    return arrow ? step(usage, DEREFERENCE, create) : usage;
  }
}

function isRefinable(type: Type): boolean {
  return type.kind === "unknown" || (type.kind === "pointer" && type.target.kind === "unknown");
}

function step(from: Usage | undefined, key: VariableSymbol | string, create: boolean): Usage | undefined {
  if (from && create && !from.next.has(key)) from.next.set(key, new Usage());
  return from?.next.get(key);
}

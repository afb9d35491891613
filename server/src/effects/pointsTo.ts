/** The access paths that each operand of a function may stand for. It ignores the order of statements. */
import type { CallOperation, HiddenRange, Instruction, Operand } from "../ir/graph";
import type { BoundFunction, Callee, Type, VariableSymbol } from "../semantics/model";
import { classOf, derivesFrom, isView, pointeeOf } from "../semantics/types/types";
import type { Call, Node } from "../syntax/tree";
import {
  ADDRESS,
  type AccessPath,
  type CallSite,
  type Dispatch,
  ELEMENT,
  POINTEE,
  extended,
  isCallSite,
  rootedAt,
} from "./accessPaths";
import { MAX_PATHS_OF_VALUE } from "./limits";

type Source = () => readonly AccessPath[];

export class PointsTo {
  private readonly sources = new Map<VariableSymbol, Source[]>();
  private readonly variables = new Map<VariableSymbol, readonly AccessPath[]>();
  private readonly ranges = new Map<HiddenRange, Operand>();
  private readonly callSites = new Map<Instruction, CallSite>();

  /** `instructions` are those of the body and of its lambdas. */
  constructor(
    private readonly bound: BoundFunction,
    instructions: readonly Instruction[],
  ) {
    bound.definition.declaration.parameters.forEach((parameter, index) =>
      this.addSource(bound.declared(parameter), () => rootedAt(index)),
    );
    for (const instruction of instructions) this.note(instruction);
  }

  of(operand: Operand | undefined): readonly AccessPath[] {
    const paths = operand?.definitions.flatMap((instruction) => this.resultOf(instruction)) ?? [];
    return paths.slice(0, MAX_PATHS_OF_VALUE);
  }

  /** The object of `x.f` or `x->f`. With no operand it is `*this`. */
  objectOf(operand: Operand | undefined, arrow: boolean): readonly AccessPath[] {
    if (!operand) return rootedAt("this");
    return arrow ? extended(this.of(operand), POINTEE) : this.of(operand);
  }

  /** Nothing for an instruction that calls none of the user's functions. */
  callSiteOf(instruction: Instruction): CallSite | undefined {
    let site = this.callSites.get(instruction);
    if (site) return site;
    if (instruction.op === "subscript" && instruction.own) {
      const { node, own, object, index } = instruction;
      site = this.siteOf(node, { kind: "static", symbol: own }, this.of(object), [index]);
    } else if (instruction.op === "call" && instruction.callee.kind === "function") {
      const { node, callee, receiver, values } = instruction;
      const object = callee.symbol.isMethod ? this.objectOf(receiver, callee.arrow) : [];
      site = this.siteOf(node, dispatchOf(node, callee, this.bound), object, values);
    }
    if (site) this.callSites.set(instruction, site);
    return site;
  }

  siteOf(node: Node, dispatch: Dispatch, receiver: readonly AccessPath[], operands: readonly Operand[]): CallSite {
    return { node, dispatch, receiver, operands, args: operands.map((operand) => this.of(operand)) };
  }

  /** The object that a value was copied from, as in `auto job = jobs.front()`. */
  originalsOf(paths: readonly AccessPath[]): readonly AccessPath[] {
    return paths.flatMap((path) => {
      const sources = typeof path.root === "object" && !isCallSite(path.root) ? this.sources.get(path.root) : undefined;
      return sources
        ? extended(
            sources.flatMap((source) => source()),
            ...path.steps,
          )
        : [path];
    });
  }

  private note(instruction: Instruction): void {
    if (instruction.op === "rangeStart") this.ranges.set(instruction.hidden, instruction.range);
    if (instruction.op === "assign" && instruction.node.operator === "=") {
      const variable = this.bound.variableOf(instruction.node.target);
      if (variable && !variable.isReference) this.addSource(variable, () => this.of(instruction.value));
    }
    if (instruction.op !== "declare") return;
    const { variable, values, bindings } = instruction;
    this.addSource(variable, () => this.of(values[0]));
    const fields = bindings.length > 0 ? this.bound.fieldsOf(variable.type) : [];
    bindings.forEach((binding, index) =>
      this.addSource(binding, () =>
        extended(this.ofVariable(variable), { name: fields[index]?.name ?? "second", declaration: undefined }),
      ),
    );
  }

  private addSource(variable: VariableSymbol, source: Source): void {
    const sources = this.sources.get(variable);
    if (sources) sources.push(source);
    else this.sources.set(variable, [source]);
  }

  private ofVariable(variable: VariableSymbol): readonly AccessPath[] {
    const { storage, type } = variable;
    if (storage === "field") return rootedAt("this", variable);
    if (storage === "global") return rootedAt("global", variable);
    const isAlias = variable.isReference || storage === "binding" || type.kind === "unknown" || isHandleType(type);
    if (!isAlias) return rootedAt(variable);
    let paths = this.variables.get(variable);
    if (!paths) {
      // A variable that is assigned from itself gets nothing new from that.
      this.variables.set(variable, []);
      const sources = this.sources.get(variable)?.flatMap((source) => source()) ?? [];
      const isKnown = sources.some(
        ({ root, steps }) => steps.length > 0 || (root !== "unknown" && root !== "temporary"),
      );
      paths = isKnown ? sources : rootedAt(variable);
      this.variables.set(variable, (paths = paths.slice(0, MAX_PATHS_OF_VALUE)));
    }
    return paths;
  }

  private resultOf(instruction: Instruction): readonly AccessPath[] {
    const site = this.callSiteOf(instruction);
    if (site) return rootedAt(site);
    switch (instruction.op) {
      case "variable":
        return this.ofVariable(instruction.variable);
      case "this":
        return rootedAt("this", ADDRESS);
      case "member": {
        const { node, object } = instruction;
        const field = this.bound.variableOf(node);
        if (field?.storage === "global") return this.ofVariable(field);
        return extended(this.objectOf(object, node.arrow), field ?? { name: node.member.name, declaration: undefined });
      }
      case "subscript": {
        const isContainer = this.bound.typeOf(instruction.node.object).kind === "container";
        return extended(this.of(instruction.object), isContainer ? ELEMENT : POINTEE);
      }
      case "dereference":
        return extended(this.of(instruction.operand), POINTEE);
      case "addressOf":
        return extended(this.of(instruction.operand), ADDRESS);
      case "cast":
      case "forward":
      case "step":
        return this.of(instruction.operand);
      case "arithmetic":
        return isHandleType(this.bound.typeOf(instruction.node)) ? this.of(instruction.left) : [];
      case "assign":
        return this.of(instruction.target);
      case "braces":
        return isHandleType(this.bound.typeOf(instruction.node))
          ? this.of(instruction.values[0])
          : rootedAt("temporary");
      case "rangeElement":
        return extended(this.of(this.ranges.get(instruction.hidden)), ELEMENT);
      case "call":
        return this.resultOfLibraryCall(instruction);
      case "opaque":
        return rootedAt("unknown");
      default:
        return [];
    }
  }

  private resultOfLibraryCall({ node, callee, receiver, values }: CallOperation): readonly AccessPath[] {
    switch (callee.kind) {
      case "containerMethod": {
        const container = this.objectOf(receiver, callee.arrow);
        const result = callee.method?.result;
        if (result === "self") return container;
        if (result === "reference" || result === "copy") return extended(container, ELEMENT);
        const isPosition = result === "insertion" || result === "iteratorPair" || isHandleType(this.bound.typeOf(node));
        return isPosition ? extended(container, ELEMENT, ADDRESS) : rootedAt("temporary");
      }
      case "algorithm":
        return callee.algorithm.parameters[0] === "range"
          ? extended(this.of(values[0]), ELEMENT, ADDRESS)
          : this.of(values[0]);
      case "intrinsic":
        if (callee.intrinsic === "makeOwner") return rootedAt("unknown");
        return callee.intrinsic === "addressOf" ? extended(this.of(values[0]), ADDRESS) : this.of(values[0]);
      case "wrapperMethod":
        return this.of(receiver);
      case "construct":
        return isHandleType(this.bound.typeOf(node)) ? this.of(values[0]) : rootedAt("temporary");
      default:
        return rootedAt("unknown");
    }
  }
}

function dispatchOf(
  { callee: written }: Call,
  { symbol, receiver, arrow }: Extract<Callee, { kind: "function" }>,
  bound: BoundFunction,
): Dispatch {
  const isQualified = written.kind === "name" && written.name.parts.length > 1;
  if (!symbol.isVirtual || isQualified) return { kind: "static", symbol };
  const variable = receiver && !arrow ? bound.variableOf(receiver) : undefined;
  if (variable?.declaration && !variable.isReference && variable.storage !== "binding")
    return { kind: "static", symbol };
  const object = receiver ? bound.typeOf(receiver) : bound.thisType;
  const named = object && classOf((arrow && pointeeOf(object)) || object);
  const type = named && symbol.owner && derivesFrom(named, symbol.owner) ? named : symbol.owner;
  return type ? { kind: "virtual", symbol, type } : { kind: "static", symbol };
}

/** Whether a value of the type leads to an object that it does not own, or need not. */
export function isHandleType(type: Type): boolean {
  return type.kind === "pointer" || type.kind === "iterator" || isView(type);
}

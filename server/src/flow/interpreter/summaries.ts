/** A cheap account of what a function changes, to decide whether a call is worth stepping into. */
import type { ContainerModel } from "../../library/model";
import type { BoundFunction, FunctionSymbol } from "../../semantics/model";
import type { Expression } from "../../syntax/tree";
import { walk } from "../../syntax/walk";
import type { Callees } from "./callees";
import { helperOf } from "./helperText";
import type { Path } from "../engine/path";
import type { Container, Place } from "../domain/places";

/** How far a search for a change goes, in functions and in levels of calls. */
const MAX_FUNCTIONS = 30;
export const MAX_CALL_DEPTH = 5;

const CHANGES = new Set(["insert", "erase", "clear", "assign", "resize", "reserve", "shrink"]);

interface Summary {
  /** The fields and globals that it changes, by name. */
  names: Set<string>;
  /** The kinds of container that it changes through a parameter, a reference or a getter. */
  models: Set<ContainerModel>;
  /** The fields and globals that it names, itself or through a getter. */
  mentions: Set<string>;
  called: Set<FunctionSymbol>;
}

const summaries = new WeakMap<BoundFunction, Summary>();

/** A container as a callee would come by it. */
export interface Target {
  /** The field or global that holds it. */
  name: string;
  model: ContainerModel;
  /** It is an argument, or a part of one. */
  isGiven: boolean;
}

/** Whether the function, or one that it calls, may change the container, which it may be given as an argument. */
export function mayChange(path: Path, symbol: FunctionSymbol, container: Container, isGiven: boolean): boolean {
  const { analysis, frame } = path;
  const { id, model } = container.container;
  const key = `${analysis.recorder.idOf(symbol)}:${id}:${isGiven}`;
  const answer =
    analysis.changeable.get(key) ??
    leadsToChange(analysis.callees, symbol, { name: nameOf(container), model, isGiven }, frame.depth);
  analysis.changeable.set(key, answer);
  return answer;
}

export function leadsToChange(callees: Callees, symbol: FunctionSymbol, target: Target, depth = 0): boolean {
  const { name, model, isGiven } = target;
  const depths = new Map<FunctionSymbol, number>().set(symbol, depth);
  for (const [next, level] of depths) {
    const definition = next.definition();
    if (!definition) continue;
    const bound = callees.bind(definition);
    const { names, models, mentions, called } = summaryOf(bound);
    const changesKind = models.has(model) || models.has(bound.library.unknownContainer);
    if (names.has(name) || (changesKind && (isGiven || mentions.has(name)))) return true;
    if (level + 1 >= MAX_CALL_DEPTH) continue;
    for (const callee of called) if (depths.size < MAX_FUNCTIONS && !depths.has(callee)) depths.set(callee, level + 1);
  }
  return false;
}

/** The field or global through which a callee would reach it. */
function nameOf(place: Place): string {
  const outer = place.enclosingElement?.owner;
  if (outer && (place.kind === "element" || place.label === "second")) return nameOf(outer);
  return place.kind === "pointee" ? (place.via?.label ?? "") : place.label;
}

export function canWrite(symbol: FunctionSymbol): boolean {
  return !symbol.isConst || symbol.parameters.some(({ writable }) => writable);
}

function summaryOf(bound: BoundFunction): Summary {
  let summary = summaries.get(bound);
  if (!summary) summaries.set(bound, (summary = summarise(bound)));
  return summary;
}

function summarise(bound: BoundFunction): Summary {
  const summary: Summary = { names: new Set(), models: new Set(), mentions: new Set(), called: new Set() };
  const changes = (object: Expression | undefined, model: ContainerModel): void => {
    const named = object?.kind === "unary" ? object.operand : object;
    const variable = named && bound.variableOf(named);
    const isShared = variable?.storage === "field" || variable?.storage === "global";
    const isIndirect =
      !variable || variable.isReference || variable.type.kind !== "container" || variable.name === "second";
    if (isShared) summary.names.add(variable.name);
    if (isIndirect) summary.models.add(model);
  };
  walk(bound.body.block, (node) => {
    if (node.kind === "assignment" || node.kind === "subscript") {
      const object = node.kind === "assignment" ? node.target : node.object;
      const type = bound.typeOf(object);
      if (type.kind === "container" && (node.kind === "assignment" || type.model.shape === "map"))
        changes(object, type.model);
    }
    if (node.kind === "name" || node.kind === "member")
      summary.mentions.add(node.kind === "name" ? (node.name.parts.at(-1)?.name ?? "") : node.member.name);
    const callee = node.kind === "call" ? bound.calleeOf(node) : undefined;
    if (callee?.kind === "function" && callee.symbol.returnsReference)
      for (const word of helperOf(callee.symbol)?.words ?? []) summary.mentions.add(word);
    if (callee?.kind === "function" && canWrite(callee.symbol)) summary.called.add(callee.symbol);
    if (callee?.kind === "containerMethod" && CHANGES.has(callee.method?.action.kind ?? ""))
      changes(callee.receiver, callee.container.model);
  });
  return summary;
}

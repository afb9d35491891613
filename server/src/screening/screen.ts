/**
 * Tells from a function's types and shape, with no flow analysis, whether any rule could have something to say of it.
 * Every doubt counts as a stake: a wrong "yes" costs time, and a wrong "no" a finding.
 */
import { calleesBehindFacts } from "../flow/analyseFunction";
import { type Callees, keptPerFunction } from "../flow/callees";
import type { BoundFunction, VariableSymbol } from "../semantics/model";
import { Accesses } from "./accesses";
import { Changes } from "./changes";
import { Guards } from "./guards";
import { mayLoseHandle } from "./handles";
import { Inventory } from "./inventory";
import { risksIterator } from "./iterators";
import { mayMisuseMap } from "./lookups";
import { mayUnderflow } from "./numbers";
import { Spots } from "./spots";

export type Stake = "lookup" | "underflow" | "iterator" | "access" | "copy" | "handle" | "too-complex";

/** Some questions cost the square of a body's size, which the flow's budget does not. */
const MAX_NODES = 10_000;

const screened = keptPerFunction(screen);

/** The first reason to analyse the function. Nothing where it can have no finding. */
export function stakeIn(bound: BoundFunction): Stake | undefined {
  return screened(bound).result;
}

/** The words of all the code that has a say in a function's findings, declarations aside. */
export function wordsBehind(bound: BoundFunction): (readonly string[])[] {
  const { result, callees } = screened(bound);
  return [bound.body.words, ...callees.words, ...(result ? calleesBehindFacts(bound).words : [])];
}

function screen(bound: BoundFunction, callees: Callees): Stake | undefined {
  const inventory = new Inventory(bound);
  if (inventory.size > MAX_NODES) return "too-complex";
  const spots = new Spots(inventory, callees);
  const changes = new Changes(spots);
  const guards = new Guards(spots, changes);
  if (mayMisuseMap(spots)) return "lookup";
  if (mayUnderflow(inventory)) return "underflow";
  if (risksIterator(inventory, guards)) return "iterator";
  if (new Accesses(spots, changes, guards).mayFail) return "access";
  if (changesCopy(inventory, changes)) return "copy";
  if (mayLoseHandle(spots, changes)) return "handle";
  return spots.hasOverflowed ? "too-complex" : undefined;
}

/** Of a range-`for`'s element, or of a container that is passed by value. */
function changesCopy({ bound, variables }: Inventory, changes: Changes): boolean {
  const copies = new Set<VariableSymbol["declaration"]>();
  const parameters = [...bound.definition.declaration.parameters];
  for (const { node, parent } of variables) {
    if (parent?.node.kind === "lambda") parameters.push(node);
    if (parent?.node.kind === "rangeFor" && node.type.kind !== "referenceType" && node.type.kind !== "pointerType")
      copies.add(node);
  }
  for (const node of parameters) {
    if (
      node.type.kind !== "referenceType" &&
      node.type.kind !== "pointerType" &&
      !node.type.isConst &&
      bound.declared(node).type.kind === "container"
    )
      copies.add(node);
  }
  return (
    copies.size > 0 && changes.all.some(({ spot: { root } }) => root.isMortal && copies.has(root.variable?.declaration))
  );
}

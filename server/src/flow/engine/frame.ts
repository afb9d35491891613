/** One activation of a function or lambda, and the calls that lead to it. */
import type { Allowance } from "../../effects/changeSearch";
import type { Block, Graph } from "../../ir/graph";
import { lastName } from "../../semantics/declarationIndex";
import type { BoundFunction, Type } from "../../semantics/model";
import { classOfThis } from "../../semantics/types/types";
import type { Node } from "../../syntax/tree";
import type { Container, Place } from "../domain/places";
import type { Speculation } from "../domain/state";
import type { Term } from "../domain/terms";
import type { ChainLink } from "../facts";
import type { Analysis } from "./analysis";

/** What the frames of one chain of calls know of which objects are the same. */
export interface Chain {
  /** The containers that live handles led into when it began. */
  readonly watched: readonly Container[];
  /** Objects that the chain reaches in its own way, and the caller's objects that they are taken for. */
  readonly aliases: Map<Place, { place: Place; assumes: Speculation }>;
  /** The objects that a callback brings with it, of which nothing is known. */
  readonly foreign: Set<Place>;
}

export interface Frame {
  readonly analysis: Analysis;
  readonly bound: BoundFunction;
  readonly graph: Graph;
  readonly self: Place;
  readonly depth: number;
  readonly caller: { frame: Frame; site: Node } | undefined;
  /** Its code is the analysed function's own, so facts stand where they happen and not at a call. */
  readonly isOwn: boolean;
  /** Its arguments, and where each was read from. */
  readonly args: readonly { term: Term; place: Place | undefined }[];
  readonly enteredAt: number;
  readonly via: ChainLink["via"];
  /** Set below a call that was entered because it may kill a handle. */
  readonly chain: Chain | undefined;
  readonly allowance: Allowance;
  /** How many calls deep it is below the last one that was entered for that reason. */
  readonly helperDepth: number;
  readonly result: { type: Type; isReference: boolean };
  block: Block;
}

/** Where something in this frame stands in the analysed function. */
export function siteOf(frame: Frame, node: Node): Node {
  return frame.isOwn || !frame.caller ? node : siteOf(frame.caller.frame, frame.caller.site);
}

/** The calls below that site, down to the node. */
export function callsTo(frame: Frame, node: Node): ChainLink[] {
  if (frame.isOwn || !frame.caller) return [];
  const { file, declaration } = frame.bound.definition;
  const owner = classOfThis(frame.bound)?.name;
  return [
    ...callsTo(frame.caller.frame, frame.caller.site),
    { file, span: node, via: frame.via, function: [owner, lastName(declaration.name)].filter(Boolean).join("::") },
  ];
}

/** The outermost frame that is not the function's own. */
export function firstCallee(frame: Frame): Frame | undefined {
  if (frame.isOwn || !frame.caller) return undefined;
  return firstCallee(frame.caller.frame) ?? frame;
}

export function ownFrame(frame: Frame): Frame {
  return firstCallee(frame)?.caller?.frame ?? frame;
}

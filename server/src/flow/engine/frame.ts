/** One activation of a function or lambda, and the calls that lead to it. */
import type { Block, Graph } from "../../ir/graph";
import type { BoundFunction, Type } from "../../semantics/model";
import type { Location } from "../../syntax/sourceFile";
import type { Node } from "../../syntax/tree";
import type { Place } from "../domain/places";
import type { Term } from "../domain/terms";
import type { Analysis } from "./analysis";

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
  /** An override may run in its place. */
  readonly isVirtual: boolean;
  readonly result: { type: Type; isReference: boolean };
  block: Block;
}

/** Where something in this frame stands in the analysed function. */
export function siteOf(frame: Frame, node: Node): Node {
  return frame.isOwn || !frame.caller ? node : siteOf(frame.caller.frame, frame.caller.site);
}

/** The calls below that site, down to the node. */
export function callsTo(frame: Frame, node: Node): Location[] {
  if (frame.isOwn || !frame.caller) return [];
  return [...callsTo(frame.caller.frame, frame.caller.site), { file: frame.bound.definition.file, span: node }];
}

/** The outermost frame that is not the function's own. */
export function firstCallee(frame: Frame): Frame | undefined {
  if (frame.isOwn || !frame.caller) return undefined;
  return firstCallee(frame.caller.frame) ?? frame;
}

export function ownFrame(frame: Frame): Frame {
  return firstCallee(frame)?.caller?.frame ?? frame;
}

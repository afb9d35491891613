/** One function's analysis, and the calls that it is inside. */
import type { BoundFunction, Type } from "../../semantics/model";
import type { Location } from "../../syntax/sourceFile";
import type { Lambda, Node } from "../../syntax/tree";
import type { Callees } from "../interpreter/callees";
import type { Access } from "../facts";
import type { Block, Graph } from "../../ir/graph";
import { type Place, Places } from "../domain/places";
import { Recorder } from "../evidence/recorder";
import { type Term, Unknown } from "../domain/terms";

/** Instructions for one function with all that it calls: under a second. */
export const BUDGET = 60_000;

export class Analysis {
  readonly places = new Places();
  readonly recorder: Recorder;
  /** Locals that unseen code can reach. */
  readonly escaped = new Set<Place>();

  /** The lambdas that have been run where they stand. */
  readonly callbacks = new Set<Lambda>();
  /** Ways out of a branch that an earlier access closed, and the ways that some path has taken all the same. */
  readonly lateTests: { way: number; flag: (hasOtherCause: boolean) => void }[] = [];
  readonly taken = new Set<number>();
  /** The sizes that a branch compares with zero, and the accesses that need one of them not to be. */
  readonly emptinessTests = new Map<Unknown, Node>();
  readonly untested = new Map<Access, Unknown>();
  /** The values that have been compared with an element, as a search for a bound may rely on. */
  readonly ranked = new Set<string>();
  /** Whether a function may change a container, by the ids of both. */
  readonly changeable = new Map<string, boolean>();
  budget = BUDGET;
  /** The steps taken in the body that is running, not counting its callees. */
  spentOnOwn = 0;
  private clock = 0;
  private readonly names = new Unknown();

  constructor(
    readonly bound: BoundFunction,
    readonly callees: Callees,
  ) {
    this.recorder = new Recorder(bound);
  }

  now(): number {
    return ++this.clock;
  }

  /** The same unknown for the same label. */
  intern(label: string, nonNegative = false): Term {
    return this.names.derive(label, nonNegative).term;
  }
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
  readonly given: readonly { term: Term; place: Place | undefined }[];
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

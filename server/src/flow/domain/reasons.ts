import type { Node } from "../../syntax/tree";
import type { Purpose } from "../../ir/graph";

/** Why a relation holds. One with no reason holds by definition. */
export interface Reason {
  /** The order of events along a path. */
  readonly time: number;
  readonly test: Node | undefined;
  /** The test decides whether a loop goes on. */
  readonly inLoop: boolean;
  /** The test lets a loop make no pass at all. */
  readonly skips: boolean;
  /** It is an assertion, which may well be laxer than the truth. */
  readonly asserted: boolean;
  /** A callee tested it for its own ends, which says nothing of what its caller expects. */
  readonly private: boolean;
  /** It follows from a merge of paths, and is not what any one test says. */
  readonly inferred: boolean;
  /** A guess that gives way to any test: an unseen call did not shrink the container. */
  readonly soft: boolean;
  /** An earlier access needed it. `contradicted` is told of a later test that doubts it. */
  readonly neededBy: Node | undefined;
  readonly contradicted: ((test: Node, hasOtherCause: boolean) => void) | undefined;
}

export function testReason(time: number, test: Node | undefined, purpose: Purpose, skips: boolean): Reason {
  return {
    time,
    test,
    inLoop: purpose === "loop",
    skips,
    asserted: purpose === "assertion",
    private: false,
    inferred: false,
    soft: false,
    neededBy: undefined,
    contradicted: undefined,
  };
}

/** The reason for a relation that no branch set. */
export function reasonAt(time: number, details?: Partial<Reason>): Reason {
  return Object.assign(testReason(time, undefined, "branch", false), details);
}

export const INFERRED = reasonAt(0, { inferred: true });
export const GUESSED = reasonAt(0, { inferred: true, soft: true });

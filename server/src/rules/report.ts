/** What a rule's check returns. */
import type {
  Access,
  AliasedValue,
  HandleUse,
  Lookup,
  LostChange,
  Pairing,
  Removal,
  Skip,
  Underflow,
} from "../flow/facts";
import type { ContainerType } from "../semantics/model";
import type { Location } from "../syntax/sourceFile";
import type { Binary, Expression, Node, Update } from "../syntax/tree";

/** From least to most sure. */
export const SEVERITIES = ["hint", "information", "warning", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Related extends Location {
  /** `cause` is the change or test behind the finding; a suppression comment there counts too. */
  role: "origin" | "cause" | "call" | "use";
  message: string;
  /** For a step of the chain down to a change: how many calls below the analysed function it lies. */
  depth?: number;
}

/** Why a map's `m[k]` is reported. */
export type SubscriptPurpose = "presence" | "dereference" | "constMap" | "read";

/** The fact behind a finding. Its kind selects the fixes and the lesson. */
export type Evidence =
  /** No fix is offered, and the hover quotes the rule's page. */
  | { kind: "none" }
  /** The first bad use of a dead or unset handle. */
  | { kind: "use"; use: HandleUse }
  | { kind: "skip"; skip: Skip }
  | { kind: "access"; access: Access }
  | { kind: "underflow"; underflow: Underflow }
  | { kind: "pairing"; pairing: Pairing }
  | { kind: "aliasedValue"; aliased: AliasedValue }
  | { kind: "subscript"; lookup: Lookup; purpose: SubscriptPurpose }
  /** The second search; `lookup.earlier` is the first. */
  | { kind: "repeatedLookup"; lookup: Lookup }
  | { kind: "removal"; removal: Removal }
  | { kind: "lostChange"; lost: LostChange }
  | {
      kind: "unsupported";
      /** `offset`: `it + n`, `it -= n`. `difference`: `a - b`. `reversePosition`: a reverse iterator given to `erase`. */
      operation:
        "offset" | "difference" | "order" | "subscript" | "stepBack" | "reversePosition" | "truth" | "algorithm";
      /** The whole operation. */
      expression: Expression;
      iterator: Expression;
      container: ContainerType;
    }
  /** `c.end() - 1` or `--c.end()`. */
  | { kind: "beforeEnd"; expression: Binary | Update; end: Expression; container: ContainerType }
  | { kind: "postIncrement"; expression: Update };

export interface Report {
  severity: Severity;
  /** Shown only in the strict profile, or where the user's config names the rule. */
  strictOnly?: true;
  /** In the analysed file. */
  node: Node;
  /** One sentence with no full stop. The user's code stands in backticks. */
  message: string;
  related: Related[];
  evidence: Evidence;
}

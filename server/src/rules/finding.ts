import type {
  Access,
  AliasedValue,
  FunctionFacts,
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

export const FAMILY_OF_RULE = {
  "invalid-iterator": "invalidation",
  "modified-while-iterating": "invalidation",
  "skipped-after-erase": "invalidation",
  "uninitialized-iterator": "invalidation",
  "stale-reference": "stale-reference",
  "dangling-view": "stale-reference",
  "shifted-reference": "stale-reference",
  "end-dereference": "unchecked-access",
  "unchecked-find": "unchecked-access",
  "iterator-overrun": "unchecked-access",
  "out-of-bounds": "unchecked-access",
  "empty-access": "unchecked-access",
  "size-underflow": "unchecked-access",
  "map-subscript-lookup": "unchecked-access",
  "mismatched-container": "mismatch",
  "invalid-range": "mismatch",
  "incomplete-erase-remove": "misuse",
  "unsupported-iterator-operation": "misuse",
  "modified-copy": "misuse",
  "prefer-prev": "style",
  "repeated-lookup": "style",
  "prefer-prefix-increment": "style",
  "unused-suppression": "style",
} as const;

export type RuleId = keyof typeof FAMILY_OF_RULE;
export type Family = (typeof FAMILY_OF_RULE)[RuleId];

/** From least to most sure. */
export const SEVERITIES = ["hint", "information", "warning", "error"] as const;
export type Severity = (typeof SEVERITIES)[number];

export interface Related extends Location {
  /** `cause` is the change or test behind the finding; a suppression comment there counts too. */
  role: "origin" | "cause" | "call" | "use";
  message: string;
}

/** The fact behind a finding, for fixes and explanations. */
export type Evidence =
  /** The first bad use of a dead or unset handle. */
  | { kind: "use"; use: HandleUse }
  | { kind: "skip"; skip: Skip }
  | { kind: "access"; access: Access }
  | { kind: "underflow"; underflow: Underflow }
  | { kind: "pairing"; pairing: Pairing }
  | { kind: "aliasedValue"; aliased: AliasedValue }
  | { kind: "subscript"; lookup: Lookup; purpose: "presence" | "dereference" | "constMap" | "read" }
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

export interface Finding {
  rule: RuleId;
  severity: Severity;
  /** Shown only in the strict profile, or where the user's config names the rule. */
  strictOnly?: true;
  /** In the analysed file. */
  node: Node;
  /** One sentence with no full stop. The user's code stands in backticks. */
  message: string;
  related: Related[];
  evidence: Evidence;
  facts: FunctionFacts;
}

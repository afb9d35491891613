import type { Finding, RuleId } from "../rules/finding";
import type { Fix, FixOptions } from "./fix";

const FIXERS: Partial<Record<RuleId, (finding: Finding, options: FixOptions) => Fix[]>> = {};

/**
 * The fixes for a finding, best first: in bulk, take the first one that is allowed. Never throws.
 * Two fixes in one file may add the same `#include` or pick the same new name, so apply them in separate passes
 * if their edits touch or if they lie in one function.
 */
export function fixesFor(finding: Finding, options: FixOptions): Fix[] {
  return FIXERS[finding.rule]?.(finding, options) ?? [];
}

import type { Finding } from "../rules/finding";
import { copyInsteadOfReference } from "./editing/copies";
import type { Fix, FixOptions } from "./fix";
import { offer } from "./refusal";
import { outOfBoundsFixes, underflowFix } from "./rules/bounds";
import { completeEraseRemove } from "./rules/eraseRemove";
import { eraseLoopFixes, invalidIteratorFixes } from "./rules/invalidIterator";
import { beforeEndFixes, prefixInstead, unsupportedOperationFixes } from "./rules/iteratorArithmetic";
import { subscriptFixes } from "./rules/mapLookup";
import { backInserterInstead, pairingFixes } from "./rules/mismatch";
import { takeByReference } from "./rules/modifiedCopy";
import { modifiedWhileIteratingFixes } from "./rules/modifiedWhileIterating";
import { repeatedLookupFixes } from "./rules/repeatedLookup";
import { aliasedValueFixes, danglingViewFixes, staleReferenceFixes } from "./rules/staleReference";
import { emptyAccessFixes, endDereferenceFixes, uncheckedFindFixes } from "./rules/uncheckedAccess";
import { Code } from "./source/code";
import { TraitsCache } from "./source/fileTraits";

/**
 * The fixes for a finding, best first: in bulk, take the first one that is allowed. Never throws.
 * Two fixes in one file may add the same `#include` or pick the same new name, so apply them in separate passes
 * if their edits touch or if they lie in one function.
 */
export function fixesFor(finding: Finding, options: FixOptions, traits = new TraitsCache()): Fix[] {
  try {
    return buildFixes(finding, options, traits);
  } catch {
    // A fault here must not cost the user the finding.
    return [];
  }
}

/** The same, but a fault in a fix is thrown, so that a test can tell it from a refusal. */
export function buildFixes(finding: Finding, options: FixOptions, traits = new TraitsCache()): Fix[] {
  return offer(() => dispatch(new Code(finding.facts, options, traits), finding));
}

function dispatch(code: Code, { rule, evidence }: Finding): Fix | Fix[] {
  switch (evidence.kind) {
    case "none":
      return [];
    case "use": {
      const { use } = evidence;
      if (rule === "invalid-iterator") return invalidIteratorFixes(code, use);
      if (rule === "modified-while-iterating") return modifiedWhileIteratingFixes(code, use);
      if (rule === "stale-reference") return staleReferenceFixes(code, use);
      if (rule === "dangling-view") return danglingViewFixes(code, use);
      const change = rule === "shifted-reference" ? use.handle.death?.change : undefined;
      return change ? copyInsteadOfReference(code, use.variable, change) : [];
    }
    case "access": {
      const { access } = evidence;
      if (rule === "end-dereference") return endDereferenceFixes(code, access);
      if (rule === "unchecked-find") return uncheckedFindFixes(code, access);
      if (rule === "iterator-overrun") return access.origin?.kind === "erase" ? uncheckedFindFixes(code, access) : [];
      if (rule === "out-of-bounds") return outOfBoundsFixes(code, access);
      if (rule === "empty-access") return emptyAccessFixes(code, access);
      return rule === "invalid-range" ? backInserterInstead(code, access) : [];
    }
    case "skip":
      return eraseLoopFixes(code, evidence.skip.erase.node);
    case "underflow":
      return underflowFix(code, evidence.underflow);
    case "pairing":
      return pairingFixes(code, evidence.pairing);
    case "aliasedValue":
      return aliasedValueFixes(code, evidence.aliased);
    case "subscript":
      return subscriptFixes(code, evidence.lookup, evidence.purpose);
    case "repeatedLookup":
      return repeatedLookupFixes(code, evidence.lookup);
    case "removal":
      return completeEraseRemove(code, evidence.removal);
    case "lostChange":
      return takeByReference(code, evidence.lost);
    case "unsupported":
      return unsupportedOperationFixes(code, evidence);
    case "beforeEnd":
      return beforeEndFixes(code, evidence.expression, evidence.end);
    case "postIncrement":
      return prefixInstead(code, evidence.expression);
  }
}

import type { RuleId } from "./finding";
import { danglingViewPage } from "./rules/staleReference/danglingView.page";
import { emptyAccessPage } from "./rules/rules/rules/rules/uncheckedAccess/emptyAccess.page";
import { endDereferencePage } from "./uncheckedAccess/endDereference.page";
import { incompleteEraseRemovePage } from "./misuse/incompleteEraseRemove.page";
import { invalidIteratorPage } from "./invalidation/invalidIterator.page";
import { invalidRangePage } from "./rules/mismatch/invalidRange.page";
import { iteratorOverrunPage } from "./rules/rules/uncheckedAccess/iteratorOverrun.page";
import { mapSubscriptLookupPage } from "./rules/rules/rules/rules/rules/rules/uncheckedAccess/mapSubscriptLookup.page";
import { mismatchedContainerPage } from "./mismatch/mismatchedContainer.page";
import { modifiedCopyPage } from "./rules/rules/misuse/modifiedCopy.page";
import { modifiedWhileIteratingPage } from "./rules/invalidation/modifiedWhileIterating.page";
import { outOfBoundsPage } from "./rules/rules/rules/uncheckedAccess/outOfBounds.page";
import { preferPrefixIncrementPage } from "./rules/rules/style/preferPrefixIncrement.page";
import { preferPrevPage } from "./style/preferPrev.page";
import { repeatedLookupPage } from "./rules/style/repeatedLookup.page";
import { shiftedReferencePage } from "./rules/rules/staleReference/shiftedReference.page";
import { sizeUnderflowPage } from "./rules/rules/rules/rules/rules/uncheckedAccess/sizeUnderflow.page";
import { skippedAfterErasePage } from "./rules/rules/invalidation/skippedAfterErase.page";
import { staleReferencePage } from "./staleReference/staleReference.page";
import { uncheckedFindPage } from "./rules/uncheckedAccess/uncheckedFind.page";
import { uninitializedIteratorPage } from "./rules/rules/rules/invalidation/uninitializedIterator.page";
import { unsupportedIteratorOperationPage } from "./rules/misuse/unsupportedIteratorOperation.page";
import { unusedSuppressionPage } from "./rules/rules/rules/style/unusedSuppression.page";

/** What a rule's page says. Code within a sentence stands in backticks. */
export interface PageText {
  /** Paragraphs. */
  why: string[];
  instead: string[];
  /** Tests check that the rule reports `wrong`, and that no rule reports `right`. */
  examples: { title: string; wrong: string; right: string }[];
  /** Which debug mode or sanitizer traps it. */
  trap: string;
}

export const PAGES: Readonly<Record<RuleId, PageText>> = {
  "invalid-iterator": invalidIteratorPage,
  "modified-while-iterating": modifiedWhileIteratingPage,
  "skipped-after-erase": skippedAfterErasePage,
  "uninitialized-iterator": uninitializedIteratorPage,
  "stale-reference": staleReferencePage,
  "dangling-view": danglingViewPage,
  "shifted-reference": shiftedReferencePage,
  "end-dereference": endDereferencePage,
  "unchecked-find": uncheckedFindPage,
  "iterator-overrun": iteratorOverrunPage,
  "out-of-bounds": outOfBoundsPage,
  "empty-access": emptyAccessPage,
  "size-underflow": sizeUnderflowPage,
  "map-subscript-lookup": mapSubscriptLookupPage,
  "mismatched-container": mismatchedContainerPage,
  "invalid-range": invalidRangePage,
  "incomplete-erase-remove": incompleteEraseRemovePage,
  "unsupported-iterator-operation": unsupportedIteratorOperationPage,
  "modified-copy": modifiedCopyPage,
  "prefer-prev": preferPrevPage,
  "repeated-lookup": repeatedLookupPage,
  "prefer-prefix-increment": preferPrefixIncrementPage,
  "unused-suppression": unusedSuppressionPage,
};

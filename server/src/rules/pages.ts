import type { RuleId } from "./finding";
import { danglingViewPage } from "./staleReference/danglingView.page";
import { emptyAccessPage } from "./uncheckedAccess/emptyAccess.page";
import { endDereferencePage } from "./uncheckedAccess/endDereference.page";
import { incompleteEraseRemovePage } from "./misuse/incompleteEraseRemove.page";
import { invalidIteratorPage } from "./invalidation/invalidIterator.page";
import { invalidRangePage } from "./mismatch/invalidRange.page";
import { iteratorOverrunPage } from "./uncheckedAccess/iteratorOverrun.page";
import { mapSubscriptLookupPage } from "./uncheckedAccess/mapSubscriptLookup.page";
import { mismatchedContainerPage } from "./mismatch/mismatchedContainer.page";
import { modifiedCopyPage } from "./misuse/modifiedCopy.page";
import { modifiedWhileIteratingPage } from "./invalidation/modifiedWhileIterating.page";
import { outOfBoundsPage } from "./uncheckedAccess/outOfBounds.page";
import { preferPrefixIncrementPage } from "./style/preferPrefixIncrement.page";
import { preferPrevPage } from "./style/preferPrev.page";
import { repeatedLookupPage } from "./style/repeatedLookup.page";
import { shiftedReferencePage } from "./staleReference/shiftedReference.page";
import { sizeUnderflowPage } from "./uncheckedAccess/sizeUnderflow.page";
import { skippedAfterErasePage } from "./invalidation/skippedAfterErase.page";
import { staleReferencePage } from "./staleReference/staleReference.page";
import { uncheckedFindPage } from "./uncheckedAccess/uncheckedFind.page";
import { uninitializedIteratorPage } from "./invalidation/uninitializedIterator.page";
import { unsupportedIteratorOperationPage } from "./misuse/unsupportedIteratorOperation.page";
import { unusedSuppressionPage } from "./style/unusedSuppression.page";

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

import type { RuleId } from "./finding";
import { danglingViewPage } from "./danglingView.page";
import { emptyAccessPage } from "./emptyAccess.page";
import { endDereferencePage } from "./endDereference.page";
import { incompleteEraseRemovePage } from "./incompleteEraseRemove.page";
import { invalidIteratorPage } from "./invalidIterator.page";
import { invalidRangePage } from "./invalidRange.page";
import { iteratorOverrunPage } from "./iteratorOverrun.page";
import { mapSubscriptLookupPage } from "./mapSubscriptLookup.page";
import { mismatchedContainerPage } from "./mismatchedContainer.page";
import { modifiedCopyPage } from "./modifiedCopy.page";
import { modifiedWhileIteratingPage } from "./modifiedWhileIterating.page";
import { outOfBoundsPage } from "./outOfBounds.page";
import { preferPrefixIncrementPage } from "./preferPrefixIncrement.page";
import { preferPrevPage } from "./preferPrev.page";
import { repeatedLookupPage } from "./repeatedLookup.page";
import { shiftedReferencePage } from "./shiftedReference.page";
import { sizeUnderflowPage } from "./sizeUnderflow.page";
import { skippedAfterErasePage } from "./skippedAfterErase.page";
import { staleReferencePage } from "./staleReference.page";
import { uncheckedFindPage } from "./uncheckedFind.page";
import { uninitializedIteratorPage } from "./uninitializedIterator.page";
import { unsupportedIteratorOperationPage } from "./unsupportedIteratorOperation.page";
import { unusedSuppressionPage } from "./unusedSuppression.page";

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

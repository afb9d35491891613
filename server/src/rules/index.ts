import { danglingView } from "./rules/staleReference/danglingView";
import { emptyAccess } from "./rules/rules/rules/rules/uncheckedAccess/emptyAccess";
import { endDereference } from "./uncheckedAccess/endDereference";
import { incompleteEraseRemove } from "./misuse/incompleteEraseRemove";
import { invalidIterator } from "./invalidation/invalidIterator";
import { invalidRange } from "./rules/mismatch/invalidRange";
import { iteratorOverrun } from "./rules/rules/uncheckedAccess/iteratorOverrun";
import { mapSubscriptLookup } from "./rules/rules/rules/rules/rules/rules/uncheckedAccess/mapSubscriptLookup";
import { mismatchedContainer } from "./mismatch/mismatchedContainer";
import { modifiedCopy } from "./rules/rules/misuse/modifiedCopy";
import { modifiedWhileIterating } from "./rules/invalidation/modifiedWhileIterating";
import { outOfBounds } from "./rules/rules/rules/uncheckedAccess/outOfBounds";
import { preferPrefixIncrement } from "./rules/rules/style/preferPrefixIncrement";
import { preferPrev } from "./style/preferPrev";
import { repeatedLookup } from "./rules/style/repeatedLookup";
import type { Rule } from "./rule";
import { shiftedReference } from "./rules/rules/staleReference/shiftedReference";
import { sizeUnderflow } from "./rules/rules/rules/rules/rules/uncheckedAccess/sizeUnderflow";
import { skippedAfterErase } from "./rules/rules/invalidation/skippedAfterErase";
import { staleReference } from "./staleReference/staleReference";
import { uncheckedFind } from "./rules/uncheckedAccess/uncheckedFind";
import { uninitializedIterator } from "./rules/rules/rules/invalidation/uninitializedIterator";
import { unsupportedIteratorOperation } from "./rules/misuse/unsupportedIteratorOperation";
import { unusedSuppression } from "./rules/rules/rules/style/unusedSuppression";

/** By family. */
export const RULES: readonly Rule[] = [
  invalidIterator,
  modifiedWhileIterating,
  skippedAfterErase,
  uninitializedIterator,
  staleReference,
  danglingView,
  shiftedReference,
  endDereference,
  uncheckedFind,
  iteratorOverrun,
  outOfBounds,
  emptyAccess,
  sizeUnderflow,
  mapSubscriptLookup,
  mismatchedContainer,
  invalidRange,
  incompleteEraseRemove,
  unsupportedIteratorOperation,
  modifiedCopy,
  preferPrev,
  repeatedLookup,
  preferPrefixIncrement,
  unusedSuppression,
];

import { danglingView } from "./staleReference/danglingView";
import { emptyAccess } from "./uncheckedAccess/emptyAccess";
import { endDereference } from "./uncheckedAccess/endDereference";
import { incompleteEraseRemove } from "./misuse/incompleteEraseRemove";
import { invalidIterator } from "./invalidation/invalidIterator";
import { invalidRange } from "./mismatch/invalidRange";
import { iteratorOverrun } from "./uncheckedAccess/iteratorOverrun";
import { mapSubscriptLookup } from "./uncheckedAccess/mapSubscriptLookup";
import { mismatchedContainer } from "./mismatch/mismatchedContainer";
import { modifiedCopy } from "./misuse/modifiedCopy";
import { modifiedWhileIterating } from "./invalidation/modifiedWhileIterating";
import { outOfBounds } from "./uncheckedAccess/outOfBounds";
import { preferPrefixIncrement } from "./style/preferPrefixIncrement";
import { preferPrev } from "./style/preferPrev";
import { repeatedLookup } from "./style/repeatedLookup";
import type { Rule } from "./rule";
import { shiftedReference } from "./staleReference/shiftedReference";
import { sizeUnderflow } from "./uncheckedAccess/sizeUnderflow";
import { skippedAfterErase } from "./invalidation/skippedAfterErase";
import { staleReference } from "./staleReference/staleReference";
import { uncheckedFind } from "./uncheckedAccess/uncheckedFind";
import { uninitializedIterator } from "./invalidation/uninitializedIterator";
import { unsupportedIteratorOperation } from "./misuse/unsupportedIteratorOperation";
import { unusedSuppression } from "./style/unusedSuppression";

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

import { danglingView } from "./danglingView";
import { emptyAccess } from "./emptyAccess";
import { endDereference } from "./endDereference";
import { incompleteEraseRemove } from "./incompleteEraseRemove";
import { invalidIterator } from "./invalidIterator";
import { invalidRange } from "./invalidRange";
import { iteratorOverrun } from "./iteratorOverrun";
import { mapSubscriptLookup } from "./mapSubscriptLookup";
import { mismatchedContainer } from "./mismatchedContainer";
import { modifiedCopy } from "./modifiedCopy";
import { modifiedWhileIterating } from "./modifiedWhileIterating";
import { outOfBounds } from "./outOfBounds";
import { preferPrefixIncrement } from "./preferPrefixIncrement";
import { preferPrev } from "./preferPrev";
import { repeatedLookup } from "./repeatedLookup";
import type { Rule } from "./rule";
import { shiftedReference } from "./shiftedReference";
import { sizeUnderflow } from "./sizeUnderflow";
import { skippedAfterErase } from "./skippedAfterErase";
import { staleReference } from "./staleReference";
import { uncheckedFind } from "./uncheckedFind";
import { uninitializedIterator } from "./uninitializedIterator";
import { unsupportedIteratorOperation } from "./unsupportedIteratorOperation";
import { unusedSuppression } from "./unusedSuppression";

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

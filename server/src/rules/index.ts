import { invalidIterator } from "./invalidation/invalidIterator";
import { modifiedWhileIterating } from "./invalidation/modifiedWhileIterating";
import { skippedAfterErase } from "./invalidation/skippedAfterErase";
import { uninitializedIterator } from "./invalidation/uninitializedIterator";
import { invalidRange } from "./mismatch/invalidRange";
import { mismatchedContainer } from "./mismatch/mismatchedContainer";
import { incompleteEraseRemove } from "./misuse/incompleteEraseRemove";
import { modifiedCopy } from "./misuse/modifiedCopy";
import { unsupportedIteratorOperation } from "./misuse/unsupportedIteratorOperation";
import type { Rule } from "./rule";
import { danglingView } from "./staleReference/danglingView";
import { shiftedReference } from "./staleReference/shiftedReference";
import { staleReference } from "./staleReference/staleReference";
import { preferPrefixIncrement } from "./style/preferPrefixIncrement";
import { preferPrev } from "./style/preferPrev";
import { repeatedLookup } from "./style/repeatedLookup";
import { unusedSuppression } from "./style/unusedSuppression";
import { emptyAccess } from "./uncheckedAccess/emptyAccess";
import { endDereference } from "./uncheckedAccess/endDereference";
import { iteratorOverrun } from "./uncheckedAccess/iteratorOverrun";
import { mapSubscriptLookup } from "./uncheckedAccess/mapSubscriptLookup";
import { outOfBounds } from "./uncheckedAccess/outOfBounds";
import { sizeUnderflow } from "./uncheckedAccess/sizeUnderflow";
import { uncheckedFind } from "./uncheckedAccess/uncheckedFind";

/** The one list of rules, in the order in which users see them. After a change, run `npm run generate`. */
const LIST = [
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

export type RuleId = (typeof LIST)[number]["id"];
export type RuleFamily = (typeof LIST)[number]["family"];

export const RULES: readonly Rule<RuleId, RuleFamily>[] = LIST;
export const RULE_IDS: readonly RuleId[] = RULES.map(({ id }) => id);
export const FAMILIES: readonly RuleFamily[] = [...new Set(RULES.map(({ family }) => family))];
export const RULE_BY_ID = Object.fromEntries(RULES.map((rule) => [rule.id, rule])) as Readonly<
  Record<RuleId, Rule<RuleId, RuleFamily>>
>;

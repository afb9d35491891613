import { ACCESS } from "./access";
import { ARITHMETIC } from "./arithmetic";
import { CALLEE_CHANGES } from "./calleeChanges";
import { ERASE_LOOPS } from "./eraseLoops";
import { INVALIDATION } from "./invalidation";
import { LOOKUPS } from "./lookups";
import { MISUSE } from "./misuse";
import { RANGE_LOOPS } from "./rangeLoops";

export const EXAMPLES = [
  ...ERASE_LOOPS,
  ...RANGE_LOOPS,
  ...CALLEE_CHANGES,
  ...INVALIDATION,
  ...LOOKUPS,
  ...ARITHMETIC,
  ...ACCESS,
  ...MISUSE,
];

/** Abseil's containers. */
import { ALWAYS, HASHED_SLOTS } from "../invalidation";
import { READ, erase } from "../rows";
import { type ContainerRow, ANY_KEYS, type Family, UNIQUE_KEYS, copyOf, setsAndMaps } from "./family";
import * as rows from "./sharedRows";
import { ARRAY, BASIC_STRING_VIEW, HASH_TABLE, SPAN_ROWS, TREE, TRIMMING, VECTOR, VIEW } from "./standard";

const NODE_HASH: Family = {
  ...HASH_TABLE,
  library: "absl",
  rows: [
    // To return the next position would cost a scan, so it returns nothing.
    ["erase", ["position"], erase("position"), "void"],
    ["capacity", [], READ, "size"],
    ...rows.HASHED,
    ...rows.NODE_HANDLES,
  ],
};

const { sizeArgument, ...SIZED_AT_RUN_TIME } = copyOf(ARRAY, "absl");

export const ABSEIL_CONTAINERS: ContainerRow[] = [
  ...setsAndMaps("absl::flat_hash_", UNIQUE_KEYS, { ...NODE_HASH, layout: "slots", invalidation: HASHED_SLOTS }),
  ...setsAndMaps("absl::node_hash_", UNIQUE_KEYS, NODE_HASH),
  // A node holds many elements, and any change may shift them or move them to a sibling.
  ...setsAndMaps("absl::btree_", ANY_KEYS, { ...TREE, library: "absl", layout: "blocks", invalidation: ALWAYS }),
  { ...copyOf(VECTOR, "absl"), name: "absl::InlinedVector", inlineCapacityArgument: 1, handlesFollowMove: false },
  { ...SIZED_AT_RUN_TIME, name: "absl::FixedArray" },
  { ...VIEW, library: "absl", name: "absl::Span", rows: [...SPAN_ROWS, ...TRIMMING, rows.AT] },
  { ...copyOf(BASIC_STRING_VIEW, "absl"), name: "absl::string_view", element: "char" },
];

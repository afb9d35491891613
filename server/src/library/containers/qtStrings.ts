/** `QString` and `QByteArray`. */
import { STRING } from "../invalidation";
import { type MethodRow, READ, does, element, eraseMany, insertMany } from "../rows";
import type { ContainerRow } from "./family";
import { COMMON, INDEXED, QT, ROOM } from "./qt";
import * as rows from "./sharedRows";

const TEXT: MethodRow[] = [
  ...COMMON,
  ...INDEXED,
  ...ROOM,
  ...rows.REVERSE,
  ...rows.ENDS,
  ...rows.ERASE_AT_POSITION,
  ["isNull isLower isUpper contains startsWith endsWith", ["..."], READ, "bool"],
  ["count", ["other", "other?"], READ, "size"],
  [
    "compare toInt toUInt toLong toULong toLongLong toULongLong toShort toUShort toFloat toDouble",
    ["..."],
    READ,
    "unknown",
  ],
  ["left right mid first last sliced chopped trimmed simplified toLower toUpper", ["..."], READ, "sameType"],
  ["repeated leftJustified rightJustified", ["..."], READ, "sameType"],
  ["toStdString", [], READ, { container: "std::string" }],
  ["append push_back operator+=", ["..."], insertMany("back"), "self"],
  ["prepend push_front", ["..."], insertMany("front"), "self"],
  ["chop", ["other"], eraseMany("back"), "void"],
  ["resize", ["count", "value?"], does("resize"), "void"],
  // These accept a position past the end, and the new length does not follow from their arguments.
  ["insert remove replace truncate fill setNum", ["..."], does("assign"), "self"],
];

/** In Qt 5, to assign past the end lengthens the string. */
const SUBSCRIPT: MethodRow = ["operator[]", ["index"], element("default"), "reference"];

const KIND = { ...QT, shape: "string", layout: "buffer", iterators: "random", invalidation: STRING } as const;

export const QT_STRINGS: ContainerRow[] = [
  {
    ...KIND,
    name: "QString",
    element: "QChar",
    rows: [
      ...TEXT,
      SUBSCRIPT,
      ["arg section normalized toCaseFolded toHtmlEscaped", ["..."], READ, "sameType"],
      ["split", ["..."], READ, { container: "QStringList" }],
      ["toUtf8 toLatin1 toLocal8Bit", [], READ, { container: "QByteArray" }],
      ["toStdWString", [], READ, { container: "std::wstring" }],
      ["localeAwareCompare utf16 unicode leftRef midRef rightRef splitRef", ["..."], READ, "unknown"],
    ],
  },
  {
    ...KIND,
    name: "QByteArray",
    element: "char",
    terminated: true,
    rows: [
      ...TEXT,
      SUBSCRIPT,
      ["toHex toBase64 toPercentEncoding", ["..."], READ, "sameType"],
      ["split", ["other"], READ, { container: "QByteArrayList" }],
    ],
  },
];

/** The numbers that system headers name. */
import { words } from "./rows";

/** `bits` is the width on a 64-bit target. */
type NamedNumber = { kind: "float" } | { kind: "integer"; bits: number; unsigned: boolean };

function integers(names: string, bits: number, unsigned: boolean): [string, NamedNumber][] {
  return words(names).map((name) => [name, { kind: "integer", bits, unsigned }]);
}

const WIDTHS = [8, 16, 32, 64];

/** C, C++ and POSIX reserve these, so a project that declares one globally only stands in for a missing header. */
export const RESERVED_NUMBERS: ReadonlyMap<string, NamedNumber> = new Map([
  ...integers("size_t uintptr_t uintmax_t", 64, true),
  ...integers("ptrdiff_t ssize_t intptr_t intmax_t off_t time_t", 64, false),
  ...WIDTHS.flatMap((bits) => [
    ...integers(`int${bits}_t int_fast${bits}_t int_least${bits}_t`, bits, false),
    ...integers(`uint${bits}_t uint_fast${bits}_t uint_least${bits}_t`, bits, true),
  ]),
  ...integers("char8_t", 8, true),
  ...integers("char16_t", 16, true),
  ...integers("char32_t", 32, true),
  ...integers("wchar_t", 32, false),
]);

/** A project may give the rest of these another meaning. */
export const NAMED_NUMBERS: ReadonlyMap<string, NamedNumber> = new Map<string, NamedNumber>([
  ...RESERVED_NUMBERS,
  ...integers("ulong quintptr qulonglong", 64, true),
  ...integers("streamsize streamoff qsizetype qptrdiff qintptr qlonglong", 64, false),
  ...WIDTHS.flatMap((bits) => [...integers(`qint${bits}`, bits, false), ...integers(`quint${bits}`, bits, true)]),
  ...integers("uint", 32, true),
  ...integers("ushort", 16, true),
  ...integers("uchar", 8, true),
  ["qreal", { kind: "float" }],
]);

import { NAMED_NUMBERS } from "../../library/numbers";
import type { Literal } from "../../syntax/tree";
import type { Type } from "../model";
import { BOOL, FLOAT, UNKNOWN, VOID, pointerTo, withConst } from "./types";

function integer(bits: number, unsigned: boolean): Type {
  return { kind: "integer", unsigned, bits };
}

export const CHAR = integer(8, false);
export const INT = integer(32, false);
export const SIZE = integer(64, true);
export const DIFFERENCE = integer(64, false);

/** `size_t`, `uint8_t`, `qint64` and the other numbers that system headers name. */
export function namedNumber(name: string): Type | undefined {
  return NAMED_NUMBERS.get(name);
}

export function builtinType(name: string): Type {
  if (name === "int") return INT;
  if (name === "void") return VOID;
  if (name === "bool") return BOOL;
  const words = name.split(" ");
  if (words.includes("float") || words.includes("double")) return FLOAT;
  const unsigned = words.includes("unsigned");
  if (words.includes("char")) return integer(8, unsigned);
  if (words.includes("short")) return integer(16, unsigned);
  if (words.includes("long")) return integer(64, unsigned);
  if (unsigned || words.includes("int") || words.includes("signed")) return integer(32, unsigned);
  return namedNumber(name) ?? UNKNOWN;
}

const STRING_LITERAL = pointerTo(withConst(CHAR));
const NULL_POINTER = pointerTo(VOID);

export function literalType({ type, text, value }: Literal): Type {
  switch (type) {
    case "bool":
      return BOOL;
    case "char":
      return CHAR;
    case "null":
      return NULL_POINTER;
    // A suffix of the user's or the library's makes a value of any type: `10ms`, `"x"s`.
    case "string":
      return text.endsWith('"') ? STRING_LITERAL : UNKNOWN;
    case "float":
      return /[\d.][fl]?$/i.test(text) ? FLOAT : UNKNOWN;
    case "integer": {
      const suffix = /^-?(?:0x[\da-f']+|0b[01']+|[\d']+)([ulz]*)$/i.exec(text)?.[1];
      if (suffix === undefined) return UNKNOWN;
      const isLong = /[lz]/i.test(suffix) || (value ?? 0) > 0xffffffff;
      const fillsSignBit = !isLong && text.startsWith("0") && (value ?? 0) > 0x7fffffff;
      return integer(isLong ? 64 : 32, /u/i.test(suffix) || fillsSignBit);
    }
  }
}

/** The integer promotions: anything narrower than `int` is worked on as an `int`. */
export function promoted(type: Type): Type {
  if (type.kind === "bool") return INT;
  if (type.kind === "float") return FLOAT;
  if (type.kind !== "integer") return UNKNOWN;
  const bits = type.bits ?? 32;
  return bits < 32 ? INT : integer(bits, type.unsigned);
}

/** The usual arithmetic conversions. */
export function commonNumber(leftOperand: Type, rightOperand: Type): Type {
  const left = promoted(leftOperand);
  const right = promoted(rightOperand);
  if (left.kind === "unknown" || right.kind === "unknown") return UNKNOWN;
  if (left.kind !== "integer" || right.kind !== "integer") return FLOAT;
  if (left.bits === right.bits) return left.unsigned ? left : right;
  return (left.bits ?? 0) > (right.bits ?? 0) ? left : right;
}

/** The value once converted to the type, unless that would wrap it. */
export function fittedTo(type: Type, value: number | undefined): number | undefined {
  if (value === undefined) return undefined;
  if (type.kind === "bool") return Number(value !== 0);
  if (type.kind !== "integer") return undefined;
  const range = 2 ** (type.bits ?? 32);
  const fits = type.unsigned ? value >= 0 && value < range : value >= -range / 2 && value < range / 2;
  return fits ? value : undefined;
}

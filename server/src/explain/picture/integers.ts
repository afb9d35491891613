/** Whole numbers as C++ computes them. */
import type { Binary } from "../../syntax/tree";

export interface Integer {
  kind: "integer";
  value: number;
  unsigned: boolean;
  /** It was computed from the container's size. */
  sized: boolean;
}

/** Unsigned values wrap at this, whatever their real width. */
export const WRAP = 2 ** 32;

export function signedValue({ value }: Integer): number {
  return value >= WRAP / 2 ? value - WRAP : value;
}

export function integer(value: number, unsigned: boolean, sized: boolean): Integer {
  return { kind: "integer", value: unsigned ? ((value % WRAP) + WRAP) % WRAP : value, unsigned, sized };
}

export interface Truth {
  kind: "bool";
  value: boolean;
}

export function calculate(operator: Binary["operator"], left: Integer, right: Integer): Integer | Truth | undefined {
  const unsigned = left.unsigned || right.unsigned;
  const [a, b] = [integer(left.value, unsigned, false).value, integer(right.value, unsigned, false).value];
  const numbers: Partial<Record<typeof operator, number>> = {
    "+": a + b,
    "-": a - b,
    "*": a * b,
    "/": Math.trunc(a / b),
    "%": a % b,
  };
  const truths: Partial<Record<typeof operator, boolean>> = {
    "==": a === b,
    "!=": a !== b,
    "<": a < b,
    "<=": a <= b,
    ">": a > b,
    ">=": a >= b,
  };
  const [number, truth] = [numbers[operator], truths[operator]];
  if (truth !== undefined) return { kind: "bool", value: truth };
  return number !== undefined && Number.isFinite(number)
    ? integer(number, unsigned, left.sized || right.sized)
    : undefined;
}

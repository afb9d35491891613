import type { FreeFunction, Intrinsic } from "../../library/model";
import type { Call, NamePart } from "../../syntax/tree";
import type { Type } from "../model";
import type { DeclaredType, Expressions } from "../scope";
import { DIFFERENCE } from "../types/arithmetic";
import { ownerOf, reversed } from "../types/libraryTypes";
import { constantArgument, typeArgument } from "../types/templates";
import {
  UNKNOWN,
  UNKNOWN_VALUE,
  VOID,
  byReference,
  byValue,
  constLike,
  decayed,
  pairOf,
  pointerTo,
  storedType,
  withConst,
  withoutConst,
} from "../types/types";

/** The fewest and the most arguments. */
const ARITY: Readonly<Record<Intrinsic, readonly [number, number]>> = {
  next: [1, 2],
  prev: [1, 2],
  advance: [2, 2],
  distance: [2, 2],
  move: [1, 1],
  identity: [1, 1],
  addressOf: [1, 1],
  swap: [2, 2],
  exchange: [2, 2],
  tie: [1, Infinity],
  makePair: [2, 2],
  get: [1, 1],
  min: [1, 3],
  max: [1, 3],
  makeReverse: [1, 1],
  inserter: [1, 2],
  makeOwner: [0, Infinity],
  noReturn: [0, Infinity],
};

/** A bare `next(x)` or `get(x)` is as likely to be a function of the user's that is out of sight. */
export function suitsIntrinsic(
  intrinsic: Intrinsic,
  part: NamePart,
  { arguments: values }: Call,
  isUnqualified: boolean,
  expressions: Expressions,
): boolean {
  const [fewest, most] = ARITY[intrinsic];
  if (values.length < fewest || values.length > most) return false;
  if (!isUnqualified) return true;
  if (intrinsic === "get") return part.templateArguments !== undefined;
  const [first] = values;
  const takesIterator = ["next", "prev", "advance", "distance"].includes(intrinsic);
  return !takesIterator || (first !== undefined && expressions.typeOf(first).kind === "iterator");
}

export function intrinsicResult(
  { intrinsic, addsConst, isShared }: FreeFunction & { kind: "intrinsic" },
  part: NamePart,
  call: Call,
  expressions: Expressions,
): DeclaredType {
  const { scope } = expressions;
  const [first = UNKNOWN, second = UNKNOWN] = call.arguments.slice(0, 2).map((value) => expressions.typeOf(value));
  const [written, secondWritten] = part.templateArguments ?? [];
  const writtenOr = (argument: typeof written, given: Type): Type =>
    argument ? typeArgument(argument, scope) : decayed(given, scope);
  switch (intrinsic) {
    case "next":
    case "prev":
    case "exchange":
      return byValue(decayed(first, scope));
    case "distance":
      return byValue(DIFFERENCE);
    case "move":
      return byReference(first);
    case "identity":
      return byReference(withConst(first, addsConst === true));
    case "addressOf":
      return byValue(pointerTo(first));
    case "tie":
      return byValue({ kind: "tuple", parts: call.arguments.map((value) => expressions.typeOf(value)), isPair: false });
    case "makePair":
      return byValue(pairOf(writtenOr(written, first), writtenOr(secondWritten, second)));
    case "get":
      return byReference(partOf(first, part, expressions));
    case "min":
    case "max": {
      const type = written
        ? typeArgument(written, scope)
        : first.kind === "unknown" && call.arguments.length > 1
          ? second
          : first;
      return byValue(withoutConst(type));
    }
    case "makeReverse":
      return byValue(reversed(first));
    case "makeOwner":
      return byValue(ownerOf(typeArgument(written, scope), isShared ? "shared" : "unique", scope));
    case "inserter":
      return UNKNOWN_VALUE;
    case "advance":
    case "swap":
    case "noReturn":
      return byValue(VOID);
  }
}

/** `std::get<0>(tuple)`, and `std::get<T>` of a tuple or a variant. */
function partOf(whole: Type, { templateArguments }: NamePart, { scope }: Expressions): Type {
  const [written] = templateArguments ?? [];
  const position = constantArgument(written, scope);
  if (position === undefined) return constLike(typeArgument(written, scope), whole);
  if (whole.kind === "container") return storedType(whole);
  return whole.kind === "tuple" ? constLike(whole.parts[position] ?? UNKNOWN, whole) : UNKNOWN;
}

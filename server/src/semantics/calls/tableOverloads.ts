import type { Algorithm, AlgorithmParameter, Method, MethodParameter } from "../../library/model";
import type { Expression } from "../../syntax/tree";
import type { ContainerType, Type } from "../model";
import type { Expressions } from "../scope";
import { iteratedType } from "../types/types";
import { Fit } from "./overloads";

/** The row of a container's table that a call means. */
export function chooseTableMethod(
  rows: readonly Method[],
  container: ContainerType,
  values: readonly Expression[],
  expressions: Expressions,
): Method | undefined {
  const callable = rows.filter(({ parameters }) => takes(parameters, values.length));
  // An argument that suits no row may still convert, so a sole row is taken as it is.
  if (callable.length <= 1) return callable[0];
  return bestRow(callable, values, (parameter, value) =>
    methodFit(parameter, value, expressions.typeOf(value), container),
  );
}

export function chooseAlgorithm(
  rows: readonly Algorithm[],
  values: readonly Expression[],
  expressions: Expressions,
): Algorithm | undefined {
  const callable = rows.filter(({ parameters }) => takes(parameters, values.length));
  return bestRow(callable, values, (parameter, value) => algorithmFit(parameter, expressions.typeOf(value)));
}

function takes(parameters: readonly string[], count: number): boolean {
  return parameters.at(-1) === "..." ? count >= parameters.length - 1 : count === parameters.length;
}

/** The first of the rows that fit best. */
function bestRow<Row extends { parameters: readonly string[] }>(
  rows: readonly Row[],
  values: readonly Expression[],
  fitOf: (parameter: Row["parameters"][number], value: Expression) => Fit,
): Row | undefined {
  let best: Row | undefined;
  let bestScore = -1;
  for (const row of rows) {
    const fits = values.map((value, position) => fitOf(row.parameters[position] ?? "...", value));
    const score = fits.reduce<number>((sum, fit) => sum + fit, 0);
    if (fits.includes(Fit.no) || score <= bestScore) continue;
    best = row;
    bestScore = score;
  }
  return best;
}

/** An argument of unknown type is likelier to be a key or a value than an iterator, and the row for those invalidates less. */
function methodFit(parameter: MethodParameter, value: Expression, type: Type, container: ContainerType): Fit {
  const isList = value.kind === "braces" && !value.type;
  switch (parameter) {
    case "position":
    case "positionEnd":
      return isList ? Fit.no : positionFit(type, container);
    case "first":
      return isList ? Fit.no : rangeEndFit(type);
    case "last":
      // Two arguments of unknown type are a range more often than a hint and a value.
      return isList ? Fit.no : type.kind === "unknown" ? Fit.likely : rangeEndFit(type);
    case "index":
    case "count":
      if (type.kind === "integer") return Fit.exact;
      if (type.kind === "unknown") return isList ? Fit.no : Fit.likely;
      return type.kind === "class" || type.kind === "bool" || type.kind === "float" ? Fit.possible : Fit.no;
    case "key":
      return valueFit(type, container.key ?? container.element);
    case "value":
      return isList ? listAsValueFit(value.elements, container) : valueFit(type, iteratedType(container));
    case "container":
      if (type.kind === "container" || isList) return Fit.likely;
      if (type.kind === "pointer") return container.model.shape === "string" ? Fit.likely : Fit.no;
      return type.kind === "unknown" || type.kind === "class" ? Fit.possible : Fit.no;
    case "callback":
      return callbackFit(type);
    case "other":
    case "...":
      return type.kind === "iterator" ? Fit.possible : Fit.likely;
  }
}

function positionFit(type: Type, { model }: ContainerType): Fit {
  if (type.kind === "iterator") return type.container.model === model ? Fit.exact : Fit.likely;
  if (type.kind === "pointer") return model.layout === "buffer" && model.shape === "sequence" ? Fit.possible : Fit.no;
  return type.kind === "unknown" ? Fit.possible : Fit.no;
}

function rangeEndFit(type: Type): Fit {
  if (type.kind === "iterator" || type.kind === "pointer") return Fit.exact;
  if (type.kind === "container") return type.model.layout === "fixed" ? Fit.likely : Fit.no;
  return type.kind === "unknown" || type.kind === "class" ? Fit.possible : Fit.no;
}

function valueFit(type: Type, wanted: Type): Fit {
  if (type.kind === "iterator") {
    if (wanted.kind === "iterator") return wanted.container.model === type.container.model ? Fit.exact : Fit.possible;
    return wanted.kind === "unknown" || wanted.kind === "class" ? Fit.possible : Fit.no;
  }
  if (type.kind === "container" && wanted.kind === "container") {
    return type.model === wanted.model ? Fit.exact : Fit.possible;
  }
  if (type.kind === "container" || (type.kind === "pointer" && wanted.kind === "integer")) {
    return wanted.kind === "integer" || wanted.kind === "tuple" ? Fit.no : Fit.possible;
  }
  return type.kind === wanted.kind && type.kind !== "unknown" ? Fit.exact : Fit.likely;
}

/** `m.insert({key, value})` gives one element, and `s.insert({1, 2})` several. */
function listAsValueFit(elements: readonly Expression[], container: ContainerType): Fit {
  const { kind } = iteratedType(container);
  if (kind === "tuple") return elements.length === 2 && elements[0]?.kind !== "braces" ? Fit.exact : Fit.possible;
  return kind === "class" || kind === "unknown" ? Fit.exact : Fit.possible;
}

function callbackFit({ kind }: Type): Fit {
  if (kind === "lambda") return Fit.exact;
  return kind === "unknown" || kind === "class" || kind === "pointer" ? Fit.likely : Fit.no;
}

function algorithmFit(parameter: AlgorithmParameter, type: Type): Fit {
  switch (parameter) {
    case "first":
    case "last":
    case "first2":
    case "last2":
    case "middle":
      return rangeEndFit(type);
    case "range":
      if (type.kind === "container") return Fit.exact;
      return type.kind === "unknown" || type.kind === "class" ? Fit.likely : Fit.no;
    case "callback":
      return callbackFit(type);
    case "count":
      return type.kind === "iterator" || type.kind === "lambda" ? Fit.no : Fit.likely;
    case "output":
      return type.kind === "lambda" ? Fit.no : Fit.likely;
    case "value":
    case "other":
    case "...":
      return Fit.likely;
  }
}

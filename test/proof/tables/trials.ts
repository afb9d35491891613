import type { ContainerModel, Method, MethodParameter } from "../../../server/src/library/model";

/** A table, and the C++ type that it is tried on. */
export interface Subject {
  model: ContainerModel;
  type: string;
}

/** One row of a table that changes its container. */
export interface Trial extends Subject {
  name: string;
  method: Method;
  /** For `resize`, which way. */
  shrinks: boolean;
  label: string;
}

const CHANGES = ["insert", "erase", "clear", "assign", "resize", "reserve", "shrink"];

function directionsOf(name: string, { action }: Method): boolean[] {
  if (action.kind !== "resize") return [false];
  return name === "truncate" ? [true] : [false, true];
}

export function trialsOf({ model, type }: Subject): Trial[] {
  return Object.entries(model.methods).flatMap(([name, overloads]) =>
    overloads
      .filter(
        ({ action }) => CHANGES.includes(action.kind) || (action.kind === "element" && action.missing === "inserts"),
      )
      .flatMap((method) =>
        directionsOf(name, method).map((shrinks) => {
          const label = `${model.name}::${name}(${method.parameters.join(", ")})`;
          return { model, type, name, method, shrinks, label };
        }),
      ),
  );
}

/** The ways to write an argument. The first list of them that compiles is used. */
function spellings(parameter: MethodParameter, { model, method: { action, parameters }, shrinks }: Trial): string[] {
  const erases = action.kind === "erase";
  const followsKey = parameters.includes("key");
  switch (parameter) {
    case "position":
      return ["a.at"];
    case "positionEnd":
      return ["std::next(a.at, 2)"];
    case "first":
      return ["a.more.begin()"];
    case "last":
      return ["a.more.end()"];
    case "index":
      return ["a.index"];
    case "count":
      if (action.kind === "resize") return [shrinks ? "a.size - 2" : "a.size + 3"];
      return [action.kind === "reserve" ? "100" : "2"];
    case "key":
      return [erases ? "a.present" : "a.fresh"];
    case "value":
      return ["a.value"];
    case "container":
      return ["std::initializer_list<typename C::value_type>{a.value}", "C{}"];
    case "callback":
      return ["Matches{a.present}"];
    case "other":
      if (action.kind === "reserve") return ["100"];
      if (erases) return [action.at === "index" ? "2" : "a.present", "C{a.value}"];
      return followsKey ? ["a.fresh"] : ["a.value", "C{}"];
    case "...":
      if (model.shape === "string") return ["2, a.value", "a.value", "a.index, 1, 2, a.value"];
      return followsKey ? ["a.fresh"] : ["a.value", "2, a.value"];
  }
}

/** How many elements a call needs from its position on. */
function spanOf({ method: { action, parameters } }: Trial): number {
  const at = "at" in action ? action.at : undefined;
  if (parameters.includes("positionEnd")) return 2;
  if (action.kind === "erase") return at === "afterPosition" || (at === "index" && action.many) ? 2 : 1;
  return at === "position" || at === "index" ? 0 : 1;
}

function trialSource(trial: Trial, number: number): string {
  const lists = trial.method.parameters.reduce<string[][]>(
    (starts, parameter) => starts.flatMap((start) => spellings(parameter, trial).map((last) => [...start, last])),
    [[]],
  );
  const attempts = lists.map((list) => `TRY(${trial.name}(${list.join(", ")}))`).join(" ");
  return `[]<class C>(int trial, int span, C*) { ${attempts} return; }(${number}, ${spanOf(trial)}, static_cast<${trial.type}*>(nullptr));`;
}

function plainNames({ methods }: ContainerModel): string[] {
  return Object.keys(methods).filter((name) => !name.startsWith("operator"));
}

/** One program for all the trials. `others` are only asked which methods they have. */
export function programFor(headers: string[], subjects: Subject[], trials: Trial[], others: Subject[]): string {
  const all = [...subjects, ...others];
  return [
    ...headers.map((header) => `#include <${header}>`),
    '#include "harness.hpp"',
    ...[...new Set(all.flatMap(({ model }) => plainNames(model)))].map((name) => `DEFINE_PROBE(${name})`),
    ...trials.map((trial, number) => `void trial${number}() { ${trialSource(trial, number)} }`),
    "int main() {",
    ...trials.map((_, number) => `trial${number}();`),
    ...subjects.map(({ model, type }) => `observeMove<${type}>("${model.name}");`),
    ...all.flatMap(({ model, type }) =>
      plainNames(model).map((name) => `if (lacks_${name}<${type}>) std::puts("lacks ${model.name} ${name}");`),
    ),
    "}",
  ].join("\n");
}

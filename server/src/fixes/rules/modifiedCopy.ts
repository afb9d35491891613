import type { LostChange } from "../../flow/facts";
import type { Variable } from "../../syntax/tree";
import { Patch } from "../editing/patch";
import type { Fix } from "../fix";
import { ensure } from "../refusal";
import type { Code } from "../source/code";
import { referenceText } from "../source/style";
import { declaratorHead } from "../source/types";

export function takeByReference(code: Code, { declaration, variable, loop }: LostChange): Fix {
  const head = declaratorHead(code, declaration);
  let type = code.text(head).trim();
  if (loop) {
    ensure(loop.kind === "rangeFor" && !loop.macro && !loop.fromMacro);
    const range = code.bound.typeOf(loop.range);
    ensure(range.kind === "container" && !range.isConst && !range.element.isConst && range.model.shape !== "set");
    // A packed `vector<bool>` has no element to refer to.
    ensure(range.element.kind !== "bool" || range.model.shape === "map");
    // A type that is not exactly the element's would not bind, as `pair<K, V>` does not in a map.
    if (range.model.shape === "map" || !["class", "container"].includes(range.element.kind)) type = "auto";
  } else ensure(!declaration.initializer && onlyVariablesArePassed(code, declaration));
  return new Patch(code)
    .replace(head, referenceText(code.style, type, ""))
    .unsafe(`Take \`${variable.name}\` by reference`);
}

/** A new signature breaks any other declaration, and any call that passes a temporary or a constant. */
function onlyVariablesArePassed(code: Code, parameter: Variable): boolean {
  const { declaration, file } = code.bound.definition;
  const name = declaration.name.parts.at(-1)?.name ?? "";
  const isSource = /\.(?:c|cc|cpp|cxx|c\+\+)$/i.test(file.path);
  const mayBeDeclaredElsewhere =
    !declaration.isStatic && file.includes.some(({ angled, path }) => !angled || path.includes("."));
  if (code.bound.thisType || declaration.name.parts.length > 1 || !isSource || mayBeDeclaredElsewhere) return false;
  const index = declaration.parameters.indexOf(parameter);
  const rest = code.bare({ start: 0, end: file.text.length });
  const calls = [...rest.matchAll(new RegExp(String.raw`\b${name}\b(?:\s*\(((?:[^()]|\([^()]*\))*)\))?`, "g"))];
  return calls.every(({ index: at, 1: list }) => {
    if (at === declaration.name.start) return true;
    const passed = list?.replace(/\([^()]*\)|\{[^{}]*\}/g, "()").split(",");
    const argument = passed?.[index]?.trim() ?? "";
    return (
      /^[A-Za-z_]\w*$/.test(argument) && !new RegExp(String.raw`\bconst(?:expr)?\b[^;(){}=]*\b${argument}\b`).test(rest)
    );
  });
}

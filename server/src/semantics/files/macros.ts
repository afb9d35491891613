import { tokenizeReplacement } from "../../syntax/scan/lexer";
import type { Token } from "../../syntax/scan/token";
import type { MacroDefinition, MacroLookup } from "../../syntax/sourceFile";
import { MAX_MACRO_DEFINITION_TOKENS } from "../limits";
import type { FileView } from "../scope";

/** The macros that bodies in a file are expanded with. */
export function macroLookup(view: FileView, macroNames: ReadonlySet<string>): MacroLookup {
  const chosen = new Map<string, MacroDefinition | undefined>();
  return (name) => {
    if (!macroNames.has(name)) return undefined;
    if (!chosen.has(name)) chosen.set(name, chooseMacro(name, view));
    return chosen.get(name);
  };
}

/** The branches of an `#if` may define a macro several times. It is expanded only if they agree in all that matters. */
function chooseMacro(name: string, view: FileView): MacroDefinition | undefined {
  const definitions = view.files.flatMap(({ file }) => file.macros.get(name) ?? []);
  if (definitions.length === 0 || name === "NULL" || view.library.freeFunction(name)) return undefined;

  const candidates = definitions.map((macro) => ({ macro, tokens: tokenizeReplacement(macro.replacement) }));
  const active = candidates.filter(({ tokens }) => !doesNothing(tokens));
  const [chosen = candidates[0]] = active;
  if (!chosen || chosen.tokens.length > MAX_MACRO_DEFINITION_TOKENS) return undefined;

  const known = view.library.macro(name);
  if (known) {
    const isPlainLoop = known.kind === "foreach" && !known.walksCopy && chosen.tokens[0]?.text === "for";
    return isPlainLoop ? chosen.macro : undefined;
  }
  const behaviour = behaviourOf(chosen);
  return active.every((other) => behaviourOf(other) === behaviour) ? chosen.macro : undefined;
}

const JUMPS = new Set(["return", "break", "continue", "goto", "throw", "abort", "exit"]);

/**
 * The parts of a macro that could change a finding: its value, the members and `std` names that it uses, and its jumps.
 * Definitions that differ only in the rest, such as attributes and hints to the compiler, can stand for each other.
 */
function behaviourOf({ macro, tokens }: { macro: MacroDefinition; tokens: readonly Token[] }): string {
  const texts = tokens.map(({ text }) => text);
  const first = tokens.find(({ text }) => text !== "(" && text !== "-");
  const isConstant = first?.kind === "number" || first?.text === "true" || first?.text === "false";
  if (isConstant && !macro.parameters) return texts.join(" ");
  const effects = texts.flatMap((text, at) => {
    const before = texts[at - 1];
    if (before === "." || before === "->") return before + text;
    return JUMPS.has(text) || (before === "::" && texts[at - 2] === "std") ? text : [];
  });
  return [macro.parameters?.length, ...effects].join();
}

/** The usual ways to write a statement that does nothing, without their parentheses and semicolons. */
const NO_OPERATIONS = new Set(["", "void 0", "static_cast < void > 0", "{ }", "do { } while 0", "do { } while false"]);

function doesNothing(tokens: readonly Token[]): boolean {
  const texts = tokens.map(({ text }) => text).filter((text) => text !== "(" && text !== ")" && text !== ";");
  return NO_OPERATIONS.has(texts.join(" "));
}

import type { MacroDefinition, MacroLookup } from "../../syntax/sourceFile";
import { MAX_MACRO_LENGTH } from "../limits";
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

function chooseMacro(name: string, view: FileView): MacroDefinition | undefined {
  const definitions = view.files.flatMap(({ file }) => file.macros.get(name) ?? []);
  if (definitions.length === 0 || name === "NULL" || view.library.freeFunction(name)) return undefined;

  const active = definitions.filter(({ replacement }) => !doesNothing(replacement));
  const [definition = definitions[0]] = active;
  if (!definition || definition.replacement.length > MAX_MACRO_LENGTH) return undefined;

  const known = view.library.macro(name);
  if (known) {
    const isPlainLoop = known.kind === "foreach" && !known.walksCopy && /^\s*for\b/.test(definition.replacement);
    return isPlainLoop ? definition : undefined;
  }
  const behaviour = behaviourOf(definition);
  return active.every((other) => behaviourOf(other) === behaviour) ? definition : undefined;
}

/**
 * What of a macro could change a finding: its value, the methods that it calls and the jumps that it makes.
 * Definitions that differ only in the rest, such as attributes and hints to the compiler, can stand for each other.
 */
function behaviourOf({ parameters, replacement }: MacroDefinition): string {
  const isConstant = !parameters && /^[\s(-]*(\d|true\b|false\b)/.test(replacement);
  if (isConstant) return replacement.trim();
  const effects =
    replacement.match(/(\.|->)\s*[a-z_]\w*|\b(return|break|continue|goto|throw|abort|exit)\b|\bstd::\w+/gi) ?? [];
  return [parameters?.length, ...effects].join();
}

function doesNothing(replacement: string): boolean {
  return /^(|\(*\(void\)\(?0\)*|static_cast<void>\(0\)|do\{\}while\((0|false)\)|\{\});?$/.test(
    replacement.replace(/[\s\\]/g, ""),
  );
}

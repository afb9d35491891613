import { MAX_MACRO_DEPTH, MAX_MACRO_GROWTH, MAX_MACRO_TOKENS, MAX_PASTED_LENGTH } from "../limits";
import type { MacroDefinition, MacroLookup } from "../sourceFile";
import type { Span } from "../tree";
import { tokenizeReplacement } from "./lexer";
import { copyOf, spanOf, spell, type Token } from "./token";

/** Returns nothing if the macros nest too deeply or grow too large. */
export function expandMacros(tokens: Token[], lookup: MacroLookup): Token[] | undefined {
  const expander = new Expander(lookup, MAX_MACRO_TOKENS + MAX_MACRO_GROWTH * tokens.length);
  const expanded = expander.expand(tokens, 0);
  return expander.budget < 0 ? undefined : expanded;
}

interface MacroInvocation {
  span: Span;
  /** By parameter name, as written. */
  arguments: Map<string, Token[]>;
  variadic: string | undefined;
  /** How many tokens follow the name. */
  length: number;
}

class Expander {
  /** A macro is not expanded inside its own replacement. */
  private readonly active = new Set<string>();
  private readonly replacements = new Map<MacroDefinition, Token[]>();
  private uses = 0;

  constructor(
    private readonly lookup: MacroLookup,
    public budget: number,
  ) {}

  expand(tokens: Token[], depth: number): Token[] {
    if (!tokens.some((token) => this.macroFor(token))) return tokens;
    const output: Token[] = [];
    // Reversed, so that a replacement is pushed in front of what is left and read again together with it.
    const pending = tokens.toReversed();
    const open: { name: string; rest: number }[] = [];
    const closeFinished = (): void => {
      while (open.length > 0 && open.at(-1)!.rest >= pending.length) this.active.delete(open.pop()!.name);
    };
    while (pending.length > 0 && this.budget >= 0) {
      closeFinished();
      const token = pending.pop()!;
      const macro = this.macroFor(token);
      const invocation = macro && this.invocationOf(macro, token, pending);
      if (!macro || !invocation) {
        output.push(token);
        continue;
      }
      if (depth + open.length >= MAX_MACRO_DEPTH) this.budget = -1;
      pending.length -= invocation.length;
      const replacement = this.substitute(this.replacementOf(macro), invocation, depth + open.length + 1);
      replacement.forEach((part, i) => {
        part.startsLine = i === 0 && token.startsLine;
        part.indent = token.indent;
      });
      open.push({ name: macro.name, rest: pending.length });
      this.active.add(macro.name);
      for (let i = replacement.length - 1; i >= 0; i--) pending.push(replacement[i]!);
    }
    for (const { name } of open) this.active.delete(name);
    return output;
  }

  private replacementOf(macro: MacroDefinition): Token[] {
    let tokens = this.replacements.get(macro);
    if (!tokens) this.replacements.set(macro, (tokens = tokenizeReplacement(macro.replacement)));
    return tokens;
  }

  private macroFor({ kind, text }: Token): MacroDefinition | undefined {
    const macro = kind === "word" ? this.lookup(text) : undefined;
    return macro && !this.active.has(macro.name) ? macro : undefined;
  }

  private invocationOf({ parameters }: MacroDefinition, name: Token, pending: Token[]): MacroInvocation | undefined {
    if (!parameters) return { span: spanOf(name, name), arguments: new Map(), variadic: undefined, length: 0 };
    if (pending.at(-1)?.text !== "(") return undefined;

    const last = parameters.at(-1);
    const variadic = last?.endsWith("...") ? last.slice(0, -3) || "__VA_ARGS__" : undefined;
    const values: Token[][] = [[]];
    for (let i = pending.length - 2, depth = 0; i >= 0 && this.budget-- >= 0; i--) {
      const token = pending[i]!;
      if (token.text === ")" && depth === 0) {
        const count = parameters.length === 0 && values[0]?.length === 0 ? 0 : values.length;
        if (count !== parameters.length && !(variadic && count === parameters.length - 1)) return undefined;
        const names = variadic ? [...parameters.slice(0, -1), variadic] : parameters;
        const byName = new Map(names.map((parameter, n) => [parameter, values[n] ?? []]));
        return { span: spanOf(name, token), arguments: byName, variadic, length: pending.length - i };
      }
      depth += token.text === "(" ? 1 : token.text === ")" ? -1 : 0;
      if (token.text === "," && depth === 0 && !(variadic && values.length === parameters.length)) values.push([]);
      else values.at(-1)!.push(token);
    }
    return undefined;
  }

  /** Every token of the result is a fresh copy. */
  private substitute(template: readonly Token[], invocation: MacroInvocation, depth: number): Token[] {
    const { span } = invocation;
    const output: Token[] = [];
    const expanded = new Map<Token[], Token[]>();
    const hasVariadic = invocation.arguments.get(invocation.variadic ?? "")?.length;
    const optionalEnds = new Set<number>();
    let operandStart = 0;

    for (let i = 0; i < template.length && this.budget >= 0; i++) {
      const token = template[i]!;
      if (token.text === "##" || optionalEnds.has(i)) continue;
      if (token.text === "__VA_OPT__") {
        const end = closingParenthesis(template, i + 1);
        optionalEnds.add(end);
        i = hasVariadic ? i + 1 : end;
        continue;
      }
      const isPasted = template[i - 1]?.text === "##";
      const start = output.length;
      const quoted = token.text === "#" ? invocation.arguments.get(template[i + 1]?.text ?? "") : undefined;
      const argument = invocation.arguments.get(token.text);
      if (quoted) {
        output.push(Object.assign(placed(token, span), { kind: "string", text: JSON.stringify(spell(quoted)) }));
        i++;
      } else if (argument) {
        const isRaw = isPasted || template[i + 1]?.text === "##";
        if (!isRaw && !expanded.has(argument)) expanded.set(argument, this.expand(argument, depth));
        const id = this.uses++;
        for (const part of isRaw ? argument : expanded.get(argument)!) {
          const copy = copyOf(part);
          copy.use = { id, invocation: span, inner: part.use };
          output.push(copy);
        }
      } else output.push(placed(token, span));
      this.budget -= output.length - start + 1;

      if (!isPasted) operandStart = start;
      else if (token.text === invocation.variadic && output[start - 1]?.text === ",") {
        if (!hasVariadic) output.pop();
      } else if (start > operandStart && start < output.length) {
        const joined = output[start - 1]!.text + output[start]!.text;
        if (joined.length > MAX_PASTED_LENGTH) this.budget = -1;
        output.splice(start - 1, 2, ...tokenizeReplacement(joined).map((part) => placed(part, span)));
      }
    }
    return output;
  }
}

function placed(token: Token, invocation: Span): Token {
  const copy = copyOf(token);
  copy.start = invocation.start;
  copy.end = invocation.end;
  copy.fromMacro = true;
  return copy;
}

function closingParenthesis(tokens: readonly Token[], open: number): number {
  for (let i = open, depth = 0; i < tokens.length; i++) {
    depth += tokens[i]!.text === "(" ? 1 : tokens[i]!.text === ")" ? -1 : 0;
    if (depth <= 0) return i;
  }
  return tokens.length;
}

import { MAX_MACRO_DEPTH, MAX_MACRO_GROWTH } from "../limits";
import { type ParseContext, TokenStream } from "../parse/tokenStream";
import { skipMemberInitializers } from "../parse/functions";
import { parseName, splitAtCommas } from "../parse/names";
import { brokenStatement } from "../parse/simpleStatements";
import { parseBlock, parseHandlers } from "../parse/statements";
import { parseInitializer } from "../parse/variables";
import { balanceBraces } from "../scan/brackets";
import { chooseBranches } from "../scan/conditionals";
import { tokenize } from "../scan/lexer";
import { expandMacros } from "../scan/macroExpansion";
import type { MacroLookup, Notice } from "../sourceFile";
import type { Block, FunctionBody, Identifier, Span, Statement } from "../tree";
import { type AnyNode, parentsUnder, walk } from "../walk";

export interface ParsedBody {
  body: FunctionBody;
  /** Every node and notice, for shifting. */
  spans: Span[];
  notices: Notice[];
}

class Body implements FunctionBody {
  words: readonly string[] = [];
  #parents: ReadonlyMap<AnyNode, AnyNode> | undefined;

  constructor(
    readonly memberInitializers: FunctionBody["memberInitializers"],
    readonly block: Block,
    readonly errors: number,
  ) {}

  get parents(): ReadonlyMap<AnyNode, AnyNode> {
    return (this.#parents ??= parentsUnder(this.block));
  }
}

export function parseBody(text: string, span: Span, macros: MacroLookup, context: ParseContext): ParsedBody {
  const { tokens: written, unmatched } = balanceBraces(
    chooseBranches(tokenize(text, span.start, span.end), "body"),
    "body",
  );
  const expanded = expandMacros(written, macros);
  const c = new TokenStream(expanded ? balanceBraces(expanded, "body").tokens : written, context);
  if (!expanded) {
    const limits = `nest more than ${MAX_MACRO_DEPTH} deep or grow more than ${MAX_MACRO_GROWTH}-fold`;
    c.reportLimit({ from: 0, to: 1 }, `This function's macros ${limits}, so they are not expanded.`);
  }

  const isTry = c.accept("try");
  const memberInitializers = parseMemberInitializers(c);
  const from = c.at;
  let block = parseBlock(c);
  if (block && isTry)
    block = wrap(c, from, c.node<Statement>(from, { kind: "try", body: block, handlers: parseHandlers(c) }));
  if (!block || !c.done) {
    const rest = c.at;
    c.at = c.end;
    const broken = brokenStatement(c, rest);
    block = c.node<Block>(from, { kind: "block", statements: [...(block?.statements ?? []), broken] });
  }

  const roots = [...memberInitializers.flatMap(({ initializer }) => initializer.arguments), block];
  const errors = unmatched.length + (c.sawError ? reportErrors(c, roots) : 0);
  return { body: new Body(memberInitializers, block, errors), spans: c.spans, notices: c.notices };
}

/** Stands for a body that could not be parsed at all. */
export function failedBody({ start, end }: Span, error: unknown): ParsedBody {
  const broken: Statement = { kind: "broken", start, end };
  const block: Block = { kind: "block", statements: [broken], start, end };
  const notice = internalError({ start, end }, "this function", error);
  return {
    body: new Body([], block, 1),
    spans: [broken, block, notice],
    notices: [notice],
  };
}

export function internalError({ start, end }: Span, subject: string, error: unknown): Notice {
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: "internal-error", start, end, message: `The parser failed on ${subject}: ${cause}` };
}

function wrap(c: TokenStream, from: number, statement: Statement): Block {
  return c.node<Block>(from, { kind: "block", statements: [statement] });
}

function parseMemberInitializers(c: TokenStream): FunctionBody["memberInitializers"] {
  if (!c.accept(":")) return [];
  const from = c.at;
  skipMemberInitializers(c);
  return splitAtCommas(c, { from, to: c.at }, "type").flatMap((item) =>
    c.within(item, () => {
      const last = parseName(c, "type")?.parts.at(-1);
      const name = last && c.node<Identifier>(item.from, { name: last.name });
      const initializer = parseInitializer(c);
      return name && initializer ? [{ name, initializer }] : [];
    }),
  );
}

/** Reports and counts the broken nodes. One that a limit caused has a notice already, and gets no second. */
function reportErrors(c: TokenStream, roots: readonly AnyNode[]): number {
  const limits = c.notices.filter(({ kind }) => kind === "limit");
  let errors = 0;
  const visit = (node: AnyNode): void => {
    if (node.kind !== "broken" && !(node.kind === "opaque" && node.broken)) return;
    errors++;
    if (!limits.some(({ start, end }) => start < node.end && node.start < end)) c.reportError(node);
  };
  for (const root of roots) walk(root, visit);
  return errors;
}

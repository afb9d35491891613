import { failedBody, internalError, parseBody, type ParsedBody } from "./body";
import { blockOf, changedSpan, functionAround, shiftSpans, staysInBlock, type BodyBlock } from "./edit";
import type { Grammar } from "../parse/grammar";
import { LineIndex } from "./lineIndex";
import { type ParseContext, TokenStream } from "../parse/tokenStream";
import { parseDeclarations } from "../parse/declarations";
import { balanceBraces, braceExcess } from "../scan/brackets";
import { chooseBranches } from "../scan/conditionals";
import { includesIn, macrosIn, withoutDeadBranches } from "../scan/directives";
import { outline, tokenize, tokenizeOutsideBodies } from "../scan/lexer";
import { withNameMacrosReplaced } from "../scan/nameMacros";
import type { Include, MacroDefinition, MacroLookup, Notice, Position, SourceFile } from "../sourceFile";
import type { Declaration, FunctionBody, FunctionDeclaration, Span } from "../tree";

interface Skeleton {
  declarations: Declaration[];
  spans: Span[];
  notices: Notice[];
  /** Braces without a partner, which were repaired by indentation. An edit in any function may change the repair. */
  unmatched: Span[];
}

interface CachedBody extends ParsedBody {
  /** The macro that each of its words named. */
  macros: (MacroDefinition | undefined)[];
  /** The last lookup that agreed with those. */
  checkedWith: object;
}

export class ParsedFile implements SourceFile {
  includes: Include[];
  readonly macros: ReadonlyMap<string, readonly MacroDefinition[]>;
  comments: Span[];
  private readonly bodies = new Map<FunctionDeclaration, CachedBody>();
  /** A body holds a tag in place of its lookup, which would keep the headers behind that lookup alive. */
  private readonly lookupTags = new WeakMap<MacroLookup, object>();
  private cachedSkeleton: Skeleton | undefined;
  private lastEdited: { body: Span; block: BodyBlock } | undefined;
  private cachedLines: LineIndex | undefined;

  constructor(
    readonly path: string,
    public text: string,
    private readonly grammar: Grammar,
  ) {
    const { directives, comments } = outline(text);
    const live = withoutDeadBranches(directives);
    this.includes = includesIn(live);
    this.macros = macrosIn(live);
    this.comments = comments;
  }

  get declarations(): readonly Declaration[] {
    return this.skeleton.declarations;
  }

  get notices(): readonly Notice[] {
    const message = "This brace has no partner, so indentation stands in for it.";
    const braces = this.skeleton.unmatched.map(({ start, end }): Notice => ({
      kind: "parse-error",
      start,
      end,
      message,
    }));
    const parts = [this.skeleton, { notices: braces }, ...this.bodies.values()];
    return parts.flatMap(({ notices }) => notices).sort((a, b) => a.start - b.start);
  }

  get parsedBodyLength(): number {
    let length = 0;
    for (const { body } of this.bodies.values()) length += body.block.end - body.block.start;
    return length;
  }

  bodyOf(declaration: FunctionDeclaration, lookup: MacroLookup): FunctionBody {
    const cached = this.bodies.get(declaration);
    if (cached && isCurrent(cached, lookup, this.tagOf(lookup))) return cached.body;
    const span = declaration.body ?? { start: declaration.end, end: declaration.end };
    if (cached) this.forgetBodiesIn(span);

    const macros = new Map<string, MacroDefinition | undefined>();
    const recording: MacroLookup = (name) => {
      const macro = lookup(name);
      macros.set(name, macro);
      return macro;
    };
    let parsed: ParsedBody;
    try {
      parsed = parseBody(this.text, span, recording, this.contextFor("body"));
    } catch (error) {
      parsed = failedBody(span, error);
    }
    parsed.body.words = [...macros.keys()];
    this.bodies.set(declaration, {
      body: parsed.body,
      spans: parsed.spans.slice(),
      notices: parsed.notices,
      macros: [...macros.values()],
      checkedWith: this.tagOf(lookup),
    });
    return parsed.body;
  }

  tryUpdate(text: string): boolean {
    if (text === this.text) return true;
    const { declarations, spans, unmatched } = this.skeleton;
    const change = changedSpan(this.text, text);
    const body = functionAround(declarations, change)?.body;
    if (!body) return false;
    const { start, end } = body;
    const shift = text.length - this.text.length;
    const old = this.lastEdited?.body === body ? this.lastEdited.block : blockOf(this.text, body);
    const block = old?.unmatched.length === unmatched.length && blockOf(text, { start, end: end + shift });
    if (!block || !staysInBlock(old, block, change)) return false;

    this.lastEdited = { body, block };
    this.skeleton.unmatched = block.unmatched;
    this.forgetBodiesIn(body);
    shiftSpans(spans, end, shift);
    for (const cached of this.bodies.values()) if (cached.body.block.end > end) shiftSpans(cached.spans, end, shift);

    const inside = outline(text, start, end + shift);
    this.comments = respliced(this.comments, { start, end }, inside.comments, shift);
    this.includes = respliced(this.includes, { start, end }, includesIn(withoutDeadBranches(inside.directives)), shift);
    this.text = text;
    this.cachedLines = undefined;
    return true;
  }

  declarationsIn(text: string): readonly Declaration[] {
    return new ParsedFile(this.path, text, this.grammar).declarations;
  }

  positionAt(offset: number): Position {
    return this.lines.positionAt(offset);
  }

  offsetAt(position: Position): number {
    return this.lines.offsetAt(position);
  }

  private get lines(): LineIndex {
    return (this.cachedLines ??= new LineIndex(this.text));
  }

  private get skeleton(): Skeleton {
    return (this.cachedSkeleton ??= this.parseSkeleton());
  }

  private parseSkeleton(): Skeleton {
    try {
      let written = chooseBranches(tokenizeOutsideBodies(this.text), "file");
      // Repair needs the indentation inside bodies too.
      if (braceExcess(written) !== 0) written = chooseBranches(tokenize(this.text), "file");
      const { tokens, unmatched } = balanceBraces(written, "file");
      const c = new TokenStream(withNameMacrosReplaced(tokens, this.macros), this.contextFor("file"));
      const declarations = parseDeclarations(c, c.rest, undefined);
      return { declarations, spans: c.spans, notices: c.notices, unmatched };
    } catch (error) {
      const notice = internalError({ start: 0, end: 0 }, "this file's declarations", error);
      return { declarations: [], spans: [], notices: [notice], unmatched: [] };
    }
  }

  private tagOf(lookup: MacroLookup): object {
    let tag = this.lookupTags.get(lookup);
    if (!tag) this.lookupTags.set(lookup, (tag = {}));
    return tag;
  }

  private contextFor(place: ParseContext["place"]): ParseContext {
    return { grammar: this.grammar, macros: this.macros, place };
  }

  /** Those of its local classes too. */
  private forgetBodiesIn({ start, end }: Span): void {
    for (const [declaration, { body }] of this.bodies)
      if (start <= body.block.start && body.block.end <= end) this.bodies.delete(declaration);
  }
}

function isCurrent(cached: CachedBody, lookup: MacroLookup, tag: object): boolean {
  if (cached.checkedWith === tag) return true;
  if (!cached.body.words.every((word, i) => isSameMacro(cached.macros[i], lookup(word)))) return false;
  cached.checkedWith = tag;
  return true;
}

function isSameMacro(a: MacroDefinition | undefined, b: MacroDefinition | undefined): boolean {
  return a === b || (a?.replacement === b?.replacement && a?.parameters?.join() === b?.parameters?.join());
}

/** Replaces the spans inside an edited body, and shifts those after it. */
function respliced<T extends Span>(spans: readonly T[], body: Span, inside: readonly T[], shift: number): T[] {
  const before = spans.filter(({ start }) => start < body.start);
  const after = spans.filter(({ start }) => start >= body.end);
  shiftSpans(after, body.end, shift);
  return [...before, ...inside, ...after];
}

import type { FunctionFacts } from "../../flow/facts";
import { isExpression, isLoop } from "../../rules/shared/nodes";
import { sameExpression } from "../../semantics/bodies/sameExpression";
import type { BoundFunction, VariableSymbol } from "../../semantics/model";
import type { SourceFile } from "../../syntax/sourceFile";
import type { Expression, Loop, Node, Span, Statement } from "../../syntax/tree";
import { type AnyNode, childrenOf, walk } from "../../syntax/walk";
import { applyEdits } from "../applyEdits";
import type { Edit, FixOptions, Standard } from "../fix";
import { ensure, refuse } from "../refusal";
import type { FileTraits, TraitsCache } from "./fileTraits";
import { indentAt, unhang } from "./lines";
import { isStatement } from "./nodes";
import { type Style, styleAround } from "./style";

/** The function that a finding stands in, as a fix reads it. */
export class Code {
  readonly bound: BoundFunction;
  readonly file: SourceFile;
  readonly traits: FileTraits;
  /** The file's text, in which every line ends in `\n` or `\r\n`. */
  readonly source: string;
  readonly style: Style;
  readonly standard: Standard;
  readonly root: Statement;
  private readonly parents: ReadonlyMap<AnyNode, AnyNode>;

  constructor(
    readonly facts: FunctionFacts,
    options: FixOptions,
    traits: TraitsCache,
  ) {
    this.bound = facts.function;
    this.file = this.bound.definition.file;
    this.traits = traits.of(this.file);
    this.source = this.traits.source;
    this.root = this.bound.body.block;
    this.style = styleAround(this.traits.bare, this.root);
    this.standard = options.standard ?? this.traits.standard;
    this.parents = this.bound.body.parents;
  }

  parent(node: Node): AnyNode | undefined {
    return this.parents.get(node as AnyNode);
  }

  /** Innermost first. */
  ancestors(node: Node): AnyNode[] {
    const found: AnyNode[] = [];
    for (let each = this.parent(node); each; each = this.parent(each)) found.push(each);
    return found;
  }

  /** The ancestors within the same function or lambda. */
  ownAncestors(node: Node): AnyNode[] {
    const all = this.ancestors(node);
    const lambda = all.findIndex(({ kind }) => kind === "lambda");
    return lambda < 0 ? all : all.slice(0, lambda);
  }

  loopsAround(node: Node): Loop[] {
    return this.ownAncestors(node).filter(isLoop);
  }

  /** The statement that holds a node. The initializer in the head of an `if` or `for` counts as part of that. */
  statementOf(node: Node): Statement {
    const found = [node as AnyNode, ...this.ancestors(node)].filter(isStatement).find((each) => !this.isInHead(each));
    return found ?? refuse();
  }

  isInHead(statement: Statement): boolean {
    const parent = this.parent(statement);
    return parent !== undefined && "initializer" in parent && parent.initializer === statement;
  }

  /** A fact's node as an expression. */
  expression(node: Node | undefined): Expression {
    return node && "kind" in node && isExpression(node as AnyNode) ? (node as Expression) : refuse();
  }

  /** The variable that a plain name stands for. */
  variable(node: AnyNode | undefined): VariableSymbol | undefined {
    return node?.kind === "name" ? this.bound.variableOf(node) : undefined;
  }

  usesOf(variable: VariableSymbol, within: AnyNode = this.root): Expression[] {
    const uses: Expression[] = [];
    walk(within, (node) => {
      if (node.kind === "name" && this.bound.variableOf(node) === variable) uses.push(node);
    });
    return uses;
  }

  /** By spelling, so it also sees captures, `sizeof`, types, and text that did not parse. */
  mentions(span: Span, name: string): number {
    const words = this.bare(span).matchAll(/(\.|->|::)?\s*\b([A-Za-z_]\w*)/g);
    return [...words].filter(([, access, word]) => word === name && !access).length;
  }

  /** Without comments and literals. */
  bare({ start, end }: Span): string {
    return this.traits.bare.slice(start, end);
  }

  /** A snippet to be written elsewhere. Refuses a part of a macro's replacement, which has no text of its own. */
  text(node: Node): string {
    if (node.fromMacro) {
      const parent = this.parent(node);
      ensure(parent && !parent.fromMacro && isExpression(node as AnyNode));
      ensure(childrenOf(parent).every((other) => other === node || other.end <= node.start || other.start >= node.end));
    }
    return this.textWith(node, []);
  }

  /** A snippet with other text for some of its parts. */
  textWith({ start, end }: Span, parts: readonly Edit[]): string {
    const shifted = parts.map((part) => ({ start: part.start - start, end: part.end - start, text: part.text }));
    const text = applyEdits(this.source.slice(start, end), shifted);
    if (!text.includes("\n")) return text;
    // Reindenting would change a raw string, a continued line or a directive.
    ensure(!/R"|\\\r?\n|\n\s*#/.test(text));
    return unhang(text, indentAt(this.source, start));
  }

  same(a: AnyNode, b: AnyNode): boolean {
    return isExpression(a) && isExpression(b) && sameExpression(this.bound, a, b);
  }
}

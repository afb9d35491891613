import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import { MAX_CACHED_SHAPE_LENGTH, MAX_CACHED_SHAPES, MAX_GRAMMAR_REPORTS, MAX_NESTING } from "../limits";

export interface GrammarWasm {
  /** web-tree-sitter.wasm */
  runtime: Uint8Array;
  /** tree-sitter-cpp.wasm */
  grammar: Uint8Array;
}

/** A named node of tree-sitter's tree, copied out of WASM. It covers the words from `first` to `last`. */
export interface GrammarNode {
  type: string;
  first: number;
  last: number;
  height: number;
  children: GrammarNode[];
}

export type GrammarResult = GrammarNode | "error" | "limit";

/** After `return` the grammar can only read an expression, so `a * b` is never taken for a declaration. */
const PREFIX = "return ";

/** The only user of tree-sitter. */
export class Grammar {
  /** Names and literals are masked before the parse, so most expressions have a shape that was seen before. */
  private readonly shapes = new Map<string, GrammarResult>();
  private parser: Parser | undefined;

  private constructor(private readonly language: Language) {}

  static async load({ runtime, grammar }: GrammarWasm): Promise<Grammar> {
    await Parser.init({ wasmBinary: runtime, locateFile: (name: string) => name });
    return new Grammar(await Language.load(grammar));
  }

  parseExpression(words: readonly string[]): GrammarResult {
    const source = words.join(" ");
    let shape = this.shapes.get(source);
    if (shape) return shape;
    shape = this.parse(source, words);
    if (this.shapes.size >= MAX_CACHED_SHAPES) this.shapes.clear();
    if (source.length <= MAX_CACHED_SHAPE_LENGTH) this.shapes.set(source, shape);
    return shape;
  }

  private parse(source: string, words: readonly string[]): GrammarResult {
    const parser = (this.parser ??= new Parser().setLanguage(this.language));
    // Taken back only after a clean return: a parser that aborted is in no state to be used or freed.
    this.parser = undefined;
    let reports = 0;
    const tree = parser.parse(`${PREFIX}${source};`, null, { progressCallback: () => ++reports > MAX_GRAMMAR_REPORTS });
    if (!tree) parser.reset();
    this.parser = parser;
    if (!tree) return "limit";

    const cursor = tree.walk();
    try {
      if (tree.rootNode.hasError) return "error";
      cursor.gotoFirstChild();
      const statement = copy(cursor, wordIndexes(words), 0);
      if (!statement) return "limit";
      const [shape] = statement.children;
      return shape?.first === 0 && shape.last === words.length - 1 ? shape : "error";
    } finally {
      cursor.delete();
      tree.delete();
    }
  }
}

/** The word at each offset of the parsed text. */
function wordIndexes(words: readonly string[]): number[] {
  const indexes = new Array<number>(PREFIX.length).fill(-1);
  words.forEach((word, index) => {
    for (let i = 0; i <= word.length; i++) indexes.push(index);
  });
  return indexes;
}

function copy(cursor: TreeCursor, wordAt: readonly number[], depth: number): GrammarNode | undefined {
  if (depth > MAX_NESTING) return undefined;
  const first = wordAt[cursor.startIndex] ?? -1;
  const last = wordAt[cursor.endIndex - 1] ?? -1;
  const shape: GrammarNode = { type: cursor.nodeType, first, last, height: 1, children: [] };
  if (first === last || !cursor.gotoFirstChild()) return shape;
  do {
    if (!cursor.nodeIsNamed) continue;
    const child = copy(cursor, wordAt, depth + 1);
    if (!child) return undefined;
    shape.children.push(child);
    shape.height = Math.max(shape.height, child.height + 1);
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
  return shape;
}

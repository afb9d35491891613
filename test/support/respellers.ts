/**
 * Ways to respell a C++ program without changing what it means. They read raw tree-sitter, so that they share no fault
 * with the parser under test.
 */
import fc from "fast-check";
import { Language, type Node, Parser } from "web-tree-sitter";
import { wasm } from "./parser";

/** Texts by path. */
export type Files = Record<string, string>;

export interface Edit {
  path: string;
  start: number;
  end: number;
  text: string;
}

/** Edits that keep the meaning only together, such as an alias and its use. */
export type Respelling = Edit[];

type Token = { path: string; node: Node };

interface Program {
  /** Every node outside directives, literals and comments, parents first. */
  nodes: Token[];
  words: Set<string>;
  /** The words in a `#define` or under an `#if`, which `nodes` leaves out. */
  macroWords: Set<string>;
  /** A name that the program does not have yet. */
  freshName: (stem: string) => string;
}

export type Respeller = (program: Program, random: Random) => Respelling[];

export class Random {
  private readonly numbers: Iterator<number>;

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })[0]!;
  }

  below(limit: number): number {
    return this.numbers.next().value % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** A few of the items, half of them or all. */
  some<T>(items: readonly T[]): T[] {
    const oneIn = this.pick([1, 2, 6]);
    return items.filter(() => this.below(oneIn) === 0);
  }
}

const treeSitter = new Parser().setLanguage(await Language.load(wasm.grammar));

export function respell(files: Files, respeller: Respeller, random: Random): Respelling[] {
  const trees = Object.entries(files).map(([path, text]) => ({ path, tree: treeSitter.parse(text)! }));
  const roots = trees.map(({ path, tree }) => ({ path, node: tree.rootNode }));
  const everything = Object.values(files).join("\n");
  const words = new Set(wordsOf(everything));
  const freshName = (stem: string) => {
    let name = stem;
    for (let count = 2; words.has(name); count++) name = stem + count;
    words.add(name);
    return name;
  };
  try {
    const nodes = roots.flatMap(({ path, node }) => descendantsOf(node).map((node) => ({ path, node })));
    const macroWords = new Set(everything.match(/^#define.*|^#if[^]*?^#endif/gm)?.flatMap(wordsOf));
    return respeller({ nodes, words: new Set(words), macroWords, freshName }, random);
  } finally {
    for (const { tree } of trees) tree.delete();
  }
}

export function applied(files: Files, respellings: Respelling[]): Files {
  return Object.fromEntries(
    Object.entries(files).map(([path, text]) => {
      let [result, done] = ["", 0];
      for (const edit of editsIn(path, respellings)) {
        result += text.slice(done, edit.start) + edit.text;
        done = edit.end;
      }
      return [path, result + text.slice(done)];
    }),
  );
}

/** Where an offset of the respelt file was before. All of an inserted text maps to the point of insertion. */
export function originalOffset(path: string, respellings: Respelling[], offset: number): number {
  let shift = 0;
  for (const { start, end, text } of editsIn(path, respellings)) {
    if (offset < start + shift + text.length) return Math.min(offset - shift, start);
    shift += text.length - (end - start);
  }
  return offset - shift;
}

function editsIn(path: string, respellings: Respelling[]): Edit[] {
  return respellings
    .flat()
    .filter((edit) => edit.path === path)
    .sort((a, b) => a.start - b.start || a.end - b.end);
}

const wordsOf = (text: string): string[] => text.match(/[A-Za-z_]\w*/g) ?? [];
const isLiteral = ({ type }: Node) => /_literal$/.test(type);
const isName = ({ type }: Node) => /^((field|type|namespace)_)?identifier$/.test(type);
const fills = (node: Node, field: string) => node.parent?.childrenForFieldName(field).some((it) => it.equals(node));

const before = ({ path, node }: Token, text: string) => ({ path, start: node.startIndex, end: node.startIndex, text });
const after = ({ path, node }: Token, text: string) => ({ path, start: node.endIndex, end: node.endIndex, text });
const instead = ({ path, node }: Token, text: string) => ({ path, start: node.startIndex, end: node.endIndex, text });
const atTop = ({ path }: Token, text: string) => ({ path, start: 0, end: 0, text });

function descendantsOf(node: Node): Node[] {
  if (node.type === "comment" || node.type.startsWith("preproc_") || node.isMissing) return [];
  return isLiteral(node) ? [node] : [node, ...node.children.flatMap(descendantsOf)];
}

function ancestorsOf({ parent }: Node): Node[] {
  return parent ? [parent, ...ancestorsOf(parent)] : [];
}

function tokensOf({ nodes }: Program): Token[] {
  const tokens = nodes.filter(({ node }) => node.childCount === 0 || isLiteral(node));
  // The grammar may read `(a) && b` as a cast of `& &b`.
  const isSecondHalf = ({ node }: Token, previous?: Token) =>
    /^[&+-]$/.test(node.text) && previous?.node.text === node.text && previous.node.endIndex === node.startIndex;
  return tokens.filter((token, index) => !isSecondHalf(token, tokens[index - 1]));
}

/** The arguments of the program's own macros need not be expressions, so the tree may have them wrong. */
function isMisread(node: Node, { macroWords }: Program): boolean {
  return ancestorsOf(node).some(
    (ancestor) =>
      ancestor.isError ||
      (ancestor.type === "call_expression" && macroWords.has(ancestor.firstChild!.text)) ||
      // In a block, `T x(y);` is a variable.
      (ancestor.type === "function_declarator" && ancestor.parent?.parent?.type === "compound_statement"),
  );
}

const CODE_LIKE = ["[", "]", "v[0]", "erase(", ".push_back(x);", "throw", "assert(", "return", "{", "}", '"', "'", "&"];

const comments: Respeller = (program, random) => {
  const phrases = [...CODE_LIKE, ...CODE_LIKE, "abort();", "for (;;)", "#define", ...program.words];
  const line = () => Array.from({ length: 1 + random.below(12) }, () => random.pick(phrases)).join(" ");
  const lines = (count: number) => Array.from({ length: count }, line);
  const comment = () =>
    random.pick([
      () => " /**/ ",
      () => ` /* ${line()} */ `,
      () => ` // ${line()}\n`,
      () => ` /* ${lines(random.pick([2, 30])).join(random.pick([" ", "\n"]))} */ `,
      () => ` // ${lines(random.pick([2, 30])).join("\n// ")}\n`,
    ])();
  return random.some(tokensOf(program)).map((token) => [before(token, comment())]);
};

const padding: Respeller = (program, random) =>
  random
    .some(tokensOf(program))
    .map((token) => [
      before(
        token,
        random.pick([random.pick([" ", "\t"]).repeat(1 + random.below(300)), "\n", "\r\n", "\n".repeat(40)]),
      ),
    ]);

const SCOPES = ["translation_unit", "declaration_list", "field_declaration_list", "compound_statement"];
const TYPES = /^(qualified_identifier|type_identifier|(template|primitive|dependent)_type|sized_type_specifier)$/;
const TYPE_DEFINITIONS =
  /^((class|struct|enum)_specifier|alias_declaration|type_definition|type_parameter_declaration)$/;
/** Written without arguments these deduce them, which an alias cannot. */
const DEDUCED = /^std::(vector|array|pair|tuple|span|optional|lock_guard|unique_lock|scoped_lock)$/;

const aliases: Respeller = (program, random) => {
  const ownTypes = new Set(
    program.nodes
      .filter(({ node }) => node.type === "type_identifier" && TYPE_DEFINITIONS.test(node.parent!.type))
      .map(({ node }) => node.text),
  );
  const written = program.nodes.filter(
    ({ node }) =>
      TYPES.test(node.type) &&
      fills(node, "type") &&
      node.parent!.type !== "compound_literal_expression" &&
      (node.type !== "type_identifier" || ownTypes.has(node.text)) &&
      node.text !== "void" &&
      !DEDUCED.test(node.text) &&
      !isMisread(node, program),
  );
  const taken: Token[] = [];
  return random.some(written).flatMap((type) => {
    const { path, node } = type;
    const statement = ancestorsOf(node).find(({ parent }) => SCOPES.includes(parent!.type))!;
    // The alias stands before the statement, where a template's parameters and a method's class are not in scope.
    const opensScope = statement.type === "template_declaration" || statement.parent!.type !== "compound_statement";
    const isOutOfScope =
      opensScope &&
      wordsOf(node.text).some((word) => ownTypes.has(word)) &&
      /^template|\w::[~\w]+\s*\(/.test(statement.text.split("{")[0]!);
    const isNested = taken.some((outer) => outer.path === path && node.startIndex < outer.node.endIndex);
    if (isOutOfScope || isNested || statement.previousSibling?.hasError) return [];
    taken.push(type);
    const name = program.freshName(random.pick(["Alias", "alias_t", "T_"]));
    const alias = random.pick([`using ${name} = ${node.text}; `, `typedef ${node.text} ${name}; `]);
    return [[before({ path, node: statement }, alias), instead(type, name)]];
  });
};

const macros: Respeller = (program, random) => {
  const names = program.nodes.filter(
    ({ node }) =>
      (isName(node) || node.type === "primitive_type") && node.text !== "assert" && !program.macroWords.has(node.text),
  );
  return random.some(names).map((name) => {
    const macro = program.freshName(random.pick(["SPELT", "spelt"]));
    return [atTop(name, `#define ${macro} ${name.node.text}\n`), instead(name, macro)];
  });
};

/** A program may declare these itself and also use the library's. */
const LIBRARY_NAMES = new Set(
  wordsOf(`main first second key mapped value get reset lock release str what base size length empty data begin end rbegin
    rend front back top at find count contains insert emplace erase clear push pop push_back pop_back push_front pop_front
    append assign replace remove merge sort swap reserve resize capacity extract substr compare fill load store read write`),
);

const renaming: Respeller = (program, random) => {
  const uses = new Map<string, Token[]>();
  for (const name of program.nodes.filter(({ node }) => isName(node)))
    uses.set(name.node.text, [...(uses.get(name.node.text) ?? []), name]);
  const isDeclared = ({ node }: Token) =>
    fills(node, "declarator") || /^(reference|structured_binding)_declarator$/.test(node.parent!.type);
  const isStandard = ({ node }: Token) =>
    ancestorsOf(node).some((it) => it.type === "qualified_identifier" && it.text.startsWith("std::"));
  const renamable = [...uses].filter(
    ([name, tokens]) =>
      tokens.some(isDeclared) && !tokens.some(isStandard) && !LIBRARY_NAMES.has(name) && !program.macroWords.has(name),
  );
  return random.some(renamable).map(([name, tokens]) => {
    const stems = ["q", "z", `${name}Unique`, `upper_${name}`, `${name}_${"spelt_at_length_".repeat(12)}x`];
    const renamed = program.freshName(random.pick(stems));
    return tokens.map((token) => instead(token, renamed));
  });
};

const OPERAND_FIELDS: Record<string, string[]> = {
  assignment_expression: ["left", "right"],
  binary_expression: ["left", "right"],
  condition_clause: ["value"],
  conditional_expression: ["condition", "consequence", "alternative"],
  field_expression: ["argument"],
  for_range_loop: ["right"],
  for_statement: ["condition", "update"],
  init_declarator: ["value"],
  pointer_expression: ["argument"],
  subscript_expression: ["argument"],
  unary_expression: ["argument"],
  update_expression: ["argument"],
};
const OPERAND_LISTS = ["argument_list", "subscript_argument_list", "return_statement", "expression_statement"];

const parentheses: Respeller = (program, random) => {
  const operands = program.nodes.filter(
    ({ node }) =>
      /^(identifier|this|true|false|null|(number|char)_literal|\w+_expression)$/.test(node.type) &&
      (OPERAND_LISTS.includes(node.parent!.type) || OPERAND_FIELDS[node.parent!.type]?.some((it) => fills(node, it))) &&
      !node.parent!.hasError &&
      !isMisread(node, program) &&
      !program.macroWords.has(wordsOf(node.text)[0] ?? ""),
  );
  return random.some(operands).map((operand) => [before(operand, "("), after(operand, ")")]);
};

const UNRELATED = [
  () => ";",
  () => "static_cast<void>(0);",
  () => 'std::puts("erase(v[0])");',
  (name: string) => `int ${name} = 1; ${name} += 2;`,
  (name: string) => `int ${name}[2] = {1, 2}; ${name}[0] = ${name}[1];`,
  (name: string) => `int ${name} = std::rand(); if (${name} > 3) ${name} = 3;`,
  (name: string) => `for (int ${name} = 0; ${name} < 3; ++${name}) {}`,
  (name: string) => `std::vector<int> ${name}; ${name}.push_back(1);`,
];

const statements: Respeller = (program, random) => {
  const isBefore = ({ node }: Token) =>
    node.parent?.type === "compound_statement" &&
    node.parent.parent!.type !== "switch_statement" &&
    node.type !== "{" &&
    // A macro that heads a block reads as a statement without its semicolon.
    !node.previousSibling?.hasError;
  const includes = "#include <cstdio>\n#include <cstdlib>\n#include <vector>\n";
  const places = random.some(program.nodes.filter(isBefore));
  const crowded = random.pick(places);
  return places.map((place) => {
    const mayBeJumpedOver = program.words.has("goto");
    const unrelated = Array.from({ length: place === crowded ? 30 : 1 }, () => {
      const statement = random.pick(UNRELATED)(program.freshName("unrelated"));
      return mayBeJumpedOver ? `{ ${statement} } ` : `${statement} `;
    });
    return [atTop(place, includes), before(place, unrelated.join(""))];
  });
};

/** In an order in which each can still read what the earlier ones wrote. */
export const RESPELLERS = { renaming, aliases, parentheses, statements, macros, comments, padding };

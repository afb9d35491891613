// Like the mutation tool, this reads tree-sitter's raw tree, so that iterlint's blind spots count as misses.
import type { Node, Parser, Tree } from "web-tree-sitter";
import { type Declared, declaredBy } from "../mutation/declarations";
import { ancestors, field, spelling } from "../mutation/tree";

export interface ClassOutline {
  name: string;
  /** From the global namespace. */
  qualifiedName: string;
  file: string;
  body: Node;
  bases: string[];
  fields: Declared[];
  virtuals: string[];
}

export interface FunctionOutline {
  name: string;
  className: string | undefined;
  file: string;
  definition: Node;
  body: Node;
  isConst: boolean;
}

/** What such a file declares, no other file sees. */
export const SOURCE_FILE = /\.c\w*$/;

const MAX_ALIAS_DEPTH = 4;

/** A project's classes, functions, aliases and globals, by their last names. A name that has two meanings has none. */
export class Outline {
  readonly functions: FunctionOutline[] = [];
  private readonly classes = new Map<string, ClassOutline[]>();
  private readonly functionsByName = new Map<string, FunctionOutline[]>();
  private readonly aliases = new Map<string, string[]>();
  private readonly globals = new Map<string, Declared[]>();
  private readonly trees: Tree[] = [];

  constructor(parser: Parser, texts: Record<string, string>) {
    for (const [file, text] of Object.entries(texts)) {
      const tree = parser.parse(withoutClassMacros(text));
      if (!tree) continue;
      this.trees.push(tree);
      const all = (...types: string[]): Node[] => tree.rootNode.descendantsOfType(types);
      for (const node of all("class_specifier", "struct_specifier")) this.addClass(file, node);
      for (const node of all("function_definition")) this.addFunction(file, node);
      for (const node of all("alias_declaration", "type_definition"))
        add(this.aliases, spelling(field(node, "name") ?? field(node, "declarator")), spelling(field(node, "type")));
      for (const node of all("declaration").filter(({ text }) => text.startsWith("extern")))
        for (const global of declaredBy(node)) add(this.globals, global.name, global);
    }
  }

  delete(): void {
    for (const tree of this.trees) tree.delete();
  }

  class(name: string | undefined): ClassOutline | undefined {
    return only(this.classes.get(name ?? ""));
  }

  /** The class itself, then its bases. */
  lineage(start: ClassOutline | undefined): ClassOutline[] {
    const found = new Set(start && [start]);
    for (const each of found) for (const base of each.bases.flatMap((name) => this.class(name) ?? [])) found.add(base);
    return [...found];
  }

  functionsNamed(name: string): FunctionOutline[] {
    return this.functionsByName.get(name) ?? [];
  }

  global(name: string): Declared | undefined {
    return this.globals.get(name)?.[0];
  }

  /** The project's one `extern` object of a class, or pointer to it. */
  globalOf({ name }: ClassOutline): Declared | undefined {
    return only([...this.globals.values()].flatMap(([first]) => (first?.type === name && !first.isConst ? first : [])));
  }

  /** With each alias in it written out. An alias template keeps its arguments after its definition. */
  expanded(type: string, depth = 0): string {
    if (depth === MAX_ALIAS_DEPTH) return type;
    return type.replace(/(?:\w+::)*(\w+)/g, (written, name: string) => {
      const meaning = written.startsWith("std::") ? undefined : only([...new Set(this.aliases.get(name))]);
      const isClass = this.classes.get(name)?.some(({ file }) => !SOURCE_FILE.test(file));
      return meaning && !isClass ? this.expanded(meaning, depth + 1) : written;
    });
  }

  /** The last class that a type names: the target of a pointer, or a container's element. */
  classIn(type: string): ClassOutline | undefined {
    return (type.match(/\w+/g) ?? []).flatMap((word) => this.class(word) ?? []).at(-1);
  }

  private addClass(file: string, node: Node): void {
    const body = field(node, "body");
    const name = spelling(field(node, "name"));
    if (!body || !name) return;
    const members = body.namedChildren;
    const scopes = ancestors(node).flatMap((scope) => (field(scope, "body") && spelling(field(scope, "name"))) || []);
    const bases = node.namedChildren.find(({ type }) => type === "base_class_clause")?.namedChildren ?? [];
    add(this.classes, name, {
      name,
      qualifiedName: ["", ...scopes.reverse(), name].join("::"),
      file,
      body,
      bases: bases.filter(({ type }) => type.endsWith("identifier")).map((base) => lastName(spelling(base))),
      fields: members.filter(({ type }) => type === "field_declaration").flatMap(declaredBy),
      virtuals: members
        .filter((member) => member.children.some(({ text }) => text === "virtual"))
        .map((member) => spelling(field(member.descendantsOfType("function_declarator")[0], "declarator"))),
    });
  }

  private addFunction(file: string, definition: Node): void {
    const body = field(definition, "body");
    const declarator = definition.descendantsOfType("function_declarator")[0];
    if (body?.type !== "compound_statement" || !declarator) return;
    const [name = "", qualifier] = spelling(field(declarator, "declarator")).split("::").reverse();
    const around = ancestors(definition).find(({ type }) => type === "class_specifier" || type === "struct_specifier");
    const className = qualifier ?? (around && spelling(field(around, "name")));
    const isConst = declarator.namedChildren.some(({ text }) => text === "const");
    const outline = { name, className, file, definition, body, isConst };
    this.functions.push(outline);
    add(this.functionsByName, name, outline);
  }
}

/** Blanks what the grammar cannot read in a class, such as an export macro or Qt's keywords. Offsets stay. */
function withoutClassMacros(text: string): string {
  const blank = (word: string): string => " ".repeat(word.length);
  return text
    .replace(/(?<=\b(?:class|struct) )\w+(?= (?!final\b)\w+\s*(?:final\b|[:{]))/g, blank)
    .replace(/\bQ_OBJECT\b|\bQ_DISABLE_COPY\(\w+\)|\bslots(?=:)|\bsignals:/g, blank);
}

function add<Value>(table: Map<string, Value[]>, key: string, value: Value): void {
  table.set(key, [...(table.get(key) ?? []), value]);
}

export function only<Value>(values: Value[] | undefined): Value | undefined {
  return values?.length === 1 ? values[0] : undefined;
}

export function lastName(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf(":") + 1);
}

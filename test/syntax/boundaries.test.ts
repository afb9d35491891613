/**
 * Our own framing against raw tree-sitter, on the files that the grammar reads without error: both must find the same
 * function bodies, and the same statements in them. `BOUNDARY_FOLDER` names other C++ files to try.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Language, Parser, Query, type Node } from "web-tree-sitter";
import { withoutDeadBranches } from "../../server/src/syntax/scan/directives";
import { tokenize } from "../../server/src/syntax/scan/lexer";
import type { SourceFile } from "../../server/src/syntax/sourceFile";
import type { AnyNode, Span } from "../../server/src/syntax/tree";
import { walk } from "../../server/src/syntax/walk";
import { wasm } from "../support/parser";
import { functionsIn } from "./print";
import { parse } from "./support";

const FOLDER = process.env.BOUNDARY_FOLDER ?? join(import.meta.dirname, "../cases");
const TIMEOUT = 1_800_000;

const language = await Language.load(wasm.grammar);
const grammar = new Parser().setLanguage(language);

/** Trees with no error node that are yet no C++, so that the grammar is no judge of the file. */
const MISREADINGS = new Query(
  language,
  `; "class EXPORT Name {…}" as a function
  (function_definition type: [(class_specifier) (struct_specifier)] declarator: (identifier)) @misread
  ; an "else" after a directive as a type
  ((type_identifier) @misread (#eq? @misread "else"))
  ; "void f() override {};" as a field with an initializer
  (field_declaration declarator: (function_declarator) default_value: (initializer_list)) @misread`,
);

interface Boundary extends Span {
  what: "body" | "statement";
}

function ourBoundaries(file: SourceFile): Boundary[] {
  return functionsIn(file.declarations).flatMap((declaration) => {
    const { block } = file.bodyOf(declaration, () => undefined);
    const found: Boundary[] = [{ what: "body", ...declaration.body! }];
    walk(block, (node) => {
      for (const { kind, start, end } of substatementsOf(node)) {
        if (!["block", "case", "label", "preprocessorIf"].includes(kind)) found.push({ what: "statement", start, end });
      }
      return node.kind !== "class";
    });
    return found;
  });
}

function substatementsOf(node: AnyNode): AnyNode[] {
  if (node.kind === "block") return node.statements;
  if (node.kind === "if") return node.else ? [node.then, node.else] : [node.then];
  if (node.kind === "preprocessorIf") return node.branches.flatMap(({ statements }) => statements);
  return "body" in node && node.kind !== "function" ? [node.body] : [];
}

/** The grammar takes a macro that heads a block, as in `FOR_EACH(x, v) {…}`, for a function. */
const STATEMENT = /_statement$|declaration$|_definition$|^for_range_loop$/;
const CLASS = /^(class|struct|union|enum)_specifier$/;
const HOLDS_STATEMENTS = /^(compound|case|labeled|attributed)_statement$|^else_clause$|^preproc_(if|el)/;
/** Labels and attributes are not nodes around a statement in our tree. Blocks show in the statements that they end. */
const ONLY_A_WRAPPER = /^(compound|case|labeled|attributed)_statement$|^attribute_declaration$/;

function grammarBoundaries(root: Node): Boundary[] {
  const found: Boundary[] = [];
  const visit = (node: Node, isInBody: boolean) => {
    node.namedChildren.forEach((child, index) => {
      const { type, startIndex: start, endIndex: end } = child;
      const field = node.fieldNameForNamedChild(index);
      if (!isInBody && node.type === "function_definition" && /^(compound|try)_statement$/.test(type)) {
        const initializers = node.namedChildren.find((each) => each.type === "field_initializer_list");
        found.push({ what: "body", start: initializers?.startIndex ?? start, end });
        if (type === "try_statement") found.push({ what: "statement", start, end });
        return visit(child, true);
      }
      if (isInBody && (HOLDS_STATEMENTS.test(node.type) || field === "body" || field === "consequence")) {
        if (CLASS.test(type)) found.push({ what: "statement", start, end: child.nextSibling!.endIndex });
        else if (STATEMENT.test(type) && !ONLY_A_WRAPPER.test(type)) {
          // Our statements start after their attributes.
          const first = child.children.find(
            (each) => !/^attribute_|^comment$/.test(each.type) && each.firstChild?.type !== "alignas_qualifier",
          )!;
          found.push({ what: "statement", start: first.startIndex, end });
        }
      }
      if (!(isInBody && CLASS.test(type))) visit(child, isInBody);
    });
  };
  visit(root, false);
  return found;
}

/** What only one of the two found. Nothing if the grammar cannot read the text. */
function compare(text: string): { compared: number; differences: string[] } | undefined {
  const tree = grammar.parse(text)!;
  const isRead = !tree.rootNode.hasError && MISREADINGS.matches(tree.rootNode).length === 0;
  const read = !isRead ? undefined : grammarBoundaries(tree.rootNode);
  tree.delete();
  if (!read) return undefined;

  const file = parse(text);
  // The grammar also reads what is under `#if 0`.
  const live = new Set(withoutDeadBranches(tokenize(text)).map(({ start }) => start));
  const place = (offset: number) => Object.values(file.positionAt(offset)).join(":");
  const spelt = (all: Boundary[]) =>
    new Set(all.map(({ what, start, end }) => `${what} ${place(start)}-${place(end)}`));
  const [ours, theirs] = [spelt(ourBoundaries(file)), spelt(read.filter(({ start }) => live.has(start)))];
  const only = (who: string, a: Set<string>, b: Set<string>) => [...a].flatMap((x) => (b.has(x) ? [] : `${who}: ${x}`));
  return { compared: theirs.size, differences: [...only("we", ours, theirs), ...only("grammar", theirs, ours)] };
}

test("a difference is noticed", () => {
  // We take the indentation to say that a `;` is missing.
  expect(compare("void f() {\n a.\n b();\n}")?.differences).toContain("grammar: statement 2:2-3:6");
});

test("functions and statements start and end where the grammar says", { timeout: TIMEOUT }, ({ annotate }) => {
  const names = readdirSync(FOLDER, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(cpp|cc|cxx|h|hh|hpp)$/.test(entry.name))
    .map(({ parentPath, name }) => join(parentPath, name));
  const results = names.flatMap((name) => {
    const result = compare(readFileSync(name, "utf8"));
    return result ? [{ name, ...result }] : [];
  });
  const compared = results.reduce((sum, result) => sum + result.compared, 0);
  void annotate(`${compared} boundaries in ${results.length} of ${names.length} files`);
  expect(compared).toBeGreaterThan(0);
  expect(results.flatMap(({ name, differences }) => differences.map((each) => `${name} ${each}`))).toEqual([]);
});

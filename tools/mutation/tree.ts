// Sites are chosen on tree-sitter's raw tree, with none of iterlint's code, so that its blind spots count as misses.
import { createRequire } from "node:module";
import { Language, type Node, Parser } from "web-tree-sitter";

const LOOPS = ["for_statement", "for_range_loop", "while_statement", "do_statement"];
const JUMPS = ["return_statement", "break_statement", "continue_statement", "throw_statement", "goto_statement"];

export async function createParser(): Promise<Parser> {
  await Parser.init();
  const grammar = createRequire(import.meta.url).resolve("tree-sitter-cpp/tree-sitter-cpp.wasm");
  return new Parser().setLanguage(await Language.load(grammar));
}

/** A node's text without white space, for comparing expressions. */
export function spelling(node: Node | null | undefined): string {
  return node?.text.replace(/\s+/g, "") ?? "";
}

export function field(node: Node | null | undefined, name: string): Node | undefined {
  return node?.childForFieldName(name) ?? undefined;
}

export function operatorOf(node: Node | null | undefined): string {
  return field(node, "operator")?.text ?? "";
}

/** Nearest first. */
export function ancestors(node: Node): Node[] {
  const found: Node[] = [];
  for (let parent = node.parent; parent; parent = parent.parent) found.push(parent);
  return found;
}

export function contains(outer: Node, inner: Node): boolean {
  return outer.startIndex <= inner.startIndex && inner.endIndex <= outer.endIndex;
}

export function enclosingLoop(node: Node): Node | undefined {
  const nearest = ancestors(node).find(({ type }) => LOOPS.includes(type) || type === "lambda_expression");
  return nearest?.type === "lambda_expression" ? undefined : nearest;
}

export function statementsAfter(statement: Node): Node[] {
  if (statement.parent?.type !== "compound_statement") return [];
  return statement.parent.namedChildren.filter(
    (sibling) => sibling.startIndex >= statement.endIndex && sibling.type !== "comment",
  );
}

export function endsInJump(statement: Node | undefined): boolean {
  if (statement?.type !== "compound_statement") return JUMPS.includes(statement?.type ?? "");
  return endsInJump(statement.namedChildren.findLast(({ type }) => type !== "comment"));
}

export interface ContainerCall {
  /** The spelling of `c` in `c.f()`, `c->f()` and `std::f(c)`. */
  container: string;
  /** Whether it is `c->f()`. */
  arrow: boolean;
  method: string;
  arguments: Node[];
}

export function containerCall(node: Node | null | undefined): ContainerCall | undefined {
  if (node?.type !== "call_expression") return undefined;
  const callee = field(node, "function");
  const given = field(node, "arguments")?.namedChildren ?? [];
  if (callee?.type === "field_expression") {
    const [container, method] = [spelling(field(callee, "argument")), spelling(field(callee, "field"))];
    return { container, arrow: operatorOf(callee) === "->", method, arguments: given };
  }
  const method = /^std::(c?begin|c?end|size|empty)$/.exec(spelling(callee))?.[1];
  return method ? { container: spelling(given[0]), arrow: false, method, arguments: [] } : undefined;
}

/** The places in `regions` where the expression is written, in order. */
export function mentions(expression: string, regions: Node[]): Node[] {
  return regions
    .flatMap((region) => region.descendantsOfType(["identifier", "field_expression", "call_expression"]))
    .filter((node) => spelling(node) === expression);
}

/** The call `mention.method(…)`, if that is how the mention is used. */
export function callOn(mention: Node): ContainerCall | undefined {
  const call = containerCall(mention.parent?.parent);
  return call?.container === spelling(mention) ? call : undefined;
}

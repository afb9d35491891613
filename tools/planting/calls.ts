/** The functions that a piece of code calls, as far as declared types show. */
import type { Node } from "web-tree-sitter";
import { type Declared, declaredBy } from "../mutation/declarations";
import { ancestors, contains, field, spelling } from "../mutation/tree";
import { type ClassOutline, type FunctionOutline, lastName, only, type Outline } from "./outline";

const CONTAINER = /^(?:std::(?:vector|deque|list|(?:unordered_)?(?:multi)?(?:map|set))|Q(?:List|Vector|Map|Hash|Set))</;

export interface ResolvedCall {
  node: Node;
  /** Missing for an implicit `this`, and for a free function. */
  receiver: Node | undefined;
  target: FunctionOutline;
  isOverride: boolean;
}

export function isContainer(expandedType: string): boolean {
  return CONTAINER.test(expandedType);
}

export function parametersOf({ definition }: FunctionOutline): (Declared | undefined)[] {
  const list = field(definition.descendantsOfType("function_declarator")[0], "parameters");
  return (list?.namedChildren ?? []).filter(({ type }) => type !== "comment").map((each) => declaredBy(each)[0]);
}

/** The local variable or parameter that a name means at a place. */
export function localNamed({ definition }: FunctionOutline, name: string, use: Node): Declared | undefined {
  const isInScope = ({ node }: Declared): boolean => {
    const scope =
      node.type === "for_range_loop" ? node : ancestors(node).find(({ type }) => /_(statement|definition)$/.test(type));
    return node.startIndex < use.startIndex && scope !== undefined && contains(scope, use);
  };
  return definition
    .descendantsOfType(["declaration", "parameter_declaration", "for_range_loop"])
    .flatMap(declaredBy)
    .findLast((local) => local.name === name && isInScope(local));
}

export function fieldNamed(outline: Outline, owner: ClassOutline | undefined, name: string): Declared | undefined {
  return outline
    .lineage(owner)
    .flatMap(({ fields }) => fields)
    .find((each) => each.name === name);
}

/** Calls within a lambda are left out, as it may run later or never. */
export function callsIn(outline: Outline, caller: FunctionOutline, region: Node): ResolvedCall[] {
  return region.descendantsOfType("call_expression").flatMap((node): ResolvedCall[] => {
    if (ancestors(node).some((each) => each.type === "lambda_expression" && contains(region, each))) return [];
    const callee = field(node, "function");
    const receiver = callee?.type === "field_expression" ? field(callee, "argument") : undefined;
    if (!receiver && callee?.type !== "identifier") return [];
    const name = spelling(receiver ? field(callee, "field") : callee);
    const namesakes = outline.functionsNamed(name);
    if (namesakes.length === 0) return [];
    const type = receiver ? typeOf(outline, caller, receiver) : caller.className;
    const owner = type && !isContainer(type) ? outline.classIn(type) : undefined;
    const lineage = outline.lineage(owner);
    const definedIn = (className: string | undefined): FunctionOutline | undefined =>
      only(namesakes.filter((each) => each.className === className));
    if (owner && lineage.some(({ virtuals }) => virtuals.includes(name))) {
      const overrides = ({ className }: FunctionOutline): boolean =>
        outline.lineage(outline.class(className)).indexOf(owner) > 0 && definedIn(className) !== undefined;
      return namesakes.filter(overrides).map((target) => ({ node, receiver, target, isOverride: true }));
    }
    const [method] = lineage.flatMap((each) => definedIn(each.name) ?? []);
    const target = method ?? (receiver || namesakes.length > 1 ? undefined : definedIn(undefined));
    return target ? [{ node, receiver, target, isOverride: false }] : [];
  });
}

/** An expanded type. An element, and an iterator to one, have the type of the last class in their container's. */
function typeOf(outline: Outline, within: FunctionOutline, node: Node | undefined): string | undefined {
  const inner = (part: Node | null | undefined): string | undefined => typeOf(outline, within, part ?? undefined);
  const elementOf = (type: string | undefined): string | undefined => outline.classIn(type ?? "")?.name;
  switch (node?.type) {
    case "this":
      return within.className;
    case "parenthesized_expression":
      return inner(node.firstNamedChild);
    case "pointer_expression":
      return inner(field(node, "argument"));
    case "call_expression": {
      const callee = field(node, "function");
      const givesElement = /^(c?begin|front|back|at|get)$/.test(spelling(field(callee, "field")));
      return givesElement ? elementOf(inner(field(callee, "argument"))) : undefined;
    }
    case "field_expression": {
      const [object, name] = [inner(field(node, "argument")), spelling(field(node, "field"))];
      const member = fieldNamed(outline, outline.classIn(object ?? ""), name);
      return member ? outline.expanded(member.type) : name === "second" ? object : undefined;
    }
    case "identifier": {
      const declared =
        localNamed(within, node.text, node) ??
        fieldNamed(outline, outline.class(within.className), node.text) ??
        outline.global(node.text);
      if (!declared) return undefined;
      if (declared.type !== "auto" && !lastName(declared.type).endsWith("iterator"))
        return outline.expanded(declared.type);
      if (declared.node.type === "for_range_loop") {
        const range = field(declared.node, "right");
        return range && !contains(range, node) ? elementOf(inner(range)) : undefined;
      }
      const value = field(field(declared.node, "declarator"), "value");
      return value && value.endIndex <= node.startIndex ? inner(value) : undefined;
    }
    default:
      return undefined;
  }
}

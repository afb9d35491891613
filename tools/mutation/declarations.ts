import type { Node } from "web-tree-sitter";
import { ancestors, contains, field, spelling } from "./tree";

export interface Declared {
  name: string;
  /** As written, without qualifiers. */
  type: string;
  isConst: boolean;
  isReference: boolean;
  isPointer: boolean;
  node: Node;
}

/** A function to plant bugs in, with the variables that plain reading shows it to have. */
export class Subject {
  private readonly locals: Declared[];
  private readonly fields: Declared[];

  /** `classes` are those of the function's file and of the header beside it. */
  constructor(
    readonly definition: Node,
    classes: Node[],
  ) {
    this.locals = definition.descendantsOfType(["declaration", "parameter_declaration"]).flatMap(declaredBy);
    const declarator = definition.descendantsOfType("function_declarator")[0];
    const isConst = declarator?.namedChildren.some((child) => child.text === "const") ?? false;
    const className = spelling(field(declarator, "declarator")).split("::").at(-2);
    const owner = className
      ? classes.find((candidate) => spelling(field(candidate, "name")) === className)
      : ancestors(definition).find(({ type }) => type === "class_specifier" || type === "struct_specifier");
    const isStatic = definition.namedChildren.some((child) => child.text === "static");
    this.fields = (isStatic ? [] : (field(owner, "body")?.namedChildren ?? []))
      .filter(({ type }) => type === "field_declaration")
      .flatMap(declaredBy)
      .map((member) => ({ ...member, isConst: member.isConst || isConst }));
  }

  all(type: string): Node[] {
    return field(this.definition, "body")?.descendantsOfType(type) ?? [];
  }

  /** Innermost first. */
  visibleAt(use: Node): Declared[] {
    const inScope = ({ node }: Declared): boolean => {
      const scope = ancestors(node).find(({ type }) => /_(statement|loop|definition)$|^lambda_expression$/.test(type));
      return node.endIndex <= use.startIndex && scope !== undefined && contains(scope, use);
    };
    return [...this.locals.filter(inScope).reverse(), ...this.fields];
  }

  lookUp(name: string, use: Node): Declared | undefined {
    return this.visibleAt(use).find((declared) => declared.name === name);
  }
}

export function declaredBy(node: Node): Declared[] {
  return node.childrenForFieldName("declarator").flatMap((declarator) => {
    const named = declarator.type === "init_declarator" ? field(declarator, "declarator") : declarator;
    const [, mark, name] = /^([&*]?)(?:const)?(\w+)$/.exec(spelling(named)) ?? [];
    if (!name) return [];
    const isConst = node.namedChildren.some((child) => child.type === "type_qualifier" && /^const/.test(child.text));
    const type = spelling(field(node, "type"));
    return [{ name, type, isConst, isReference: mark === "&", isPointer: mark === "*", node }];
  });
}

export function isVector(declared: Declared | undefined): declared is Declared {
  return /^(std::)?vector<(?!bool>).*>$/.test(declared?.type ?? "");
}

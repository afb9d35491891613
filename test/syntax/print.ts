/** Prints trees on one line, close to C++ but with every grouping spelt out. */
import type { MacroLookup, SourceFile } from "../../server/src/syntax/sourceFile";
import type {
  Declaration,
  FunctionDeclaration,
  Initializer,
  NamePart,
  QualifiedName,
  TypeSyntax,
} from "../../server/src/syntax/tree";
import type { AnyNode } from "../../server/src/syntax/walk";

type Printable = AnyNode | TypeSyntax | undefined;

const list = (nodes: readonly Printable[], separator = ", ") => nodes.map(print).join(separator);
const block = (nodes: readonly Printable[]) => (nodes.length > 0 ? `{ ${list(nodes, " ")} }` : "{}");
const part = ({ name, templateArguments }: NamePart) =>
  name + (templateArguments ? `<${list(templateArguments)}>` : "");
const name = (qualified: QualifiedName) => (qualified.global ? "::" : "") + qualified.parts.map(part).join("::");
const flags = (all: Record<string, unknown>) =>
  Object.keys(all)
    .flatMap((flag) => (all[flag] ? `${flag} ` : []))
    .join("");

function initializer(value: Initializer | undefined): string {
  if (!value) return "";
  const inside = list(value.arguments);
  return { equals: ` = ${inside}`, parentheses: `(${inside})`, braces: `{${inside}}` }[value.style];
}

export function print(node: Printable): string {
  if (!node) return "_";
  const templates = "templateParameters" in node ? node.templateParameters : [];
  const parameters = templates.map((each) => each.name + (each.default ? ` = ${print(each.default)}` : ""));
  const isConst = "isConst" in node && node.isConst;
  return (templates.length > 0 ? `template<${parameters.join(", ")}> ` : "") + (isConst ? "const " : "") + bare(node);
}

function bare(node: AnyNode | TypeSyntax): string {
  switch (node.kind) {
    case "namedType":
    case "name":
      return name(node.name);
    case "builtinType":
      return node.name;
    case "autoType":
      return "auto";
    case "decltype":
      return [`decltype(${print(node.operand)})`, ...node.members.map(part)].join("::");
    case "pointerType":
      return `ptr(${print(node.target)})`;
    case "referenceType":
      return `${node.rvalue ? "rref" : "ref"}(${print(node.target)})`;
    case "arrayType":
      return `array(${print(node.element)}, ${print(node.length)})`;
    case "opaqueType":
      return "?";
    case "literal":
      return node.text;
    case "this":
    case "break":
    case "continue":
    case "empty":
    case "broken":
      return node.kind;
    case "member":
      return `${print(node.object)}${node.arrow ? "->" : "."}${part(node.member)}`;
    case "call":
      return `${print(node.callee)}(${list(node.arguments)})`;
    case "subscript":
      return `${print(node.object)}[${print(node.index)}]`;
    case "unary":
      return `(${node.operator}${print(node.operand)})`;
    case "update":
      return node.prefix ? `(${node.operator}${print(node.operand)})` : `(${print(node.operand)}${node.operator})`;
    case "binary":
      return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
    case "assignment":
      return `(${print(node.target)} ${node.operator} ${print(node.value)})`;
    case "conditional":
      return `(${print(node.condition)} ? ${print(node.whenTrue)} : ${print(node.whenFalse)})`;
    case "cast":
      return `cast<${print(node.type)}>(${print(node.operand)})`;
    case "braces":
      return `${node.type ? print(node.type) : ""}{${list(node.elements)}}`;
    case "new":
      return `new ${print(node.type)}(${list(node.arguments)})`;
    case "throw":
      return `throw(${print(node.operand)})`;
    case "lambda": {
      const captures = node.captures.map(
        (each) => (each.byReference ? "&" : "") + each.name + (each.initializer ? ` = ${print(each.initializer)}` : ""),
      );
      const all = [node.defaultCapture ?? [], captures].flat().join(", ");
      return `[${all}](${list(node.parameters)})${node.returnType ? ` -> ${print(node.returnType)}` : ""} ${print(node.body)}`;
    }
    case "opaque":
      return node.broken ? "broken" : `opaque(${list(node.operands)})`;
    case "variable": {
      const declared = node.bindings
        ? `[${node.bindings.map((each) => each.name).join(", ")}]`
        : (node.name?.name ?? "_");
      return `${flags({ static: node.isStatic, mutable: node.isMutable })}${declared}: ${print(node.type)}${initializer(node.initializer)}`;
    }
    case "block":
      return block(node.statements);
    case "expression":
      return `${print(node.expression)};`;
    case "declarations":
      return `let ${list(node.declarations)};`;
    case "if": {
      const head = `${flags({ constexpr: node.isConstexpr })}${node.initializer ? `${print(node.initializer)} ` : ""}`;
      return `if ${head}${print(node.condition)} then ${print(node.then)}${node.else ? ` else ${print(node.else)}` : ""}`;
    }
    case "while":
      return `while ${print(node.condition)} ${print(node.body)}`;
    case "do":
      return `do ${print(node.body)} while ${print(node.condition)}`;
    case "for":
      return `for [${list([node.initializer, node.condition, node.step], " | ")}] ${print(node.body)}`;
    case "rangeFor":
      return `${node.macro ?? "for"} [${node.initializer ? `${print(node.initializer)} ` : ""}${print(node.variable)} in ${print(node.range)}] ${print(node.body)}`;
    case "switch":
      return `switch ${node.initializer ? `${print(node.initializer)} ` : ""}${print(node.subject)} ${print(node.body)}`;
    case "case":
    case "return":
      return `${node.kind} ${print(node.value)};`;
    case "label":
      return `${node.name}:`;
    case "goto":
      return `goto ${node.label};`;
    case "try":
      return [
        `try ${print(node.body)}`,
        ...node.handlers.map((each) => `catch ${print(each.parameter)} ${print(each.body)}`),
      ].join(" ");
    case "preprocessorIf":
      return node.branches
        .map((each) => `#${each.negated ? "!" : ""}${each.condition ?? "else"} ${block(each.statements)}`)
        .join(" ");
    case "macroBlock":
      return `macro ${node.name}(${list(node.arguments)}) ${print(node.body)}`;
    case "function": {
      const marks = flags({
        static: node.isStatic,
        virtual: node.isVirtual,
        noreturn: node.isNoReturn,
        variadic: node.isVariadic,
      });
      const inside = node.macroArguments ? `#${node.macroArguments.join("|")}` : list(node.parameters);
      return `${marks}fn ${name(node.name)}(${inside})${node.returnType ? ` -> ${print(node.returnType)}` : ""}${node.body ? " {…}" : ";"}`;
    }
    case "class":
      return `class ${node.name ? name(node.name) : "_"}${node.bases.length > 0 ? ` : ${list(node.bases)}` : ""} ${block(node.members)}`;
    case "enum":
      return `enum ${flags({ class: node.isScoped })}${node.name ?? "_"} {${node.enumerators.map((each) => each.name + (each.value ? ` = ${print(each.value)}` : "")).join(", ")}}`;
    case "namespace":
      return `namespace ${node.path.join("::") || "_"} ${block(node.members)}`;
    case "alias":
      return `alias ${node.name} = ${print(node.type)}`;
    case "using":
    case "usingNamespace":
      return `${node.kind} ${name(node.name)}`;
    case "namespaceAlias":
      return `namespace ${node.name} = ${name(node.target)}`;
  }
}

export function functionsIn(declarations: readonly Declaration[]): FunctionDeclaration[] {
  return declarations.flatMap((each) => {
    if ("members" in each) return functionsIn(each.members);
    return each.kind === "function" && each.body ? [each] : [];
  });
}

export function ownMacros(file: SourceFile): MacroLookup {
  return (macro) => file.macros.get(macro)?.[0];
}

import type { Expression } from "./expressions";
import type { Node } from "./node";

export interface NamePart {
  /** An identifier, `~Name`, or an operator without spaces, such as `operator[]`. */
  name: string;
  templateArguments?: TemplateArgument[];
}

export interface QualifiedName extends Node {
  /** Never empty. */
  parts: NamePart[];
  /** Written with a leading `::`. */
  global: boolean;
}

/** A lone name is given as a type, since the grammar cannot tell `N` from `T`. */
export type TemplateArgument = TypeSyntax | Expression;

/** A type with its declarator folded in: each variable of `int *a, &b` has its own. */
export type TypeSyntax = Node & { isConst?: true } & (
    | { kind: "namedType"; name: QualifiedName }
    /** Words joined by one space: `unsigned long`, `bool`, `void`. `size_t` and the like are named types. */
    | { kind: "builtinType"; name: string }
    | { kind: "autoType" }
    /** No operand: `decltype(auto)`. `members` is the tail of `decltype(x)::iterator`. */
    | { kind: "decltype"; operand: Expression | undefined; members: NamePart[] }
    | { kind: "pointerType"; target: TypeSyntax }
    | { kind: "referenceType"; target: TypeSyntax; rvalue: boolean }
    | { kind: "arrayType"; element: TypeSyntax; length: Expression | undefined }
    | { kind: "opaqueType" }
  );

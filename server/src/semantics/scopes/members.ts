import { ownMembers } from "../declarationIndex";
import type { Type, VariableSymbol } from "../model";
import type { DeclaredType, Meaning, Scope } from "../scope";
import { UNKNOWN, constLike, membersOf } from "../types/types";
import { completeIn } from "../types/typeSyntax";

export interface Field extends DeclaredType {
  name: string;
}

const PAIR_FIELDS = ["first", "second"].map((name) => plainSymbol(name, "field", UNKNOWN));

function plainSymbol(name: string, storage: VariableSymbol["storage"], type: Type): VariableSymbol {
  return { name, storage, type, isReference: false, declaration: undefined, constant: undefined };
}

export function memberOf(owner: Type, name: string): Meaning | undefined {
  if (owner.kind !== "tuple") return membersOf(owner)?.find(name, "any");
  const position = PAIR_FIELDS.findIndex((field) => field.name === name);
  const part = owner.isPair ? owner.parts[position] : undefined;
  return part && { kind: "variable", symbol: plainSymbol(name, "field", part), generic: PAIR_FIELDS[position] };
}

/** A variable's type when it is reached through `owner`, whose `const` extends to its fields. */
export function fieldType(
  { type, isReference, storage, declaration }: VariableSymbol,
  owner: Type | undefined,
): DeclaredType {
  const isMutable = declaration !== undefined && "isMutable" in declaration && declaration.isMutable;
  return { type: storage === "field" && !isReference && !isMutable ? constLike(type, owner) : type, isReference };
}

/** The one symbol for that field, whatever the template arguments, and also where its declaration is out of sight. */
export function fieldNamed(owner: Type, name: string, scope: Scope): VariableSymbol {
  const meaning = memberOf(owner, name);
  if (meaning?.kind === "variable") return meaning.generic ?? meaning.symbol;
  return PAIR_FIELDS.find((field) => field.name === name) ?? undeclaredVariable(name, "field", scope);
}

export function undeclaredVariable(name: string, storage: "field" | "global", scope: Scope): VariableSymbol {
  const symbols = scope.view.undeclared[storage];
  let symbol = symbols.get(name);
  if (!symbol) {
    symbol = plainSymbol(name, storage, UNKNOWN);
    symbols.set(name, symbol);
  }
  return symbol;
}

/** Those of the bases come first. */
export function fieldsOf(type: Type, scope: Scope): Field[] {
  if (type.kind === "tuple") {
    return type.parts.map((part, position) => ({
      name: (type.isPair ? PAIR_FIELDS[position]?.name : undefined) ?? String(position),
      type: constLike(part, type),
      isReference: false,
    }));
  }
  return (membersOf(type)?.hierarchy ?? []).toReversed().flatMap((members) =>
    ownMembers(members.declaration).flatMap((member) => {
      if (member.kind !== "variable" || member.isStatic || !member.name) return [];
      const { name } = member.name;
      const meaning = members.find(name, "any");
      if (meaning?.kind !== "variable") return [];
      const field = fieldType(meaning.symbol, type);
      return [{ name, type: completeIn(scope.view, field.type), isReference: field.isReference }];
    }),
  );
}

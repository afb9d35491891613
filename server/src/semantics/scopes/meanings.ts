import type { Declaration, EnumDeclaration, FunctionDeclaration, QualifiedName } from "../../syntax/tree";
import { withinBudget } from "../budget";
import type { Type } from "../model";
import { type Meaning, type Scope, type Scoped, type Wanted, namesType } from "../scope";
import { UNKNOWN_TYPE, byValue, typeKey, withConst } from "../types/types";
import { resolveType } from "../types/typeSyntax";
import { LazyVariable, variableSymbol } from "../types/variables";

/** What a name means, given all of one scope's declarations of it. */
export function meaningOfAll(candidates: readonly Scoped[], name: string, wanted: Wanted): Meaning | undefined {
  if (candidates.length === 1 && wanted === "any") return meaningOf(candidates[0]!, name);
  const relevant = candidates.filter(({ declaration }) => wanted === "any" || !declaresValue(declaration));
  const meanings = relevant.flatMap((candidate) => meaningOf(candidate, name) ?? []);
  if (wanted === "any") {
    const overloads = meanings.flatMap((meaning) => (meaning.kind === "functions" ? meaning.overloads : []));
    if (overloads.length > 0) return { kind: "functions", overloads };
    // The header's `extern` declaration is the one that every file shares.
    const value = meanings.findLast((meaning) => !namesType(meaning));
    if (value) return value;
  }
  const types = meanings.filter(namesType);
  return types.length > 1 ? chooseType(types) : types[0];
}

/** Several types of one name are specialisations, or come from the branches of an `#if`. */
function chooseType(meanings: readonly Meaning[]): Meaning | undefined {
  const templates = meanings.filter((meaning) => meaning.kind === "template");
  const classes = templates.filter(({ declaration }) => declaration.kind === "class");
  if (classes.length > 0) {
    const isSpecialised = classes.some(
      ({ declaration }) => declaration.kind === "class" && declaration.name?.parts.at(-1)?.templateArguments,
    );
    // The class with fewer members is the stand-in for a feature that is switched off.
    return isSpecialised
      ? UNKNOWN_TYPE
      : classes.reduce((best, other) =>
          declarationCount(other.declaration) > declarationCount(best.declaration) ? other : best,
        );
  }
  const keys = templates.map(({ declaration, scope }) =>
    declaration.kind === "alias" ? typeKey(resolveType(declaration.type, scope)) : "",
  );
  const libraryNames = meanings.flatMap((meaning) => (meaning.kind === "library" ? [meaning.name] : []));
  return new Set([...keys, ...libraryNames]).size > 1 ? UNKNOWN_TYPE : meanings[0];
}

function declarationCount(declaration: Declaration): number {
  if (declaration.kind !== "class") return 1;
  return declaration.members.reduce((count, member) => count + declarationCount(member), 1 + declaration.bases.length);
}

function declaresValue(declaration: Declaration): boolean {
  return declaration.kind === "variable" || declaration.kind === "function";
}

export function meaningOf({ declaration, scope }: Scoped, name: string): Meaning | undefined {
  switch (declaration.kind) {
    case "function":
      return { kind: "functions", overloads: [{ declaration, scope } satisfies Scoped<FunctionDeclaration>] };
    case "class":
    case "alias":
      return { kind: "template", declaration, scope };
    case "variable": {
      let meaning = scope.meanings.get(declaration);
      if (!meaning) {
        const isField = scope.enclosingClass !== undefined && !declaration.isStatic;
        const symbol = variableSymbol(declaration, isField ? "field" : "global", scope);
        const shared = scope.generic === scope ? undefined : meaningOf({ declaration, scope: scope.generic }, name);
        meaning = { kind: "variable", symbol, generic: shared?.kind === "variable" ? shared.symbol : undefined };
        scope.meanings.set(declaration, meaning);
      }
      return meaning;
    }
    case "enum":
      if (name !== declaration.name) return enumeratorOf({ declaration, scope }, name);
      return { kind: "type", ...byValue(enumType(declaration)), enumeration: { declaration, scope } };
    case "using": {
      const meaning = withinBudget(undefined, () => scope.resolver.findName(declaration.name, scope, "any"));
      return meaning?.kind === "library" ? { ...meaning, isImported: true } : meaning;
    }
    case "namespaceAlias": {
      const paths = withinBudget([], () => namespacesNamed(declaration.target, scope));
      const [path] = paths;
      return path !== undefined && paths.length === 1 ? { kind: "namespace", path } : { kind: "unseen", paths };
    }
    case "namespace":
    case "usingNamespace":
      return undefined;
  }
}

function enumType(declaration: EnumDeclaration): Type {
  return { kind: "integer", unsigned: false, bits: 32, enumeration: declaration.name };
}

export function enumeratorOf({ declaration, scope }: Scoped<EnumDeclaration>, name: string): Meaning | undefined {
  const key = declaration.isScoped ? `${declaration.name ?? ""}::${name}` : name;
  let meaning = scope.meanings.get(key);
  if (!meaning) {
    const position = declaration.enumerators.findIndex((enumerator) => enumerator.name === name);
    if (position < 0) return undefined;
    const type = withConst(enumType(declaration));
    const constant = (): number | undefined => enumeratorValue(declaration, position, scope);
    meaning = { kind: "variable", symbol: new LazyVariable(name, "global", undefined, () => byValue(type), constant) };
    scope.meanings.set(key, meaning);
  }
  return meaning;
}

function enumeratorValue({ enumerators }: EnumDeclaration, position: number, scope: Scope): number | undefined {
  for (let earlier = position; earlier >= 0; earlier--) {
    const written = enumerators[earlier]?.value;
    if (!written) continue;
    const value = scope.expressions.constantOf(written);
    return value === undefined ? undefined : value + position - earlier;
  }
  return position;
}

/** The qualified names that a directive or alias may mean: more than one where the namespace is not in sight. */
export function namespacesNamed(name: QualifiedName, scope: Scope): readonly string[] {
  const meaning = scope.resolver.resolveName(name, scope, "type");
  if (meaning.kind === "namespace") return [meaning.path];
  return meaning.kind === "unseen" ? meaning.paths : [];
}

/** Which names may mean something else after an edit of a source file. A doubt costs only a new analysis. */
import type { SourceFile } from "../../syntax/sourceFile";
import type { Declaration, FunctionDeclaration } from "../../syntax/tree";
import { append, lastName, namesDeclaredBy } from "../declarationIndex";
import type { Unit } from "../model";
import { isDeduced } from "../types/variables";

/** One declaration as text, without its members. It keeps no syntax tree alive. */
export interface OutlineItem {
  kind: "function" | "variable" | "type" | "directive";
  /** The names that it gives a meaning to. */
  names: string[];
  /** Its enclosing namespaces and classes, then its text up to the body: all that other declarations can depend on. */
  head: string;
  body: string;
  /** Its enclosing classes, whose meaning changes with a field or a member type. */
  owners: readonly string[];
}

/** Two outlines share their first `from` and their last `kept` items. `names` may have changed meaning. */
export interface Revision {
  from: number;
  kept: number;
  names: ReadonlySet<string>;
}

const WORD = /[\w$\u0080-\uffff]+/g;

/** A body calls these without naming them: `a + b`, a range-`for`. */
const IMPLICIT = /^(operator\b.*|begin|end)$/;

export function outlineOf(file: SourceFile): { parts: OutlineItem[]; positions: Map<FunctionDeclaration, number> } {
  const parts = directivesOf(file);
  const positions = new Map<FunctionDeclaration, number>();
  const add = (declarations: readonly Declaration[], site: string, owners: readonly string[]): void => {
    for (const declaration of declarations) {
      if (declaration.kind === "function") positions.set(declaration, parts.length);
      const item = itemOf(declaration, file.text, site, owners);
      parts.push(item);
      if (declaration.kind === "namespace") add(declaration.members, item.head, []);
      if (declaration.kind === "class")
        add(declaration.members, `${site} ${item.names.join(" ")}`, [...owners, ...item.names]);
    }
  };
  add(file.declarations, "", []);
  return { parts, positions };
}

function directivesOf({ includes, macros }: SourceFile): OutlineItem[] {
  const paths = includes.map(({ path, angled }) => (angled ? `<${path}>` : path)).join();
  const defines = [...macros.values()].flat().map(({ name, parameters, replacement }): OutlineItem => {
    return {
      kind: "directive",
      names: [name],
      head: `${name}(${parameters?.join()}) ${replacement}`,
      body: "",
      owners: [],
    };
  });
  return [{ kind: "directive", names: [], head: "", body: paths, owners: [] }, ...defines];
}

function itemOf(declaration: Declaration, text: string, site: string, owners: readonly string[]): OutlineItem {
  const { start, end } = declaration;
  const item = (kind: OutlineItem["kind"], names: string[], head: string): OutlineItem => ({
    kind,
    names,
    head: `${site} ${head}`,
    body: "",
    owners,
  });
  switch (declaration.kind) {
    case "function": {
      const { name, returnType, body } = declaration;
      const cut = body && !(returnType && isDeduced(returnType)) ? body.start : end;
      return {
        kind: "function",
        names: [lastName(name)],
        head: `${site} ${text.slice(start, cut)}`,
        body: text.slice(cut, end),
        owners: [],
      };
    }
    case "variable": {
      // In `static T a, b;` the text of `b` is only its name.
      const { name, type, isStatic, isMutable } = declaration;
      return item(
        "variable",
        name?.name.split("::").slice(-1) ?? [],
        `${+isStatic} ${+isMutable} ${text.slice(Math.min(start, type.start), end)}`,
      );
    }
    case "class":
      return item(
        "type",
        declaration.name ? [lastName(declaration.name)] : [],
        text.slice(start, declaration.members[0]?.start ?? end),
      );
    case "namespace":
      return item("type", declaration.path, declaration.path.join(" "));
    default:
      return item(
        declaration.kind === "usingNamespace" ? "directive" : "type",
        namesDeclaredBy(declaration),
        text.slice(start, end),
      );
  }
}

/** Nothing where the edit may bear on any function. */
export function revisionOf(
  before: readonly OutlineItem[],
  after: readonly OutlineItem[],
  unit: Unit,
): Revision | undefined {
  const isSame = (a: OutlineItem | undefined, b: OutlineItem | undefined): boolean =>
    a?.head === b?.head && a?.body === b?.body;
  const most = Math.min(before.length, after.length);
  let from = 0;
  let kept = 0;
  while (from < most && isSame(before[from], after[from])) from++;
  while (from + kept < most && isSame(before.at(-1 - kept), after.at(-1 - kept))) kept++;

  const [gone, added] = [before.slice(from, before.length - kept), after.slice(from, after.length - kept)];
  if ([...gone, ...added].some(({ kind }) => kind === "directive")) return undefined;
  const onlyBodies = gone.length === added.length && gone.every(({ head }, i) => head === added[i]?.head);
  const names = onlyBodies
    ? new Set(added.flatMap((item) => item.names))
    : namesAffectedBy([...gone, ...added], after, unit);
  return names && { from, kept, names };
}

/** The names of the changed declarations, and transitively of each declaration that mentions one of those. */
function namesAffectedBy(
  changed: readonly OutlineItem[],
  all: readonly OutlineItem[],
  unit: Unit,
): Set<string> | undefined {
  const mentioning = new Map<string, OutlineItem[]>();
  for (const item of all) for (const word of item.head.match(WORD) ?? []) append(mentioning, word, item);

  const names = new Set<string>();
  const parts = new Set(changed);
  for (const { kind, names: own, owners } of parts) {
    const types = kind === "type" ? [...own, ...owners] : owners;
    // A header may hand out a type that only this file defines.
    if (types.some((name) => unit.mayBeInHeaders(name)) || own.some((name) => IMPLICIT.test(name))) return undefined;
    // What a `using namespace` opens is not followed.
    if (kind === "directive" && own.length === 0) return undefined;
    for (const name of [...own, ...owners]) {
      if (!names.has(name)) for (const item of mentioning.get(name) ?? []) parts.add(item);
      names.add(name);
    }
  }
  return names;
}

import { RESERVED_NUMBERS } from "../../library/numbers";
import { type IndexedDeclaration, qualify } from "../declarationIndex";
import { MAX_DIRECTIVES } from "../limits";
import { type IndexedFile, type Meaning, type NamespaceMembers, Scope, type Scoped, type Wanted } from "../scope";
import { byValue } from "../types/types";
import { FoundNames } from "./foundNames";
import { inLibrary } from "./libraryNames";
import { meaningOfAll, namespacesNamed } from "./meanings";

/** A namespace as one file sees it. */
export class NamespaceScope extends Scope implements NamespaceMembers {
  private readonly found = new FoundNames((name, wanted) => this.search(name, wanted));
  private opened: string[] | undefined;

  find(name: string, wanted: Wanted): Meaning | undefined {
    const own = this.findOwn(name, wanted);
    if (own || this.directives().length === 0) return own;
    const paths = new Set(this.directives());
    for (const path of paths) {
      const namespace = this.view.namespace(path);
      const meaning = namespace.findOwn(name, wanted);
      if (meaning) return meaning;
      for (const further of namespace.directives()) paths.add(further);
    }
    return undefined;
  }

  override directives(): readonly string[] {
    if (this.opened) return this.opened;
    // Filled in place: a directive's own name may be found through the ones before it.
    const opened: string[] = (this.opened = []);
    if (isStandard(this.path)) return opened;
    for (const file of this.view.files.toReversed()) {
      if (!file.mayHaveDirectives) continue;
      for (const name of file.index.directives.get(this.path) ?? []) {
        if (opened.length >= MAX_DIRECTIVES) return opened;
        for (const path of namespacesNamed(name, this)) if (!opened.includes(path)) opened.push(path);
      }
    }
    return opened;
  }

  findOwn(name: string, wanted: Wanted): Meaning | undefined {
    return this.found.find(name, wanted);
  }

  private search(name: string, wanted: Wanted): Meaning | undefined {
    const { path, library } = this;
    const qualified = qualify(path, name);
    if (inLibrary(library, qualified, wanted)) return { kind: "library", name: qualified };
    if (isStandard(path)) return undefined;
    const reserved = path === "" ? RESERVED_NUMBERS.get(name) : undefined;
    if (reserved) return { kind: "type", ...byValue(reserved) };
    const candidates: Scoped[] = [];
    const withOwner = path.includes(":") ? qualify(path.slice(path.lastIndexOf(":") + 1), name) : undefined;
    for (const file of this.view.filesMentioning(name)) {
      const declared = file.index.named.get(qualified) ?? (withOwner && definedOutside(file, withOwner));
      if (!declared) continue;
      for (const { declaration } of declared) {
        if (declaration.kind === "namespace") return { kind: "namespace", path: qualified };
        candidates.push({ declaration, scope: file.view.namespace(path) });
      }
      // A type has one definition, so the other headers need not be parsed.
      if (wanted === "type" && candidates.some(({ declaration }) => declaration.kind === "class")) break;
    }
    return candidates.length > 0 ? meaningOfAll(candidates, name, wanted) : undefined;
  }
}

/** `struct Widget::Data {…}` at file level, where a directive has opened the namespace of `Widget`. */
function definedOutside({ index }: IndexedFile, name: string): IndexedDeclaration[] | undefined {
  return index.named
    .get(name)
    ?.filter(({ declaration, site }) => declaration.kind === "class" && site.namespace === "");
}

/** What a project adds to `std` are specialisations, so its headers need not be searched. */
function isStandard(path: string): boolean {
  return path === "std" || path.startsWith("std::");
}

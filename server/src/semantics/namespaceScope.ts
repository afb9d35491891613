import type { Library } from "../library/model";
import type { QualifiedName } from "../syntax/tree";
import { type Entry, qualify } from "./declarationIndex";
import type { FileRecord } from "./fileRecord";
import { MAX_DIRECTIVES } from "./limits";
import { meaningOfAll } from "./meanings";
import { resolveName } from "./names";
import { type Meaning, Scope, type Scoped, type Wanted } from "./scope";

/** A namespace as one file sees it. */
export class NamespaceScope extends Scope {
  private readonly found = {
    type: new Map<string, Meaning | undefined>(),
    any: new Map<string, Meaning | undefined>(),
  };
  private opened: string[] | undefined;

  find(name: string, wanted: Wanted): Meaning | undefined {
    const own = this.findOwn(name, wanted);
    if (own) return own;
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

  /** Leaves out what directives bring in. */
  findOwn(name: string, wanted: Wanted): Meaning | undefined {
    const found = this.found[wanted];
    if (!found.has(name)) {
      // `using ::name;` must not find itself.
      found.set(name, undefined);
      found.set(name, this.search(name, wanted));
    }
    return found.get(name);
  }

  private search(name: string, wanted: Wanted): Meaning | undefined {
    const qualified = qualify(this.path, name);
    if (inLibrary(this.library, qualified, wanted)) return { kind: "library", name: qualified };
    if (isStandard(this.path)) return undefined;

    const candidates: Scoped[] = [];
    for (const file of this.view.filesMentioning(name)) {
      for (const { declaration } of file.index.named.get(qualified) ?? definedOutside(file, this.path, name)) {
        if (declaration.kind === "namespace") return { kind: "namespace", path: qualified };
        candidates.push({ declaration, scope: file.view.namespace(this.path) });
      }
      // A type has one definition, so the other headers need not be parsed.
      if (wanted === "type" && candidates.some(({ declaration }) => declaration.kind === "class")) break;
    }
    return meaningOfAll(candidates, name, wanted);
  }
}

/** `struct Widget::Data {…}` at file level, where a directive has opened the namespace of `Widget`. */
function definedOutside({ index }: FileRecord, owner: string, name: string): Entry[] {
  const entries = owner.includes(":")
    ? index.named.get(qualify(owner.slice(owner.lastIndexOf(":") + 1), name))
    : undefined;
  return entries?.filter(({ declaration, site }) => declaration.kind === "class" && site.namespace === "") ?? [];
}

/** The qualified names that a directive or alias may mean: more than one where the namespace is not in sight. */
export function namespacesNamed(name: QualifiedName, scope: Scope): readonly string[] {
  const meaning = resolveName(name, scope, "type");
  if (meaning.kind === "namespace") return [meaning.path];
  return meaning.kind === "unseen" ? meaning.paths : [];
}

export function inLibrary(library: Library, name: string, wanted: Wanted): boolean {
  const declared = library.declaration(name);
  if (library.container(name) ?? library.wrapper(name) ?? declared?.kind === "class") return true;
  return wanted === "any" && (declared ?? library.freeFunction(name)) !== undefined;
}

/** What a project adds to `std` are specialisations, so its headers need not be searched. */
function isStandard(path: string): boolean {
  return path === "std" || path.startsWith("std::");
}

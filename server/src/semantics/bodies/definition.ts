import type { MacroLookup, SourceFile } from "../../syntax/sourceFile";
import type { FunctionDeclaration } from "../../syntax/tree";
import type { BoundFunction, FunctionDefinition } from "../model";
import type { IndexedFile, Scope } from "../scope";
import { BoundBody } from "./boundBody";
import { enclosingContextOf } from "./enclosingContext";

export class Definition implements FunctionDefinition {
  readonly file: SourceFile;

  /** `writtenIn` is asked anew for each binding, since scopes are dropped when an included file changes. */
  constructor(
    readonly declaration: FunctionDeclaration,
    private readonly record: IndexedFile,
    private readonly writtenIn: () => Scope,
  ) {
    this.file = record.file;
  }

  get macros(): MacroLookup {
    return this.record.view.macros;
  }

  bind(): BoundFunction {
    this.record.noticeEdits();
    const { view } = this.record;
    const body = view.bodyOf(this.declaration);
    let bound = view.bound.get(this.declaration);
    if (bound?.body !== body) {
      bound = new BoundBody(this, body, enclosingContextOf(this.declaration, this.writtenIn()));
      view.bound.set(this.declaration, bound);
    }
    return bound;
  }
}

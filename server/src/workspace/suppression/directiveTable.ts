import type { SourceFile } from "../../syntax/sourceFile";
import { directivesOf, type Directive } from "./directives";

/** One file's `NOLINT` directives, by the lines that they cover. It holds until the file's text changes. */
export class DirectiveTable {
  readonly all: readonly Directive[];
  private readonly byLine = new Map<number, Directive[]>();
  private readonly blocks: Directive[] = [];

  constructor(readonly file: SourceFile) {
    this.all = directivesOf(file);
    for (const directive of this.all) {
      if (!directive.lines) continue;
      const { first, last } = directive.lines;
      const others = first === last ? this.byLine.get(first) : this.blocks;
      if (others) others.push(directive);
      else this.byLine.set(first, [directive]);
    }
  }

  /** The directives that cover the offset's line, blocks included. */
  at(offset: number): Directive[] {
    if (this.all.length === 0) return [];
    const { line } = this.file.positionAt(offset);
    return [...this.forLineAt(offset), ...this.blocks.filter((block) => covers(block, line))];
  }

  /** The directives that cover the offset's line and no other. */
  forLineAt(offset: number): readonly Directive[] {
    return this.byLine.get(this.file.positionAt(offset).line) ?? [];
  }
}

export function covers({ lines }: Directive, line: number): boolean {
  return lines !== undefined && lines.first <= line && line <= lines.last;
}

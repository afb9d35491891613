import type { Position } from "../sourceFile";

/** LF, CRLF and CR each end a line. */
export class LineIndex {
  private readonly starts = [0];

  constructor(private readonly text: string) {
    const lineEnd = /\r\n?|\n/g;
    while (lineEnd.test(text)) this.starts.push(lineEnd.lastIndex);
  }

  positionAt(offset: number): Position {
    const target = Math.max(0, Math.min(offset, this.text.length));
    let low = 0;
    for (let high = this.starts.length; high - low > 1;) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle]! <= target) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: target - this.starts[low]! + 1 };
  }

  /** A column past the end of its line means that end. */
  offsetAt({ line, column }: Position): number {
    if (line < 1) return 0;
    const start = this.starts[line - 1] ?? this.text.length;
    const next = this.starts[line];
    const end = next === undefined ? this.text.length : next - (this.text.startsWith("\r\n", next - 2) ? 2 : 1);
    return Math.max(start, Math.min(start + column - 1, end));
  }
}

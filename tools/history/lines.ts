import { diffLines } from "diff";

/** Where lines of `before` stand in `after`. A changed line stands for all of the text that replaced it. */
export function linesAfterChange(before: string, after: string, lines: number[]): number[] {
  const found: number[] = [];
  const changes = diffLines(before, after);
  let [oldLine, newLine] = [1, 1];
  changes.forEach(({ added, removed, count }, index) => {
    const here = added ? [] : lines.filter((line) => line >= oldLine && line < oldLine + count);
    if (!removed) {
      found.push(...here.map((line) => line - oldLine + newLine));
      newLine += count;
    } else if (here.length > 0) {
      const next = changes[index + 1];
      found.push(...Array.from({ length: next?.added ? next.count : 0 }, (_, offset) => newLine + offset));
    }
    if (!added) oldLine += count;
  });
  return found;
}

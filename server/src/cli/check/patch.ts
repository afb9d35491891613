/** Unified diffs. */
import { createTwoFilesPatch, FILE_HEADERS_ONLY } from "diff";
import { printable, splitLines, type Colors } from "../terminal";

function patchOf(path: string, before: string, after: string): string {
  const name = path.replace(/^\//, "");
  const options = { context: 3, headerOptions: FILE_HEADERS_ONLY };
  return createTwoFilesPatch(`a/${name}`, `b/${name}`, before, after, undefined, undefined, options);
}

/** For `git apply` and `patch`, which compare bytes. Nothing for UTF-16, which they take for binary. */
export function patchToApply(path: string, before: Uint8Array, after: Uint8Array): Uint8Array | undefined {
  if (before.includes(0)) return undefined;
  const bytewise = (bytes: Uint8Array): string => Buffer.from(bytes).toString("latin1");
  return Buffer.from(patchOf(path, bytewise(before), bytewise(after)), "latin1");
}

export function patchToRead(path: string, before: string, after: string, colors: Colors): string {
  const paints: Record<string, Colors["red"]> = { "-": colors.red, "+": colors.green, "@": colors.cyan };
  return splitLines(patchOf(path, splitLines(before).join("\n"), splitLines(after).join("\n")))
    .map((line, index) => (index < 2 ? colors.bold : (paints[line.charAt(0)] ?? String))(printable(line)))
    .join("\n");
}

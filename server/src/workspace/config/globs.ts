import { isAbsolute, relative } from "node:path";
import picomatch from "picomatch";
import { withSlashes } from "../files/paths";

export type PathTest = (path: string) => boolean;

/**
 * As in `.gitignore`: a glob with no slash before its end matches a name at any depth, one that matches a folder
 * matches all in it, and a later `!glob` takes a path out again. Braces list alternatives.
 */
export function compileGlobs(globs: readonly string[], folder: string): PathTest {
  const tests = globs.map((glob) => {
    const negated = glob.startsWith("!");
    const written = withSlashes(negated ? glob.slice(1) : glob);
    const inFolder = withSlashes(folder) + "/";
    const trimmed = (
      isAbsolute(written) && written.startsWith(inFolder) ? `/${written.slice(inFolder.length)}` : written
    ).replace(/\/$/, "");
    // Left unescaped, these would be read as a regular expression.
    const literal = trimmed.replace(/^\.?\//, "").replace(/[()|+]/g, "\\$&") || "**";
    const pattern = trimmed.includes("/") ? literal : `**/${literal}`;
    return { negated, matches: picomatch([pattern, `${pattern}/**`], { dot: true, noextglob: true, nonegate: true }) };
  });
  return (path) => {
    const inner = withSlashes(relative(folder, path));
    return tests.findLast(({ matches }) => matches(inner))?.negated === false;
  };
}

import { dirname, extname, sep } from "node:path";

export const SOURCE_EXTENSIONS = ["cpp", "cc", "cxx", "c++", "cp", "cppm", "ccm", "cxxm", "ixx"];
export const HEADER_EXTENSIONS = ["h", "hpp", "hh", "hxx", "h++", "inl", "ipp", "tpp", "tcc", "txx"];

/** Folders of other tools, which hold none of the project's source. */
export const FOREIGN_FOLDERS: ReadonlySet<string> = new Set([".git", ".hg", ".svn", ".jj", "node_modules"]);

/** In lower case, with no dot. */
export function extensionOf(path: string): string {
  return extname(path).slice(1).toLowerCase();
}

/** By Unix custom `.C` is C++, and `.c` is not. */
export function isSourcePath(path: string): boolean {
  return path.endsWith(".C") || SOURCE_EXTENSIONS.includes(extensionOf(path));
}

export function isHeaderPath(path: string): boolean {
  return HEADER_EXTENSIONS.includes(extensionOf(path));
}

export function isCppPath(path: string): boolean {
  return isSourcePath(path) || isHeaderPath(path);
}

/** A folder is within itself. */
export function isWithin(folder: string, path: string): boolean {
  const prefix = folder.endsWith(sep) ? folder : folder + sep;
  // Windows spells the same drive `c:` and `C:`.
  return sep === "/" ? (path + sep).startsWith(prefix) : (path + sep).toLowerCase().startsWith(prefix.toLowerCase());
}

/** The folder and those above it, nearest first. */
export function ancestorsOf(folder: string): string[] {
  const folders = [folder];
  for (let parent = dirname(folder); parent !== folders.at(-1); parent = dirname(parent)) folders.push(parent);
  return folders;
}

export function withSlashes(path: string): string {
  return path.replaceAll(sep, "/");
}

/** The same order in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Those that share most folders with `from` come first, then the shallowest. */
export function nearestFirst(paths: readonly string[], from: string): string[] {
  const origin = from.split(sep);
  return paths
    .map((path) => {
      const parts = path.split(sep);
      const differing = parts.findIndex((part, index) => part !== origin[index]);
      return { path, shared: differing < 0 ? parts.length : differing, depth: parts.length };
    })
    .sort((a, b) => b.shared - a.shared || a.depth - b.depth || compareText(a.path, b.path))
    .map(({ path }) => path);
}

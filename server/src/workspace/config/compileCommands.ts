/** Reads the include folders and the standard from `compile_commands.json`. No command in it is ever run. */
import { dirname, join, resolve } from "node:path";
import type { Standard } from "../../fixes/fix";
import { readInput } from "../files/documents";
import { describeError, InputError } from "../errors";
import type { FileSystem } from "../files/fileSystem";
import { MAX_DATA_BYTES } from "../limits";
import { standardOf } from "./standard";

export const COMPILE_COMMANDS_NAME = "compile_commands.json";

export interface CompileFlags {
  includePaths: readonly string[];
  standard: Standard | undefined;
}

interface CompileCommand {
  directory: string;
  command: string | string[];
  flags?: CompileFlags;
}

const INCLUDE_FLAG = /^(?:[-/]I|-iquote|-isystem|-idirafter|[-/]external:I|--include-directory=?)(.*)$/s;
const STANDARD_FLAG = /^(?:--?|\/)std[=:](.*)$/;

export class CompileCommands {
  /** By the real path of the file. */
  private readonly entries = new Map<string, CompileCommand>();
  private includePaths: string[] | undefined;
  private oldest: { standard: Standard | undefined } | undefined;

  /** Throws an `InputError` if the file is no compilation database. Entries that lack a field are passed over. */
  constructor(fileSystem: FileSystem, path: string) {
    const realFolders = new Map<string, string>();
    for (const item of readEntries(fileSystem, path)) {
      const { directory = ".", file, command, arguments: words } = (item ?? {}) as Record<string, unknown>;
      const given = Array.isArray(words) ? words.map(String) : command;
      if (typeof directory !== "string" || typeof file !== "string") continue;
      if (typeof given !== "string" && !Array.isArray(given)) continue;
      const workingFolder = resolve(dirname(path), directory);
      const source = resolve(workingFolder, file);
      const folder = dirname(source);
      const realFolder = realFolders.get(folder) ?? (folder.startsWith("\\\\") ? folder : fileSystem.realPath(folder));
      realFolders.set(folder, realFolder);
      const identity = join(realFolder, source.slice(folder.length));
      if (!this.entries.has(identity)) this.entries.set(identity, { directory: workingFolder, command: given });
    }
  }

  of(identity: string): CompileFlags | undefined {
    const entry = this.entries.get(identity);
    return entry && flagsOf(entry);
  }

  allIncludePaths(): readonly string[] {
    return (this.includePaths ??= [...new Set(this.allFlags().flatMap(({ includePaths }) => includePaths))]);
  }

  /** A file with no command, such as a header, has to compile wherever it is included: it gets the oldest standard. */
  standardOf(identity: string): Standard | undefined {
    const own = this.of(identity);
    if (own) return own.standard;
    if (!this.oldest) {
      const used = new Set(this.allFlags().flatMap(({ standard }) => standard ?? []));
      this.oldest = { standard: used.has(98) ? 98 : [...used].sort((a, b) => a - b)[0] };
    }
    return this.oldest.standard;
  }

  private allFlags(): CompileFlags[] {
    return [...this.entries.values()].map(flagsOf);
  }
}

function readEntries(fileSystem: FileSystem, path: string): unknown[] {
  const text = readInput(fileSystem, path, "compilation database", MAX_DATA_BYTES);
  try {
    const entries: unknown = JSON.parse(text);
    if (!Array.isArray(entries)) throw new Error("it holds no list of commands");
    return entries;
  } catch (error) {
    throw new InputError(`${path}: this is not a compilation database: ${describeError(error)}`);
  }
}

function flagsOf(entry: CompileCommand): CompileFlags {
  if (entry.flags) return entry.flags;
  const words = typeof entry.command === "string" ? wordsOf(entry.command) : entry.command;
  const includePaths: string[] = [];
  let standard: Standard | undefined;
  words.forEach((word, index) => {
    const attached = INCLUDE_FLAG.exec(word)?.[1];
    const folder = attached === "" ? words[index + 1] : attached;
    if (folder !== undefined) includePaths.push(resolve(entry.directory, folder.replaceAll("\\", "/")));
    standard = standardOf(STANDARD_FLAG.exec(word)?.[1]) ?? standard;
  });
  entry.command = "";
  return (entry.flags = { includePaths, standard });
}

/** Unlike in a shell, a backslash escapes only a space or a quote: commands from Windows are full of them. */
function wordsOf(command: string): string[] {
  const words = [""];
  let quote: string | undefined;
  for (const [piece] of command.matchAll(/\\[ "']?|["']|\s+|[^\\"'\s]+/g)) {
    if (quote === undefined && /^\s/.test(piece)) words.push("");
    else if (quote === undefined && (piece === '"' || piece === "'")) quote = piece;
    else if (piece === quote) quote = undefined;
    else words[words.length - 1] += piece.length === 2 && piece.startsWith("\\") ? piece.slice(1) : piece;
  }
  return words.filter((word) => word !== "");
}

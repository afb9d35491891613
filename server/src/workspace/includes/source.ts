import type { FileIndex } from "../../index/fileIndex";
import type { Parser } from "../../syntax/parser";
import type { SourceFile } from "../../syntax/sourceFile";
import { digestOf } from "../cache/digest";
import type { Content } from "../files/documents";
import type { Pooled } from "./sourcePool";

export interface IncludeLookup {
  written: string;
  angled: boolean;
  /** Missing where no header was found. */
  target?: string | undefined;
}

/** A file's digest and resolved includes. A cached report is valid while the stamps of all its files match. */
export interface Stamp {
  path: string;
  digest: string;
  includes: IncludeLookup[];
}

/** What even an empty file costs, in characters of source. */
const BASE_WEIGHT = 500;
/** The facts of a function take about 100 bytes a character, against 7 for source whose bodies are not parsed. */
const WEIGHT_OF_FACTS = 15;
/** Any other parsed body, such as a callee's, keeps its syntax, types and graph, and no facts. */
const WEIGHT_OF_CALLEES = 8;

/** A file in memory, with the includes that the analysis has resolved from it. */
export class Source implements Pooled {
  readonly includes = new Map<string, IncludeLookup>();
  /** The headers that it includes. */
  readonly targets = new Set<string>();
  parsed: SourceFile | undefined;
  /** The length of the bodies that were analysed while it was open, which keep their syntax, types and facts. */
  analysedCharacters = 0;
  /** Whether a check of another file has looked for a body here, as others are then likely to. */
  isConsulted = false;
  /** Only for a file that the project's index lacks. */
  fileIndex: FileIndex | undefined;
  private digest: string | undefined;
  private lastStamp: Stamp | undefined;

  constructor(
    readonly path: string,
    public content: Content,
    /** See `Documents.versionOf`. */
    public version: string,
    readonly drop: () => void,
    private readonly forget: (file: SourceFile) => void,
  ) {}

  get weight(): number {
    const callees = Math.max(0, (this.parsed?.parsedBodyLength ?? 0) - this.analysedCharacters);
    const bodies = this.analysedCharacters * WEIGHT_OF_FACTS + callees * WEIGHT_OF_CALLEES;
    return BASE_WEIGHT + (this.content.text?.length ?? 0) + bodies;
  }

  fileWith(parser: Parser): SourceFile | undefined {
    const { text } = this.content;
    return text === undefined ? undefined : (this.parsed ??= parser.parse(this.path, text));
  }

  unparse(): void {
    if (this.parsed) this.forget(this.parsed);
    this.parsed = undefined;
    this.analysedCharacters = 0;
  }

  /** Takes the new content if that keeps the file's declarations. */
  tryUpdate(content: Content): boolean {
    if (content.text === this.content.text) return content.fault?.cause === this.content.fault?.cause;
    if (content.text === undefined || !this.parsed?.tryUpdate(content.text)) return false;
    this.content = content;
    this.digest = this.lastStamp = this.fileIndex = undefined;
    return true;
  }

  noteInclude(key: string, lookup: IncludeLookup): void {
    this.includes.set(key, lookup);
    if (lookup.target !== undefined) this.targets.add(lookup.target);
  }

  /** The same object until the text changes or another include is resolved. */
  stamp(): Stamp {
    const { path, includes, lastStamp } = this;
    if (lastStamp?.includes.length === includes.size) return lastStamp;
    this.digest ??= digestOfContent(this.content);
    return (this.lastStamp = { path, digest: this.digest, includes: [...includes.values()] });
  }
}

export function digestOfContent({ text, fault }: Content): string {
  return text === undefined ? fault.reason : digestOf(text);
}

import type { Severity } from "../../rules/finding";
import type { FormatName } from "../formats/index";
import type { ProjectOptions } from "../projectOptions";
import type { ColorChoice } from "../terminal";

export interface Shard {
  /** Counts from 1. */
  index: number;
  count: number;
}

export interface CheckOptions extends ProjectOptions {
  format: FormatName;
  minSeverity: Severity;
  failOn: Severity | "never";
  statistics?: true;
  verbose?: true;
  color: ColorChoice;
  fix?: true;
  diff?: true;
  unsafeFixes?: true;
  fixHints?: true;
  baseline?: string;
  writeBaseline?: string;
  exclude?: string[];
  stdinFilename?: string;
  shard?: Shard;
  jobs?: number;
  cache: boolean;
  cacheDir?: string;
}

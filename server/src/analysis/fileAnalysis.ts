import type { Finding } from "../rules/finding";
import type { Unit } from "../semantics/model";
import type { Notice } from "../syntax/sourceFile";
import type { Analyser, FunctionResult } from "./analyser";

/** Tells silence from blindness. */
export interface Statistics {
  functions: number;
  /** Those with a statement that did not parse. */
  functionsPartlyParsed: number;
  /** Those of which nothing could be read, or on which we failed. */
  functionsLost: number;
  functionsCutShort: number;
  /** Calls of a method that containers have, such as `erase` or `begin`. */
  containerCalls: number;
  /** Those whose receiver has no known type. */
  untypedContainerCalls: number;
}

export interface FileAnalysis {
  unit: Unit;
  analyser: Analyser;
  /** Those that this run analysed. After an edit, or in a huge file, `factsAt` gives the others on demand. */
  functions: FunctionResult[];
  /** In source order, before any config or suppression comment. */
  findings: Finding[];
  notices: Notice[];
  statistics: Statistics;
}

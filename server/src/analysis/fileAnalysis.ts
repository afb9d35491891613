import type { FunctionFacts } from "../flow/facts";
import type { BoundFunction, Unit } from "../semantics/model";
import type { Notice } from "../syntax/sourceFile";
import type { Finding } from "../rules/finding";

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
  /** The bodies that a scan of their text has not ruled out. */
  read: BoundFunction[];
  /** Those of them with something at stake. `factsAt` gives any other on demand. */
  functions: FunctionFacts[];
  /** In source order, before any config or suppression comment. */
  findings: Finding[];
  notices: Notice[];
  statistics: Statistics;
}

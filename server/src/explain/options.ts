import type { FixOptions } from "../fixes/fix";
import type { FileAnalysis } from "../analysis/fileAnalysis";

export interface ExplainOptions extends FixOptions {
  /** Analyses the same file with other text, and leaves the real one as it is. It lets a story show its fix at work. */
  reanalyse?: (text: string) => FileAnalysis | undefined;
}

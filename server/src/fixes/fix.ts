import type { Span } from "../syntax/tree";

export interface Edit extends Span {
  text: string;
}

export interface Fix {
  title: string;
  /** The author's intent is beyond doubt. */
  safe: boolean;
  /** In the finding's file; sorted, and never overlapping. */
  edits: Edit[];
}

export type Standard = 98 | 11 | 14 | 17 | 20 | 23;

export interface FixOptions {
  /** From the config or `compile_commands.json`. Without it: what the file itself shows, else C++17. */
  standard: Standard | undefined;
}

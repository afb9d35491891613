import type { RuleFamily, RuleId, Severity } from "../../rules/finding";

export const CONFIG_FILE_NAME = ".iterlint.json";

export const PROFILES = ["default", "strict"] as const;
export const STANDARDS = ["c++98", "c++03", "c++11", "c++14", "c++17", "c++20", "c++23"] as const;

/** `on` keeps the rule's own severities. */
export type RuleLevel = Severity | "on" | "off";

/** A name that is both a rule and a family, `stale-reference`, means the rule. */
export type RuleSelector = RuleId | RuleFamily | `family:${RuleFamily}` | "*";

/** What may differ from path to path. */
export interface PathSettings {
  profile?: (typeof PROFILES)[number];
  /** By rule, by family, or `*` for all. A rule's entry wins over its family's, and that over `*`. */
  rules?: Partial<Record<RuleSelector, RuleLevel>>;
  standard?: (typeof STANDARDS)[number];
}

/** The one shape of `.iterlint.json`, the editor's settings and the command line's options. */
export interface Settings extends PathSettings {
  /** Globs. Relative paths, here and below, start at the config file's folder, else at the project's root. */
  exclude?: string[];
  overrides?: (PathSettings & { files: string[] })[];
  includePaths?: string[];
  /** The file, or its folder. Without it: the root, then `build/`. */
  compileCommands?: string;
  assertionMacros?: string[];
  noReturnFunctions?: string[];
  /** The project's own container to the known one that it behaves like. */
  containers?: Record<string, string>;
}

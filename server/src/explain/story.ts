/** What explanations are made of: plain data that survives JSON. The front ends render it. */
import type { Fix } from "../fixes/fix";
import type { Layout } from "../library/model";
import type { RuleFamily, RuleId, Severity } from "../rules/finding";
import type { Span } from "../syntax/tree";

/** Our words, with code kept apart. Neither part is markup: see `plainText` and `markdownOf`. */
export type Prose = (string | { code: string })[];

/** In the explained file. The line counts from 1. */
export interface SourceRange extends Span {
  line: number;
}

/** A sentence or two, and the code that they are about. */
export interface Note {
  text: Prose;
  place?: SourceRange;
}

/** What a finding teaches: what happened, why, and what to write instead. */
export interface Lesson {
  /** With no full stop. */
  headline: Prose;
  why: Prose;
  instead: Prose;
}

/** A function on the way from a call to the change that it makes, and the place in it. The position counts from 1. */
export interface ChainPlace {
  callee: Prose;
  path: string;
  line: number;
  column: number;
}

// Hovers

export type HoverBlock = { kind: "text"; text: Prose } | { kind: "code"; code: string };

export interface HoverSection {
  title: Prose;
  blocks: HoverBlock[];
  /** Where a callee makes the change. It is shown after the first block. */
  chain?: ChainPlace[];
  /** Link to this rule's page. */
  rule?: RuleId;
  /** Link to "Explain This Loop" at this offset. */
  loopOffset?: number;
}

export interface Hover {
  span: Span;
  /** Never empty. */
  sections: HoverSection[];
}

export interface InlayHint {
  offset: number;
  /** Plain text. */
  label: string;
  tooltip: Prose;
}

// Loops

export interface SourceLine {
  line: number;
  /** Without the indentation that it shares with the lines around it. */
  text: string;
  /** The offset of its first character that is not blank. */
  start: number;
}

export interface Verdict {
  /** `doubtful`: wrong only on an assumption. `unknown`: we found nothing, and could not see everything. */
  kind: "safe" | "bug" | "doubtful" | "unknown";
  /** A sentence with no full stop. A front end puts its own word for `kind` before it. */
  headline: Prose;
  reasons: (Note & { rule?: RuleId })[];
}

/** One way through the loop's body. */
export interface BodyPath {
  /** "When `*it < 0` is true". */
  title: Prose;
  outcome: "fine" | "bug";
  steps: (Note & { tone: Tone })[];
}

export type Tone = "plain" | "change" | "bad" | "good";

/** Cost, or a simpler way to write it. */
export interface Advice {
  title: string;
  text: Prose;
  code?: string;
}

export interface LoopFix extends Fix {
  /** The loop as it reads with the fix. */
  source: SourceLine[];
  /** These need `ExplainOptions.reanalyse`, and their places are in the fixed text. No offset: no loop is left. */
  loopOffset?: number;
  verdict?: Verdict;
  picture?: Picture;
}

export interface LoopStory {
  path: string;
  loop: SourceRange;
  /** "Iterator loop over `jobs`". */
  title: Prose;
  source: SourceLine[];
  verdict: Verdict;
  /** What it walks, which way, what ends it, and what happens with no elements. */
  walk: Note[];
  /** What a range-`for` or a foreach macro stands for, as C++. */
  expansion?: string;
  paths: BodyPath[];
  /** The body has more paths than `paths` lists. */
  morePaths: boolean;
  picture?: Picture;
  fix?: LoopFix;
  advice: Advice[];
}

// The picture. An id names the same thing in every frame, so a renderer can move it.

export interface Picture {
  container: string;
  /** `std::vector`. */
  type: string;
  layout: Layout;
  /** How this container keeps its elements, and what the example assumes. */
  legend: Prose;
  /** Never empty. */
  frames: Snapshot[];
}

export interface Snapshot {
  caption: Prose;
  place?: SourceRange;
  tone: Tone;
  /** 0 before the loop's first pass. */
  pass: number;
  /** The last is the container's storage now; one before it has been freed. */
  stores: Allocation[];
  arrows: Arrow[];
}

/** One allocation, or one set of linked nodes. */
export interface Allocation {
  id: string;
  freed: boolean;
  /** In the order of iteration. */
  cells: Cell[];
}

/** A place in memory. */
export interface Cell {
  id: string;
  /** `spare`: room with no element. `freed`: its memory is gone. `edge`: a position that has no memory, such as the end. */
  state: "live" | "spare" | "freed" | "edge";
  element?: Element;
  /** The element's index, where the container has indices. */
  index?: number;
  /** Its bucket, its block, or its depth in a tree. */
  group?: number;
}

export interface Element {
  /** Unique within the picture. */
  label: string;
  mark: "none" | "visited" | "skipped" | "new" | "gone";
}

export interface Arrow {
  id: string;
  label: string;
  kind: "iterator" | "index" | "reference" | "end";
  cell: string;
  state: "valid" | "dead";
}

// Rules

export interface RulePage {
  id: RuleId;
  family: RuleFamily;
  defaultSeverity: Severity | "off";
  summary: string;
  /** Paragraphs. */
  why: Prose[];
  instead: Prose[];
  examples: { title: Prose; wrong: string; right: string }[];
  /** Which debug mode or sanitizer traps it. */
  trap: Prose;
}

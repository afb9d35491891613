import type { LoopStory } from "../../../server/src/explain/story";

export type ToWebview =
  | { kind: "story"; story: LoopStory; fileName: string }
  /** The document has changed since the story was told. */
  | { kind: "stale" }
  /** The fix was applied, and left no loop to explain. */
  | { kind: "replaced" };

export type FromWebview =
  | { kind: "ready" }
  | { kind: "reveal"; line: number }
  | { kind: "openRule"; rule: string }
  | { kind: "apply" }
  | { kind: "refresh" };

/**
 * `findings` are always those of `analysis.findings` that config and suppression comments left.
 *
 * hoverAt(analysis, findings, offset, options: FixOptions): Hover | undefined
 * inlayHints(analysis, range: Span): InlayHint[]
 * explainLoop(analysis, findings, offset, options: ExplainOptions): LoopStory | undefined
 *   The innermost loop around the offset; else one that starts on the offset's line. Nothing if there is none.
 * rulePage(id: RuleId): RulePage
 * rulePageMarkdown(page: RulePage): string
 * sketchOf(frame: Frame): string[], the frame drawn as lines of text for a terminal.
 */
export { hoverAt } from "./hover";
export { inlayHints } from "./inlayHints";
export { explainLoop } from "./loopStory";
export type { ExplainOptions } from "./options";
export { sketchOf } from "./picture/sketch";
export { markdownCode, markdownOf, plainText } from "./prose";
export { rulePage, rulePageMarkdown } from "./rulePage";

/** Where these take `findings`, they mean those of `analysis.findings` that config and suppression comments left. */
export { hoverAt } from "./hovers/hover";
export { inlayHints } from "./hovers/inlayHints";
export { explainLoop } from "./loop/loopStory";
export type { ExplainOptions } from "./options";
export { sketchOf } from "./picture/sketch";
export { markdownCode, markdownOf, plainText } from "./text/prose";
export { rulePage, rulePageMarkdown } from "./rulePage";

import { factsOf } from "../../server/src/flow/analyseFunction";
import { RULES } from "../../server/src/rules";
import { stakeIn } from "../../server/src/screening/screen";
import { canMatter } from "../../server/src/screening/text";
import type { FunctionDefinition } from "../../server/src/semantics/model";

export const isPassedOver = (definition: FunctionDefinition) => !canMatter(definition) || !stakeIn(definition.bind());

/** What the rules say of a function, whatever the screening makes of it. */
export function unscreenedFindings(definition: FunctionDefinition) {
  const facts = factsOf(definition.bind());
  const { file } = definition;
  return RULES.flatMap(({ id, check }) =>
    (check?.(facts) ?? []).map(({ node }) => `${file.path}:${file.positionAt(node.start).line} ${id}`),
  );
}

import { RULES } from "../../server/src/rules/index";

export const EXAMPLES = RULES.flatMap(({ id, page }) => page.examples.map((example) => ({ rule: id, ...example })));

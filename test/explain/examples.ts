import { PAGES } from "../../server/src/rules/pages";

export const EXAMPLES = Object.entries(PAGES).flatMap(([rule, { examples }]) =>
  examples.map((example) => ({ rule, ...example })),
);

import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Each folder of server/src imports only from those before it. */
const LAYERS = [
  "syntax",
  "library", "index", "semantics",
  "ir",
  "effects",
  "flow",
  "rules",
  "analysis",
  "fixes",
  "explain",
  "workspace",
];
const FRONT_ENDS = ["lsp", "cli"];

/** Recursive descent and the interpreter recurse by nature. A cycle that leaves one is reported in the file outside. */
const MAY_HAVE_CYCLES = ["server/src/syntax/parse/*.ts", "server/src/flow/interpreter/*.ts"];

const TREE_SITTER = { regex: "tree-sitter", message: "Only the syntax layer imports tree-sitter." };
const PROTOCOL = { regex: "^vscode(-languageserver|-jsonrpc|$)", message: "Only lsp knows the protocol." };
const INPUT_OUTPUT = {
  regex: "^(node:)?(fs|child_process|net|https?|worker_threads)(/|$)",
  message: "The analysis does no I/O: the workspace gives it text.",
};

function importsOf(folder) {
  const rank = FRONT_ENDS.includes(folder) ? LAYERS.length : LAYERS.indexOf(folder);
  const below = [...LAYERS.slice(rank + 1), ...FRONT_ENDS.filter((other) => other !== folder)];
  const patterns = [
    {
      regex: `^(\\.\\./)+(${below.join("|")})(/|$)`,
      message: `The layers go ${LAYERS.join(", ")}, then lsp and cli; each imports only from those before it.`,
    },
  ];
  if (folder !== "syntax") patterns.push(TREE_SITTER);
  if (folder !== "lsp") patterns.push(PROTOCOL);
  if (rank < LAYERS.indexOf("workspace")) patterns.push(INPUT_OUTPUT);
  return { files: [`server/src/${folder}/**/*.ts`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

// No rule here needs type information, which keeps a run to seconds; `npm run typecheck` covers the types.
export default defineConfig(
  globalIgnores(["dist/", ".vscode-test/"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_", ignoreRestSiblings: true }],
    },
  },
  {
    files: ["client/src/**/*.ts", "server/src/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "no-console": "error",
    },
  },
  {
    files: ["client/src/**/*.ts", "server/src/**/*.ts"],
    ignores: MAY_HAVE_CYCLES,
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: { "import-x/no-cycle": ["error", { ignoreExternal: true }] },
  },
  { files: ["**/*.cjs"], rules: { "@typescript-eslint/no-require-imports": "off" } },
  { files: ["client/src/**/*.ts"], rules: { "no-restricted-imports": ["error", { patterns: [TREE_SITTER] }] } },
  [...LAYERS, ...FRONT_ENDS].map(importsOf),
);

// The yardstick: reads and parses each file named on standard input, and does nothing with the tree.
const { readFileSync } = require("node:fs");
const { Language, Parser } = require("web-tree-sitter");

async function main() {
  await Parser.init();
  const parser = new Parser().setLanguage(await Language.load(require.resolve("tree-sitter-cpp/tree-sitter-cpp.wasm")));
  for (const file of JSON.parse(readFileSync(0, "utf8"))) parser.parse(readFileSync(file, "utf8")).delete();
}

main();

/** The entry of dist/server.js: a bundle of its own, so that `check` never loads the protocol. */
import { startServer } from "./lsp/server";
import { loadBundledParser } from "./workspace/bundledParser";

export function serve(): void {
  startServer(() => loadBundledParser(__dirname));
}

// The VS Code extension runs this bundle by itself.
if (require.main === module) serve();

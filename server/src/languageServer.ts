/** The entry of dist/server.js: a bundle of its own, so that `check` never loads the protocol. */
import { FOR_SERVER, tuneForChecking } from "./cli/tuning";
import { startServer } from "./lsp/server";
import { loadBundledParser } from "./workspace/bundledParser";

export function serve(): void {
  startServer(async () => {
    // Optimising the grammar would cost the server about 20 MB, and gain it no time.
    await tuneForChecking(FOR_SERVER);
    return loadBundledParser(__dirname);
  });
}

// The VS Code extension runs this bundle by itself.
if (require.main === module) serve();

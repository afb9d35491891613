/** The entry of dist/server.js, which the VS Code extension runs. */
import { startServer } from "./lsp/server";
import { loadBundledParser } from "./workspace/bundledParser";
import { openDefaultCache } from "./workspace/cache/defaultCache";

startServer(loadBundledParser, openDefaultCache());

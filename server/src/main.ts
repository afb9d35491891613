#!/usr/bin/env node
/** The `iterlint` command. */
import { loadBundle } from "./cli/bundle";

export const bundle = loadBundle();

// The build imports this file, to run a check and save the bytecode.
if (require.main === module) void bundle.cli.main(process.argv.slice(2), bundle.buildId);

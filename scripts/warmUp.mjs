// Run by the build: checks the examples, and writes the bytecode that this took to file descriptor 3.
import { createWriteStream } from "node:fs";
import { createRequire } from "node:module";

const { bundle } = createRequire(import.meta.url)("../dist/iterlint.js");

await bundle.cli.main(["check", "--no-cache", "--fail-on", "never", "examples"], bundle.buildId);
createWriteStream("", { fd: 3 }).end(bundle.bytecode());

// Run by the build: checks an example, and writes the bytecode that this took to file descriptor 3.
import { createWriteStream } from "node:fs";
import { createRequire } from "node:module";
import v8 from "node:v8";

// V8 takes bytecode only under the flags that it was saved with, and a run loads it before it changes any.
v8.setFlagsFromString = () => {};

const { bundle } = createRequire(import.meta.url)("../dist/iterlint.js");

await bundle.cli.main(["check", "--no-cache", "--fail-on", "never", "examples/scheduler.cpp"], bundle.buildId);
createWriteStream("", { fd: 3 }).end(bundle.bytecode());

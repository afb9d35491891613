/** V8 is set up for programs that run for hours. A check is over before most of what it optimises has paid for that. */
const FLAGS = [
  // Optimising the grammar takes longer than all of a small check, and Node does not exit until it is done.
  "--no-wasm-tier-up",
  "--no-wasm-dynamic-tiering",
  // With the usual 920, a third of a project's CPU time goes to the optimiser itself.
  "--max-inlined-bytecode-size-cumulative=200",
  // The heap otherwise grows to four times what is in use, and more than doubles the peak.
  "--heap-growing-percent=200",
  // Waits four times as long before it optimises a function. V8 complains of a flag that it does not have.
  ...(process.versions.node.startsWith("20.") ? ["--interrupt-budget=250000"] : []),
];

/** An editor's server stays, beside much else. It collects garbage sooner, for a little time and a fifth less memory. */
export const FOR_SERVER = ["--semi-space-growth-factor=1", "--heap-growing-percent=20"];

/** Call it as late as it can be, just before the parser loads: V8 takes no cached bytecode once a flag has changed. */
export async function tuneForChecking(more: readonly string[] = []): Promise<void> {
  (await import("node:v8")).setFlagsFromString([...FLAGS, ...more].join(" "));
}

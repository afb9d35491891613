/**
 * Keeps V8 from optimising the grammar's WASM. That makes parsing a quarter faster, but Node does not exit until it is
 * done, which takes longer than all of a small check. Call it before the parser is loaded.
 */
export async function expectShortRun(): Promise<void> {
  const { setFlagsFromString } = await import("node:v8");
  setFlagsFromString("--no-wasm-tier-up --no-wasm-dynamic-tiering");
}

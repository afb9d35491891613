import type { Settings } from "./settings";

/** Checks settings that come from no file. Throws an `InputError` that starts with `source` and names the fault. */
export async function validateSettings(value: unknown, source: string): Promise<Settings> {
  // The schema library is slow to load, so a run with no settings never does.
  const { checkSettings } = await import("./configParser");
  return checkSettings(value, source);
}

import { fileURLToPath } from "node:url";
import type { FileSystem } from "./fileSystem";

/** The one way to the text of a C++ file that is not open. */
export interface Loader {
  /** Rejects if the file cannot be read, and with a `TooLargeError` if it has more than `maxBytes`. */
  load(uri: string, maxBytes: number): Promise<Uint8Array>;
}

export function diskLoader(fileSystem: FileSystem): Loader {
  return { load: async (uri, maxBytes) => fileSystem.read(fileURLToPath(uri), maxBytes) };
}

import type * as Crypto from "node:crypto";
import { createRequire } from "node:module";

let crypto: typeof Crypto | undefined;

/** 32 hexadecimal digits. */
export function digestOf(text: string): string {
  // Loaded late, as it takes a twentieth of a small check, which may need no digest.
  crypto ??= createRequire(process.execPath)("node:crypto") as typeof Crypto;
  return crypto.createHash("sha256").update(text).digest("hex").slice(0, 32);
}

import type { Standard } from "../../fixes/fix";

/** With the names of drafts. A standard newer than any that a fix uses counts as the newest. */
const STANDARD_OF_VERSION = new Map<string, Standard>([
  ["98", 98],
  ["03", 98],
  ["0x", 11],
  ["11", 11],
  ["1y", 14],
  ["14", 14],
  ["1z", 17],
  ["17", 17],
  ["2a", 20],
  ["20", 20],
  ["2b", 23],
  ["23", 23],
  ["2c", 23],
  ["26", 23],
  ["23preview", 23],
  ["latest", 23],
]);

/** From a compiler's spelling: `c++17`, `gnu++2a`. */
export function standardOf(name: string | undefined): Standard | undefined {
  return STANDARD_OF_VERSION.get(name?.split("++")[1] ?? "");
}

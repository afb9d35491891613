/** `utf-8` here is UTF-8 with stray bytes. */
export type LegacyEncoding = "utf-8" | "shift_jis" | "gbk" | "windows-1252";

export interface Decoded {
  /** Without the byte order mark. */
  text: string;
  encoding: "utf-8" | "utf-16le" | "utf-16be" | LegacyEncoding;
  /** Gives the original bytes for `text`. Throws if the encoding lacks a character of the new text. */
  encode(text: string): Uint8Array;
}

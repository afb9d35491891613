/**
 * Files that are not valid UTF-8. General detectors need running prose, and source holds a few words among much ASCII.
 * Here bytes are handled as a Latin-1 string, one character for each.
 */
import type { Decoded, LegacyEncoding } from "./decoded";

interface Scheme {
  encoding: LegacyEncoding;
  /** Matches each character that is not ASCII, and each stray byte. */
  character: RegExp;
}

/** `common` matches the characters that everyday text is written in. */
const MULTIBYTE: readonly (Scheme & { common: RegExp })[] = [
  {
    encoding: "utf-8",
    character: /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g,
    common: /^../s,
  },
  {
    encoding: "shift_jis",
    character: /[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]|[\x80-\xff]/g,
    common: /^[\x81-\x98]./s,
  },
  {
    encoding: "gbk",
    character: /[\x81-\xfe][\x30-\x39][\x81-\xfe][\x30-\x39]|[\x81-\xfe][\x40-\x7e\x80-\xfe]|[\x80-\xff]/g,
    common: /^[\xa1-\xd7][\xa1-\xfe]$/,
  },
];
const WESTERN: Scheme = { encoding: "windows-1252", character: /[\x80-\xff]/g };

/** The characters of bytes 0x80 to 0x9f. Some releases of Node 20 decode this encoding as Latin-1. */
const WESTERN_EXTRAS = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const SAMPLE_CHARACTERS = 2000;
const FIRST_STAND_IN = 0xe000;
const LAST_STAND_IN = 0xf8ff;
const FIRST_WIDE_STAND_IN = 0xf0000;

export function decodeLegacy(bytes: Buffer): Decoded {
  const raw = bytes.toString("latin1");
  const { encoding, character } = likeliestScheme(raw);
  const decodeOne = decoderOf(encoding);
  const characters = new Map<string, string>();
  const sequences = new Map<string, string>();
  let standIn = FIRST_STAND_IN;

  // A sequence that is invalid, or a second spelling of a character, gets a private-use character of its own.
  const text = raw.replace(character, (sequence) => {
    const known = characters.get(sequence);
    if (known !== undefined) return known;
    let decoded = decodeOne(sequence);
    while (!/^[^\0-\x7f\ufffd]$/u.test(decoded) || sequences.has(decoded)) {
      decoded = String.fromCodePoint(standIn);
      standIn = standIn === LAST_STAND_IN ? FIRST_WIDE_STAND_IN : standIn + 1;
    }
    characters.set(sequence, decoded);
    sequences.set(decoded, sequence);
    return decoded;
  });

  const encodeOne = (written: string): string => {
    const sequence = sequences.get(written) ?? (encoding === "utf-8" && Buffer.from(written).toString("latin1"));
    if (!sequence) throw new Error(`the fix needs "${written}", which cannot be written in ${encoding}`);
    return sequence;
  };
  return { text, encoding, encode: (edited) => Buffer.from(edited.replace(/[^\0-\x7f]/gu, encodeOne), "latin1") };
}

function decoderOf(encoding: LegacyEncoding): (sequence: string) => string {
  if (encoding === "windows-1252") return (byte) => WESTERN_EXTRAS[byte.charCodeAt(0) - 0x80] ?? byte;
  try {
    const decoder = new TextDecoder(encoding === "gbk" ? "gb18030" : encoding, { ignoreBOM: true });
    return (sequence) => decoder.decode(Buffer.from(sequence, "latin1"));
  } catch {
    // Without ICU's tables every character gets a stand-in, and positions still hold.
    return () => "";
  }
}

function likeliestScheme(raw: string): Scheme {
  let best = { scheme: WESTERN, score: 0.5 };
  for (const scheme of MULTIBYTE) {
    const score = plausibility(raw, scheme);
    if (score > best.score || (score === best.score && scheme.encoding === "utf-8")) best = { scheme, score };
  }
  return best.scheme;
}

/** The share of the characters that read as everyday text. */
function plausibility(raw: string, { encoding, character, common }: (typeof MULTIBYTE)[number]): number {
  let total = 0;
  let plausible = 0;
  for (const { 0: sequence, index } of raw.matchAll(character)) {
    const before = raw.charAt(index - 1);
    const after = raw.charAt(index + sequence.length);
    // An accent or a curly quote with the letter after it can pass for one character, but stands alone in its word.
    const inLatinWord = /[a-z]/i.test(before + after) && !/[\x80-\xff]/.test(raw.charAt(index - 2) + before + after);
    if (common.test(sequence) && (encoding === "utf-8" || !inLatinWord)) plausible++;
    if (++total === SAMPLE_CHARACTERS) break;
  }
  return plausible / total;
}

/** Bytes to text and back, such that whatever a fix leaves alone gets its own bytes again. */
import { isUtf8 } from "node:buffer";
import type { Decoded } from "./decoded";
import { decodeLegacy } from "./legacyEncoding";

/** How much of a file tells what kind it is. */
const SAMPLE_LENGTH = 8192;
/** Source has next to no control characters; a tenth of random bytes are such. */
const BINARY_SHARE = 0.02;
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\x00-\x08\x0e-\x19]/g;

export function decode(content: Uint8Array): Decoded {
  const bytes = Buffer.from(content.buffer, content.byteOffset, content.length);
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return afterMark(bytes, 2, (rest) => decodeUtf16(rest, "utf-16le"));
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return afterMark(bytes, 2, (rest) => decodeUtf16(rest, "utf-16be"));
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return afterMark(bytes, 3, decodeNarrow);
  const order = unmarkedUtf16(bytes.subarray(0, SAMPLE_LENGTH));
  return order ? decodeUtf16(bytes, order) : decodeNarrow(bytes);
}

export function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_LENGTH);
  return (sample.match(CONTROLS)?.length ?? 0) > Math.max(1, sample.length * BINARY_SHARE);
}

function afterMark(bytes: Buffer, length: number, decodeRest: (rest: Buffer) => Decoded): Decoded {
  const rest = decodeRest(bytes.subarray(length));
  return { ...rest, encode: (text) => Buffer.concat([bytes.subarray(0, length), rest.encode(text)]) };
}

function decodeNarrow(bytes: Buffer): Decoded {
  if (!isUtf8(bytes)) return decodeLegacy(bytes);
  return { text: bytes.toString("utf8"), encoding: "utf-8", encode: (text) => Buffer.from(text, "utf8") };
}

function decodeUtf16(bytes: Buffer, encoding: "utf-16le" | "utf-16be"): Decoded {
  const inOrder = (units: Buffer): Buffer => (encoding === "utf-16le" ? units : Buffer.from(units).swap16());
  const even = bytes.length - (bytes.length % 2);
  return {
    text: inOrder(bytes.subarray(0, even)).toString("utf16le"),
    encoding,
    encode: (text) => Buffer.concat([inOrder(Buffer.from(text, "utf16le")), bytes.subarray(even)]),
  };
}

/** Code is mostly ASCII, whose every other byte is zero in UTF-16. */
function unmarkedUtf16(sample: Buffer): "utf-16le" | "utf-16be" | undefined {
  if (!sample.includes(0)) return undefined;
  let little = 0;
  let big = 0;
  for (let index = 0; index + 1 < sample.length; index += 2) {
    if (sample[index] !== 0 && sample[index + 1] === 0) little++;
    if (sample[index] === 0 && sample[index + 1] !== 0) big++;
  }
  const half = sample.length / 4;
  return little > half ? "utf-16le" : big > half ? "utf-16be" : undefined;
}

import { isWordCharacter } from "../../syntax/scan/characters";

/**
 * Which identifiers a text may declare, as a Bloom filter. It costs a small fraction of a parse, and lets a lookup pass
 * over the headers that never mention the name. A false match, as for a word in a comment, only costs a parse: the
 * file's index gives the answer, and no budget counts the files that are asked.
 */
export class WordFilter {
  private readonly bits: Int32Array;
  private readonly mask: number;

  constructor(text: string) {
    const size = 2 ** Math.ceil(Math.log2(Math.max(text.length / 2, 512)));
    this.bits = new Int32Array(size / 32);
    this.mask = size - 1;
    let hash = 0;
    let inWord = false;
    for (let offset = 0; offset <= text.length; offset++) {
      const code = offset < text.length ? text.charCodeAt(offset) : 0;
      if (isWordCharacter(code)) {
        hash = mix(hash, code);
        inWord = true;
      } else if (inWord) {
        this.set(hash);
        this.set(secondHash(hash));
        hash = 0;
        inWord = false;
      }
    }
  }

  /** Never false for a word of the text. */
  mayHold(name: string): boolean {
    const hash = wordHash(name);
    return this.isSet(hash) && this.isSet(secondHash(hash));
  }

  private set(hash: number): void {
    const index = (hash & this.mask) >>> 5;
    this.bits[index] = (this.bits[index] ?? 0) | (1 << hash);
  }

  private isSet(hash: number): boolean {
    return ((this.bits[(hash & this.mask) >>> 5] ?? 0) & (1 << hash)) !== 0;
  }
}

/** Hashes the first word of a name: `operator` for `operator[]`. */
function wordHash(name: string): number {
  let hash = 0;
  for (let offset = name.startsWith("~") ? 1 : 0; offset < name.length; offset++) {
    const code = name.charCodeAt(offset);
    if (!isWordCharacter(code)) break;
    hash = mix(hash, code);
  }
  return hash;
}

function mix(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

function secondHash(hash: number): number {
  return Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) >>> 7;
}

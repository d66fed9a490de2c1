/** Keys as the tree computes with them: big-endian words, from the byte that holds the tree's offset. */

/** The longest key of any tree, in bytes: what a sockaddr's length byte can say. */
const MAX_KEY_LENGTH = 255;

/** Which part of a key takes part in a match. */
export interface KeyLayout {
  /** The first bit that counts, from the key's first byte. */
  readonly offset: number;
  /** Longer keys and masks are refused. In bytes, at most 255. */
  readonly maxKeyLength: number;
  /** Bytes from here on (a port, say) are ignored. Defaults to `maxKeyLength`. */
  readonly significantLength?: number;
  /** The byte that says how many bytes follow the offset. Without it, a key ends where its array ends. */
  readonly lengthByte?: number;
}

/** A checked `KeyLayout`. Inside the engine, bits count from `firstBit`. */
export class Layout {
  readonly offset: number;
  readonly maxKeyLength: number;
  readonly significantLength: number;
  readonly lengthByte: number | undefined;
  readonly firstByte: number;
  readonly firstBit: number;
  /** Clears the bits of the first word that lie before the offset. */
  readonly firstWordMask: number;
  /** Enough words for the longest key, and one of zeros that tells any key from the all-ones end marker. */
  readonly wordCount: number;

  constructor({ offset, maxKeyLength, significantLength = maxKeyLength, lengthByte }: KeyLayout) {
    checkRange("maxKeyLength", maxKeyLength, 1, MAX_KEY_LENGTH);
    checkRange("significantLength", significantLength, 1, maxKeyLength);
    checkRange("offset", offset, 0, significantLength * 8 - 1);
    if (lengthByte !== undefined) checkRange("lengthByte", lengthByte, 0, (offset >> 3) - 1);
    this.offset = offset;
    this.maxKeyLength = maxKeyLength;
    this.significantLength = significantLength;
    this.lengthByte = lengthByte;
    this.firstByte = offset >> 3;
    this.firstBit = offset & ~7;
    this.firstWordMask = (-1 >>> (offset & 7)) | 0;
    this.wordCount = ((significantLength - this.firstByte + 3) >> 2) + 1;
  }

  /** Where the part of a mask that counts ends. */
  maskEnd(bytes: Uint8Array): number {
    if (!(bytes instanceof Uint8Array)) throw new TypeError("Keys and masks are Uint8Arrays.");
    if (bytes.length > this.maxKeyLength) {
      throw new RangeError(
        `A key of ${bytes.length} bytes is longer than this tree's limit of ${this.maxKeyLength}.`,
      );
    }
    return Math.min(bytes.length, this.significantLength);
  }

  /** Where the part of a key that counts ends. */
  keyEnd(bytes: Uint8Array): number {
    const end = this.maskEnd(bytes);
    if (end < this.firstByte) {
      throw new RangeError(`A key of ${end} bytes ends before this tree's offset, bit ${this.offset}.`);
    }
    if (this.lengthByte === undefined) return end;
    const statedEnd = this.firstByte + bytes[this.lengthByte];
    if (statedEnd > end) {
      throw new RangeError(`The key's length byte says that it ends at byte ${statedEnd}, past ${end}.`);
    }
    return statedEnd;
  }

  /** The first `length` bytes of the key whose words are given, with zeros before the offset. */
  toBytes(wordAt: (index: number) => number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    for (let at = 0; this.firstByte + at < length; at++) {
      bytes[this.firstByte + at] = wordAt(at >> 2) >>> (24 - 8 * (at & 3));
    }
    return bytes;
  }
}

export function checkRange(name: string, value: number, least: number, most: number): void {
  if (!Number.isInteger(value) || value < least || value > most) {
    throw new RangeError(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
  }
}

/** A reusable key, padded with zeros. */
export class Key {
  readonly words: number[] = [];
  /** The words from here on are zero, so loops stop here: an IPv4 prefix costs one word, whatever the layout allows. */
  size = 0;
  /** Where the key ends, in bytes from the start of its array. */
  end = 0;
  readonly #layout: Layout;

  constructor(layout: Layout) {
    this.#layout = layout;
    while (this.words.length < layout.wordCount) this.words.push(0);
  }

  /** Becomes the first `end` bytes of a whole key, under the mask if there is one. */
  load(bytes: Uint8Array, end: number, mask?: readonly number[]): this {
    const { words } = this;
    let size = 0;
    for (let at = this.#layout.firstByte; at < end; at += 4, size++) {
      let word = bytes[at] << 24;
      if (at + 1 < end) word |= bytes[at + 1] << 16;
      if (at + 2 < end) word |= bytes[at + 2] << 8;
      if (at + 3 < end) word |= bytes[at + 3];
      words[size] = mask === undefined ? word : word & mask[size];
    }
    this.#endAt(size);
    words[0] &= this.#layout.firstWordMask;
    this.end = end;
    return this;
  }

  /** Becomes `key & mask`. */
  loadMasked(key: Key, mask: readonly number[]): this {
    for (let index = 0; index < key.size; index++) this.words[index] = key.words[index] & mask[index];
    this.#endAt(key.size);
    this.end = key.end;
    return this;
  }

  #endAt(size: number): void {
    for (let index = size; index < this.size; index++) this.words[index] = 0;
    this.size = size;
  }

  /** 0 or 1. */
  bit(position: number): number {
    return (this.words[position >> 5] >> ~position) & 1;
  }
}

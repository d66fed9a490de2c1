/** XXH32 with seed 0. It reads four words at a time, several times as fast as a CRC can in JavaScript. */

const PRIME1 = 0x9e3779b1 | 0;
const PRIME2 = 0x85ebca77 | 0;
const PRIME3 = 0xc2b2ae3d | 0;

function rotate(word: number, by: number): number {
  return (word << by) | (word >>> (32 - by));
}

function round(lane: number, word: number): number {
  return Math.imul(rotate((lane + Math.imul(word, PRIME2)) | 0, 13), PRIME1);
}

/** Short calls, so that the loop is optimised within the first megabyte. */
const WORDS_A_CALL = 4096;

function absorb(lanes: Int32Array, words: Int32Array, start: number, end: number): void {
  let a = lanes[0];
  let b = lanes[1];
  let c = lanes[2];
  let d = lanes[3];
  for (let at = start; at < end; at += 4) {
    a = round(a, words[at]);
    b = round(b, words[at + 1]);
    c = round(c, words[at + 2]);
    d = round(d, words[at + 3]);
  }
  lanes[0] = a;
  lanes[1] = b;
  lanes[2] = c;
  lanes[3] = d;
}

/** Takes a positive multiple of 16 bytes. */
export function xxh32(words: Int32Array): number {
  const lanes = Int32Array.of(PRIME1 + PRIME2, PRIME2, 0, -PRIME1);
  for (let at = 0; at < words.length; at += WORDS_A_CALL)
    absorb(lanes, words, at, Math.min(words.length, at + WORDS_A_CALL));
  let hash =
    rotate(lanes[0], 1) +
    rotate(lanes[1], 7) +
    rotate(lanes[2], 12) +
    rotate(lanes[3], 18) +
    words.byteLength;
  hash = Math.imul(hash ^ (hash >>> 15), PRIME2);
  hash = Math.imul(hash ^ (hash >>> 13), PRIME3);
  return (hash ^ (hash >>> 16)) >>> 0;
}

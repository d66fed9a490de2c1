/** Blocks of words in one growing array, with a free list for each size. */

const EMPTY: Int32Array = /* @__PURE__ */ new Int32Array(0);

export class Pool {
  /** Both views are replaced when the pool grows. */
  words: Int32Array;
  bytes: Uint8Array;
  /** Words handed out, freed ones included. Position 0 is never used. */
  used = 1;
  freed = 0;
  #firstFree: Map<number, number> | undefined;

  constructor(words: Int32Array = EMPTY) {
    this.words = words;
    this.bytes = new Uint8Array(words.buffer, words.byteOffset, words.byteLength);
  }

  allocate(size: number): number {
    const reused = this.#firstFree?.get(size) ?? 0;
    if (reused !== 0) {
      this.#firstFree?.set(size, this.words[reused]);
      this.freed -= size;
      return reused;
    }
    const position = this.used;
    if (position + size > this.words.length) this.#grow(position + size);
    this.used += size;
    return position;
  }

  free(position: number, size: number): void {
    this.#firstFree ??= new Map();
    this.words[position] = this.#firstFree.get(size) ?? 0;
    this.#firstFree.set(size, position);
    this.freed += size;
  }

  #grow(needed: number): void {
    const words = new Int32Array(needed + (needed >> 2) + 16);
    words.set(this.words);
    this.words = words;
    this.bytes = new Uint8Array(words.buffer);
  }
}

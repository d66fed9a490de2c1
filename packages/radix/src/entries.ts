/** Entries: a key, a mask, and the next entry with the same key. Keys take only as many words as the longest needs. */
import type { Key, Layout } from "./key.js";
import type { EntryId } from "./nodes.js";
import { NONE, Records } from "./records.js";

export const ZEROS_MARKER: EntryId = 0;
export const ONES_MARKER: EntryId = 1;
/** What `firstDifference` gives for equal keys: later than any bit. */
export const NO_DIFFERENCE = 0x3fffffff;

export const NEXT = 0;
export const KIND = 1;
export const KEY = 2;

// The KIND word holds a mask's slot, or one of these. A host's is HOST minus the length of its key.
const FREE = -1;
const MARKER = -2;
const HOST = -3;

export function isMarker(entry: EntryId): boolean {
  return entry === ZEROS_MARKER || entry === ONES_MARKER;
}

/** The words of a key beyond those that are stored. */
function padding(entry: EntryId): number {
  return entry === ONES_MARKER ? -1 : 0;
}

export class Entries extends Records {
  constructor(layout: Layout) {
    super(KEY + 1);
    for (const firstWord of [0, layout.firstWordMask]) {
      const marker = this.allocate();
      this.#set(marker, NEXT, NONE);
      this.#set(marker, KIND, MARKER);
      this.#set(marker, KEY, firstWord);
    }
  }

  /** Without the end markers. */
  get size(): number {
    return this.count - 2;
  }

  /** A host when `maskSlot` is NONE. */
  create(key: Key, maskSlot: number): EntryId {
    if (KEY + key.size > this.width) this.#widenFor(key);
    const entry = this.allocate();
    const { words, width } = this;
    const at = entry * width;
    words[at + NEXT] = NONE;
    words[at + KIND] = maskSlot === NONE ? HOST - key.end : maskSlot;
    for (let field = KEY; field < width; field++) words[at + field] = key.words[field - KEY];
    return entry;
  }

  free(entry: EntryId): void {
    this.#set(entry, KIND, FREE);
    this.release(entry);
  }

  has(entry: EntryId): boolean {
    const allocated = Number.isInteger(entry) && entry > ONES_MARKER && entry < this.limit;
    return allocated && this.#get(entry, KIND) !== FREE;
  }

  next(entry: EntryId): EntryId {
    return this.#get(entry, NEXT);
  }

  setNext(entry: EntryId, next: EntryId): void {
    this.#set(entry, NEXT, next);
  }

  /** NONE for a host or an end marker. */
  maskSlot(entry: EntryId): number {
    return Math.max(NONE, this.#get(entry, KIND));
  }

  /** Where a host's key ends; negative for any other entry. */
  hostEnd(entry: EntryId): number {
    return HOST - this.#get(entry, KIND);
  }

  keyWord(entry: EntryId, index: number): number {
    if (KEY + index < this.width) return this.#get(entry, KEY + index);
    return padding(entry);
  }

  readKey(entry: EntryId, into: Key): Key {
    for (let index = 0; index < into.words.length; index++) into.words[index] = this.keyWord(entry, index);
    into.size = into.words.length;
    return into;
  }

  /** The first bit in which the entry's key and `key` differ. */
  firstDifference(entry: EntryId, key: Key): number {
    const { words, width } = this;
    const size = entry === ONES_MARKER ? key.words.length : Math.max(key.size, width - KEY);
    for (let index = 0; index < size; index++) {
      const own = KEY + index < width ? words[entry * width + KEY + index] : padding(entry);
      const difference = own ^ key.words[index];
      if (difference !== 0) return (index << 5) | Math.clz32(difference);
    }
    return NO_DIFFERENCE;
  }

  #widenFor(key: Key): void {
    let { size } = key;
    while (size > 0 && key.words[size - 1] === 0) size--;
    this.widenTo(size);
  }

  /** Makes every entry hold a key of `size` words. */
  widenTo(size: number): void {
    const oldWidth = this.width;
    if (KEY + size <= oldWidth) return;
    this.widen(KEY + size);
    for (let field = oldWidth; field < this.width; field++) this.#set(ONES_MARKER, field, -1);
  }

  #get(entry: EntryId, field: number): number {
    return this.words[entry * this.width + field];
  }

  #set(entry: EntryId, field: number, value: number): void {
    this.words[entry * this.width + field] = value;
  }
}

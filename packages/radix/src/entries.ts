/** Entries: a key, a mask, and the next entry with the same key. Keys take only as many words as the longest needs. */
import type { Key, Layout } from "./key.js";
import type { EntryId } from "./nodes.js";
import { NONE, Records } from "./records.js";

export const ZEROS_MARKER: EntryId = 0;
export const ONES_MARKER: EntryId = 1;
/** What `firstDifference` gives for equal keys: later than any bit. */
export const NO_DIFFERENCE = 0x3fffffff;

const NEXT = 0;
const KIND = 1;
const KEY = 2;

// The KIND word holds a mask's slot, or one of these. A host's is HOST minus the length of its key.
const FREE = -1;
const MARKER = -2;
const HOST = -3;

export function isMarker(entry: EntryId): boolean {
  return entry === ZEROS_MARKER || entry === ONES_MARKER;
}

export class Entries {
  readonly #records: Records = new Records(KEY + 1);

  constructor(layout: Layout) {
    for (const firstWord of [0, layout.firstWordMask]) {
      const marker = this.#records.allocate();
      this.#set(marker, NEXT, NONE);
      this.#set(marker, KIND, MARKER);
      this.#set(marker, KEY, firstWord);
    }
  }

  /** Without the end markers. */
  get count(): number {
    return this.#records.count - 2;
  }

  /** A host when `maskSlot` is NONE. */
  create(key: Key, maskSlot: number): EntryId {
    this.#makeRoomFor(key);
    const entry = this.#records.allocate();
    this.#set(entry, NEXT, NONE);
    this.#set(entry, KIND, maskSlot === NONE ? HOST - key.end : maskSlot);
    for (let field = KEY; field < this.#records.width; field++)
      this.#set(entry, field, key.words[field - KEY]);
    return entry;
  }

  free(entry: EntryId): void {
    this.#set(entry, KIND, FREE);
    this.#records.free(entry);
  }

  has(entry: EntryId): boolean {
    const allocated = Number.isInteger(entry) && entry > ONES_MARKER && entry < this.#records.limit;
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
    if (KEY + index < this.#records.width) return this.#get(entry, KEY + index);
    return entry === ONES_MARKER ? -1 : 0;
  }

  readKey(entry: EntryId, into: Key): Key {
    for (let index = 0; index < into.words.length; index++) into.words[index] = this.keyWord(entry, index);
    return into;
  }

  /** The first bit in which the entry's key and `key` differ. */
  firstDifference(entry: EntryId, key: Key): number {
    for (let index = 0; index < key.words.length; index++) {
      const difference = this.keyWord(entry, index) ^ key.words[index];
      if (difference !== 0) return index * 32 + Math.clz32(difference);
    }
    return NO_DIFFERENCE;
  }

  #makeRoomFor(key: Key): void {
    const oldWidth = this.#records.width;
    let width = KEY + key.words.length;
    while (width > oldWidth && key.words[width - 1 - KEY] === 0) width--;
    if (width === oldWidth) return;
    this.#records.widen(width);
    for (let field = oldWidth; field < width; field++) this.#set(ONES_MARKER, field, -1);
  }

  #get(entry: EntryId, field: number): number {
    return this.#records.words[entry * this.#records.width + field];
  }

  #set(entry: EntryId, field: number, value: number): void {
    this.#records.words[entry * this.#records.width + field] = value;
  }
}

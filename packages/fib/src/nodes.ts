/** Making and changing single nodes. A change may move a node, so each returns the slot that now stands for it. */
import type { Pool } from "./pool.js";
import {
  CELL_COUNT,
  CELLS,
  cellOf,
  countBits,
  INHERITED,
  INSIDE,
  isNarrow,
  isNode,
  MAP,
  NARROW_SIZE,
  nodeAt,
  positionOf,
  RANGE,
  RANKS,
  type Slot,
  wideCell,
} from "./slot.js";

/** Room for this many cells: 8, 16, 24, 32, 40 and so on, in steps of at most a quarter. */
function capacityFor(count: number): number {
  const step = Math.max(8, 1 << (29 - Math.clz32(count + 7)));
  return (count + step - 1) & -step;
}

export function slotAt(pool: Pool, node: Slot, byte: number): Slot {
  return pool.words[cellOf(pool.words, node, byte)];
}

/** The answer for an address that ends at this slot. */
export function answerAt(pool: Pool, slot: Slot): Slot {
  return isNode(slot) ? pool.words[positionOf(slot) + INHERITED] : slot;
}

function firstCell(node: Slot): number {
  return positionOf(node) + (isNarrow(node) ? INSIDE : CELLS);
}

function cellCount(pool: Pool, node: Slot): number {
  return isNarrow(node) ? 1 : pool.words[positionOf(node) + CELL_COUNT];
}

export function createNarrow(pool: Pool, inherited: Slot, first: number, last: number, inside: Slot): Slot {
  const at = pool.allocate(NARROW_SIZE);
  pool.words[at + INHERITED] = inherited;
  pool.words[at + RANGE] = first | (last << 8);
  pool.words[at + INSIDE] = inside;
  return nodeAt(at, true);
}

/** A node in its smallest form. From `start` to `end`, `runs` holds each run's first byte and its slot. */
export function createNode(pool: Pool, inherited: Slot, runs: Int32Array, start: number, end: number): Slot {
  const own = runs[start + 1] === inherited ? start + 2 : start;
  if (own === end) return inherited;
  if (own + 2 === end || (own + 4 === end && runs[own + 3] === inherited)) {
    return createNarrow(pool, inherited, runs[own], own + 2 === end ? 255 : runs[own + 2] - 1, runs[own + 1]);
  }
  const at = createWide(pool, inherited, (end - start) >> 1);
  const { words } = pool;
  for (let run = start, cell = at + CELLS; run < end; run += 2) {
    words[at + MAP + (runs[run] >> 5)] |= 1 << runs[run];
    words[cell++] = runs[run + 1];
  }
  for (let word = 1, rank = 0; word < 8; word++) {
    rank += countBits(words[at + MAP + word - 1]);
    words[at + RANKS + (word >> 2)] |= rank << (word * 8);
  }
  return nodeAt(at, false);
}

/** Returns the position of a node that has no runs yet. */
function createWide(pool: Pool, inherited: Slot, count: number): number {
  const at = pool.allocate(CELLS + capacityFor(count));
  const { words } = pool;
  words[at + INHERITED] = inherited;
  words[at + CELL_COUNT] = count;
  for (let word = RANKS; word < CELLS; word++) words[at + word] = 0;
  return at;
}

/** Returns the node in wide form, with runs that start at `first` and end at `last`, so that those bytes have cells of their own. */
export function isolate(pool: Pool, node: Slot, first: number, last: number): Slot {
  let at = isNarrow(node) ? widen(pool, positionOf(node)) : positionOf(node);
  at = startRun(pool, at, first);
  return nodeAt(last < 255 ? startRun(pool, at, last + 1) : at, false);
}

function widen(pool: Pool, narrow: number): number {
  const at = createWide(pool, pool.words[narrow + INHERITED], 1);
  const { words } = pool;
  const range = words[narrow + RANGE];
  words[at + CELLS] = words[at + INHERITED];
  flipRunStart(words, at, 0, 1);
  startRun(pool, at, range & 0xff);
  if (range >> 8 < 255) startRun(pool, at, (range >> 8) + 1);
  words[wideCell(words, at, range & 0xff)] = words[narrow + INSIDE];
  pool.free(narrow, NARROW_SIZE);
  return at;
}

/** Cuts the run that holds `byte` in two, unless it starts there. Returns the node's position. */
function startRun(pool: Pool, position: number, byte: number): number {
  if (pool.words[position + MAP + (byte >> 5)] & (1 << byte)) return position;
  const count = pool.words[position + CELL_COUNT];
  const at = resize(pool, position, count + 1);
  const { words } = pool;
  const cell = wideCell(words, at, byte);
  for (let later = at + CELLS + count; later > cell; later--) words[later] = words[later - 1];
  flipRunStart(words, at, byte, 1);
  return at;
}

/** Sets or clears a byte's bit in the map, and adds `change` to the ranks after it. */
function flipRunStart(words: Int32Array, at: number, byte: number, change: 1 | -1): void {
  const word = byte >> 5;
  words[at + MAP + word] ^= 1 << byte;
  // Four ranks at a time. None can overflow into its neighbour, since none exceeds 224.
  const after = Math.imul(change, 0x01010100 << ((word & 3) * 8));
  words[at + RANKS] += word < 4 ? after : 0;
  words[at + RANKS + 1] += word < 4 ? change * 0x01010101 : after;
}

/** Sets a wide node's cell count, and moves it if that calls for a block of another size. Returns its position. */
function resize(pool: Pool, position: number, count: number): number {
  const oldCount = pool.words[position + CELL_COUNT];
  pool.words[position + CELL_COUNT] = count;
  if (capacityFor(count) === capacityFor(oldCount)) return position;
  const at = pool.allocate(CELLS + capacityFor(count));
  pool.words.copyWithin(at, position, position + CELLS + Math.min(count, oldCount));
  pool.free(position, CELLS + capacityFor(oldCount));
  return at;
}

/** Replaces one answer by another in a node, and in the nodes below it that inherit that answer. */
export function replaceAnswer(pool: Pool, node: Slot, old: Slot, answer: Slot): void {
  const { words } = pool;
  if (answerAt(pool, node) === old) words[positionOf(node) + INHERITED] = answer;
  const end = firstCell(node) + cellCount(pool, node);
  for (let cell = firstCell(node); cell < end; cell++) {
    const slot = words[cell];
    if (slot === old) words[cell] = answer;
    else if (isNode(slot) && answerAt(pool, slot) === old) replaceAnswer(pool, slot, old, answer);
  }
}

/** Gives a node its smallest form: wide, narrow, or just its inherited answer. */
export function shrink(pool: Pool, node: Slot): Slot {
  const inherited = answerAt(pool, node);
  const at = positionOf(node);
  const { words } = pool;
  if (isNarrow(node)) {
    if (words[at + INSIDE] !== inherited) return node;
    pool.free(at, NARROW_SIZE);
    return inherited;
  }
  const count = mergeRuns(words, at);
  if (count > 3) return nodeAt(resize(pool, at, count), false);
  const runs: number[] = [];
  for (let byte = 0; runs.length < count * 2; byte++) {
    if (words[at + MAP + (byte >> 5)] & (1 << byte)) runs.push(byte, slotAt(pool, node, byte));
  }
  pool.free(at, CELLS + capacityFor(words[at + CELL_COUNT]));
  return createNode(pool, inherited, Int32Array.from(runs), 0, runs.length);
}

/** Joins neighbouring runs with equal slots, and returns how many are left. */
function mergeRuns(words: Int32Array, at: number): number {
  let kept = at + CELLS;
  let cell = at + CELLS;
  for (let word = 0; word < 8; word++) {
    for (let bits = words[at + MAP + word]; bits !== 0; bits &= bits - 1, cell++) {
      if (cell === at + CELLS || words[cell] !== words[kept - 1]) words[kept++] = words[cell];
      else flipRunStart(words, at, word * 32 + 31 - Math.clz32(bits & -bits), -1);
    }
  }
  return kept - at - CELLS;
}

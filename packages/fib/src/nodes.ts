/** Making and changing single nodes. A change may move a node, so each returns the slot that now stands for it. */
import { Pool } from "./pool.js";
import {
  CELL_COUNT,
  CELLS,
  cellOf,
  INHERITED,
  INSIDE,
  isNarrow,
  isNode,
  MAP,
  NARROW_SIZE,
  nodeAt,
  positionOf,
  RANGE,
  type Slot,
} from "./slot.js";

const MOST_CELLS = 256;

/** One node written out in full, between `expand` and `pack`. */
const expanded: Int32Array = /* @__PURE__ */ new Int32Array(256);

/** Room for this many cells: 8, 16, 24, 32, 48, 64, 96 and so on. */
function capacityFor(count: number): number {
  const step = Math.max(8, (1 << (31 - Math.clz32(count - 1 || 1))) >> 1);
  return (count + step - 1) & -step;
}

export function slotAt(pool: Pool, node: Slot, byte: number): Slot {
  return pool.words[cellOf(pool.words, pool.bytes, node, byte)];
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

function sizeOf(pool: Pool, node: Slot): number {
  return isNarrow(node) ? NARROW_SIZE : CELLS + capacityFor(cellCount(pool, node));
}

export function createNarrow(pool: Pool, inherited: Slot, first: number, last: number, inside: Slot): Slot {
  const at = pool.allocate(NARROW_SIZE);
  pool.words[at + INHERITED] = inherited;
  pool.words[at + RANGE] = first | (last << 8);
  pool.words[at + INSIDE] = inside;
  return nodeAt(at, true);
}

/** Makes every byte from `first` to `last` that leads to the answer `old` lead to `slot`. */
export function paint(pool: Pool, node: Slot, first: number, last: number, old: Slot, slot: Slot): Slot {
  if (isNarrow(node) || cellCount(pool, node) === MOST_CELLS) {
    expand(pool, node);
    for (let byte = first; byte <= last; byte++) if (expanded[byte] === old) expanded[byte] = slot;
    return pack(pool, node);
  }
  const count = cellCount(pool, node);
  const at = count < capacityFor(count) ? positionOf(node) : enlarge(pool, node);
  const { words, bytes } = pool;
  words[at + CELLS + count] = slot;
  words[at + CELL_COUNT] = count + 1;
  const map = (at + MAP) * 4;
  for (let byte = first; byte <= last; byte++) {
    if (words[at + CELLS + bytes[map + byte]] === old) bytes[map + byte] = count;
  }
  return nodeAt(at, false);
}

function enlarge(pool: Pool, node: Slot): number {
  const size = sizeOf(pool, node);
  const at = pool.allocate(CELLS + capacityFor(cellCount(pool, node) + 1));
  pool.words.copyWithin(at, positionOf(node), positionOf(node) + size);
  pool.free(positionOf(node), size);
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
  expand(pool, node);
  return pack(pool, node);
}

function expand({ words, bytes }: Pool, node: Slot): void {
  const at = positionOf(node);
  if (isNarrow(node)) {
    expanded.fill(words[at + INHERITED]);
    expanded.fill(words[at + INSIDE], words[at + RANGE] & 0xff, (words[at + RANGE] >> 8) + 1);
    return;
  }
  const map = (at + MAP) * 4;
  for (let byte = 0; byte < 256; byte++) expanded[byte] = words[at + CELLS + bytes[map + byte]];
}

/** Replaces `node` by one that holds the expanded slots: a cell for each run, and one for all that inherit. */
function pack(pool: Pool, node: Slot): Slot {
  const inherited = answerAt(pool, node);
  let runs = 0;
  let owned = 0;
  let last = 0;
  for (let byte = 0, previous = inherited; byte < 256; previous = expanded[byte++]) {
    if (expanded[byte] === inherited) continue;
    if (expanded[byte] !== previous) runs++;
    owned++;
    last = byte;
  }
  // When the size is unchanged, the free list hands the same block straight back.
  pool.free(positionOf(node), sizeOf(pool, node));
  if (runs === 0) return inherited;
  if (runs === 1) return createNarrow(pool, inherited, last - owned + 1, last, expanded[last]);

  let count = owned < 256 ? 1 : 0;
  const at = pool.allocate(CELLS + capacityFor(count + runs));
  const { words, bytes } = pool;
  const map = (at + MAP) * 4;
  words[at + INHERITED] = inherited;
  words[at + CELLS] = inherited;
  for (let byte = 0, previous = inherited; byte < 256; previous = expanded[byte++]) {
    const slot = expanded[byte];
    if (slot !== inherited && slot !== previous) words[at + CELLS + count++] = slot;
    bytes[map + byte] = slot === inherited ? 0 : count - 1;
  }
  words[at + CELL_COUNT] = count;
  return nodeAt(at, false);
}

/** Copies a trie into a new pool without gaps, parents before children. */
export function compact(pool: Pool, root: Slot, spareWords: number): { pool: Pool; root: Slot } {
  const target = new Pool(new Int32Array(pool.used - pool.freed + spareWords));
  const copy = (slot: Slot): Slot => {
    if (!isNode(slot)) return slot;
    const size = sizeOf(pool, slot);
    const node = nodeAt(target.allocate(size), isNarrow(slot));
    const { words } = target;
    for (let word = 0; word < size; word++)
      words[positionOf(node) + word] = pool.words[positionOf(slot) + word];
    const end = firstCell(node) + cellCount(target, node);
    for (let cell = firstCell(node); cell < end; cell++) words[cell] = copy(words[cell]);
    return node;
  };
  return { root: copy(root), pool: target };
}

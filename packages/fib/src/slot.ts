/**
 * The index is a trie that reads one byte of the address at each node. A slot is what that byte leads to:
 * an answer, or the next node. Answers are pushed down, so the slot at which a lookup stops is the best match.
 *
 * A node comes in two shapes. Both start with the answer that it inherits from shorter prefixes.
 *
 *   narrow   inherited | range of bytes | the slot of that range      Other bytes inherit. 12 bytes.
 *   wide     inherited | cell count | 256-byte map | cells            A byte's slot is cells[map[byte]].
 *
 * The map is a quarter the size of 256 slots, which keeps a full table near the processor's caches,
 * and an update paints a few of its bytes in place.
 */

/** Positive: a node's position and shape. Otherwise the complement of an id, so that 0 is a miss. */
export type Slot = number;

export const MISS: Slot = 0;

export const INHERITED = 0;
export const RANGE = 1;
export const INSIDE = 2;
export const NARROW_SIZE = 3;

export const CELL_COUNT = 1;
export const MAP = 2;
export const CELLS: number = MAP + 256 / 4;

export function isNode(slot: Slot): boolean {
  return slot > 0;
}

export function isNarrow(node: Slot): boolean {
  return (node & 1) === 1;
}

export function positionOf(node: Slot): number {
  return node >> 1;
}

export function nodeAt(position: number, narrow: boolean): Slot {
  return (position << 1) | (narrow ? 1 : 0);
}

export function answerFor(id: number): Slot {
  return ~id;
}

/** −1 for a miss. */
export function idOf(answer: Slot): number {
  return ~answer;
}

/** Where the slot that `byte` leads to is kept. `bytes` is a view of `words`. */
export function cellOf(words: Int32Array, bytes: Uint8Array, node: Slot, byte: number): number {
  const at = positionOf(node);
  if (!isNarrow(node)) return at + CELLS + bytes[(at + MAP) * 4 + byte];
  const range = words[at + RANGE];
  return byte >= (range & 0xff) && byte <= range >> 8 ? at + INSIDE : at + INHERITED;
}

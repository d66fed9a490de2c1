/** Adding and removing one prefix. Both touch the nodes on its path, and those below that inherit from it. */
import { answerAt, createNarrow, paint, replaceAnswer, shrink, slotAt } from "./nodes.js";
import type { Pool } from "./pool.js";
import { cellOf, idOf, isNode, MISS, type Slot } from "./slot.js";

/** A prefix of at least one bit, and the answer that stands for it. */
export interface Change {
  readonly pool: Pool;
  /** The length of every prefix in the index, by id. */
  readonly lengths: Uint16Array;
  readonly address: Uint8Array;
  readonly length: number;
  readonly answer: Slot;
}

/** Adds the prefix below `slot`, which reads the address's byte at `depth`. Returns the slot's new content. */
export function insert(change: Change, slot: Slot, depth: number): Slot {
  const { pool } = change;
  const byte = change.address[depth];
  const spareBits = (depth + 1) * 8 - change.length;
  if (spareBits >= 0) {
    const first = (byte >> spareBits) << spareBits;
    return claimRange(change, slot, first, first + (1 << spareBits) - 1);
  }
  if (!isNode(slot)) return createNarrow(pool, slot, byte, byte, insert(change, slot, depth + 1));

  const child = slotAt(pool, slot, byte);
  const updated = insert(change, child, depth + 1);
  if (!isNode(child)) return paint(pool, slot, byte, byte, child, updated);
  pool.words[cellOf(pool.words, pool.bytes, slot, byte)] = updated;
  return slot;
}

/** Within the range, whatever is not a longer prefix is one and the same shorter one. The new prefix takes its place. */
function claimRange(
  { pool, lengths, length, answer }: Change,
  node: Slot,
  first: number,
  last: number,
): Slot {
  if (!isNode(node)) return createNarrow(pool, node, first, last, answer);
  let shorter: Slot | undefined;
  for (let byte = first; byte <= last; byte++) {
    const slot = slotAt(pool, node, byte);
    const old = answerAt(pool, slot);
    if (old !== MISS && lengths[idOf(old)] > length) continue;
    if (isNode(slot)) replaceAnswer(pool, slot, old, answer);
    else shorter = old;
  }
  return shorter === undefined ? node : paint(pool, node, first, last, shorter, answer);
}

/** Removes the prefix below `slot` and hands its addresses to `heir`. Returns the slot's new content. */
export function remove(change: Change, heir: Slot, slot: Slot, depth: number): Slot {
  const { pool } = change;
  if (!isNode(slot)) return slot;
  if ((depth + 1) * 8 >= change.length) {
    replaceAnswer(pool, slot, change.answer, heir);
    return shrink(pool, slot);
  }
  const byte = change.address[depth];
  const child = slotAt(pool, slot, byte);
  const updated = remove(change, heir, child, depth + 1);
  if (updated === child) return slot;
  pool.words[cellOf(pool.words, pool.bytes, slot, byte)] = updated;
  return isNode(updated) ? slot : shrink(pool, slot);
}

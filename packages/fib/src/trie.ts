/** What a lookup reads, and the plain lookup that every faster one is tested against. */
import { answerAt, slotAt } from "./nodes.js";
import type { Pool } from "./pool.js";
import { cellOf, idOf, isNode, MISS, type Slot } from "./slot.js";

export interface Trie {
  pool: Pool;
  root: Slot;
  /** The slot that each pair of first bytes leads to. Only an index large enough to earn its 256 KB has one. */
  shortcut: Int32Array | undefined;
  /** The id of the zero-length prefix, or −1. It stays out of the nodes, since all of them would inherit it. */
  defaultId: number;
}

export const SHORTCUT_SLOTS = 0x10000;

/** Looks up the address in `address[start]` to `address[end − 1]`. */
export function lookup(trie: Trie, address: Uint8Array, start: number, end: number): number {
  const { words } = trie.pool;
  let slot = trie.root;
  let at = start;
  if (trie.shortcut !== undefined && end - start >= 2) {
    slot = trie.shortcut[(address[at] << 8) | address[at + 1]];
    at += 2;
  }
  while (isNode(slot) && at < end) slot = words[cellOf(words, slot, address[at++])];
  const answer = answerAt(trie.pool, slot);
  return answer === MISS ? trie.defaultId : idOf(answer);
}

/** Reads the first two levels again for `count` pairs of bytes. */
export function refreshShortcut({ pool, root, shortcut }: Trie, first: number, count: number): void {
  if (shortcut === undefined) return;
  for (let pair = first; pair < first + count; pair++) {
    const slot = isNode(root) ? slotAt(pool, root, pair >> 8) : root;
    shortcut[pair] = isNode(slot) ? slotAt(pool, slot, pair & 0xff) : slot;
  }
}

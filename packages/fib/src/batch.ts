/**
 * Many lookups at once. A single lookup waits for each of its reads in turn. Here a group of addresses goes down the
 * trie one level at a time, in loops short enough for the processor to have many cache misses in flight.
 */
import { answerAt } from "./nodes.js";
import { cellOf, idOf, isNode, MISS } from "./slot.js";
import type { Trie } from "./trie.js";

const GROUP = 256;

/** The addresses of a group that have not reached an answer, and the cell that each reads next. */
const pending: Int32Array = /* @__PURE__ */ new Int32Array(GROUP + 1);
const cells: Int32Array = /* @__PURE__ */ new Int32Array(GROUP);

/** `isNode` as 1 or 0, without a branch to mispredict. */
function countNode(slot: number): number {
  return -slot >>> 31;
}

/** Addresses of `width` bytes each, end to end. Until the last step, `ids` holds slots. */
export function lookupBytes(trie: Trie, addresses: Uint8Array, width: number, ids: Int32Array): void {
  const { words } = trie.pool;
  const shortcut = width >= 2 ? trie.shortcut : undefined;
  const total = addresses.length / width;
  for (let start = 0; start < total; start += GROUP) {
    const end = Math.min(total, start + GROUP);
    let count = 0;
    for (let index = start, at = start * width; index < end; index++, at += width) {
      const slot = shortcut === undefined ? trie.root : shortcut[(addresses[at] << 8) | addresses[at + 1]];
      ids[index] = slot;
      pending[count] = index;
      count += countNode(slot);
    }
    for (let depth = shortcut === undefined ? 0 : 2; depth < width && count > 0; depth++) {
      for (let next = 0; next < count; next++) {
        const index = pending[next];
        cells[next] = cellOf(words, ids[index], addresses[index * width + depth]);
      }
      count = readCells(words, count, ids);
    }
    finish(trie, start, end, ids);
  }
}

/** Four-byte addresses as numbers. */
export function lookupWords(trie: Trie, addresses: Uint32Array, ids: Int32Array): void {
  const { words } = trie.pool;
  const { shortcut } = trie;
  for (let start = 0; start < addresses.length; start += GROUP) {
    const end = Math.min(addresses.length, start + GROUP);
    let count = 0;
    for (let index = start; index < end; index++) {
      const slot = shortcut === undefined ? trie.root : shortcut[addresses[index] >>> 16];
      ids[index] = slot;
      pending[count] = index;
      count += countNode(slot);
    }
    for (let shift = shortcut === undefined ? 24 : 8; shift >= 0 && count > 0; shift -= 8) {
      for (let next = 0; next < count; next++) {
        const index = pending[next];
        cells[next] = cellOf(words, ids[index], (addresses[index] >>> shift) & 0xff);
      }
      count = readCells(words, count, ids);
    }
    finish(trie, start, end, ids);
  }
}

/** Moves every pending address one level down, and returns how many are still pending. */
function readCells(words: Int32Array, count: number, slots: Int32Array): number {
  let left = 0;
  for (let next = 0; next < count; next++) {
    const index = pending[next];
    const slot = words[cells[next]];
    slots[index] = slot;
    pending[left] = index;
    left += countNode(slot);
  }
  return left;
}

function finish(trie: Trie, start: number, end: number, ids: Int32Array): void {
  for (let index = start; index < end; index++) {
    const slot = ids[index];
    const answer = isNode(slot) ? answerAt(trie.pool, slot) : slot;
    ids[index] = answer === MISS ? trie.defaultId : idOf(answer);
  }
}

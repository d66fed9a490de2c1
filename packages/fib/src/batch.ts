/**
 * Many lookups at once. A single lookup waits for each of its reads in turn. Here a group of addresses goes down the
 * trie one level at a time, in loops short enough for the processor to have many cache misses in flight.
 */
import { answerAt } from "./nodes.js";
import { cellOf, idOf, MISS } from "./slot.js";
import { NO_SHORTCUT, type Trie } from "./trie.js";

/** Lets a caller with several indexes tell their ids apart without a pass of its own over the answers. */
export interface IdTag {
  readonly shift: number;
  readonly value: number;
}

const GROUP = 256;
export const LITTLE_ENDIAN: boolean = /* @__PURE__ */ new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;

/** The addresses of a group that have not reached an answer, and the cell that each reads next. */
const pending: Int32Array = /* @__PURE__ */ new Int32Array(GROUP + 1);
const cells: Int32Array = /* @__PURE__ */ new Int32Array(GROUP);

/** `isNode` as 1 or 0, without a branch to mispredict. */
function countNode(slot: number): number {
  return -slot >>> 31;
}

/** Until the last step, `ids` holds slots. */
export function lookupBatch(
  trie: Trie,
  addresses: Uint8Array | Uint32Array,
  width: number,
  ids: Int32Array,
  tag: IdTag,
): void {
  const { words } = trie.pool;
  const bytes = new Uint8Array(addresses.buffer, addresses.byteOffset, addresses.byteLength);
  // A number's first byte is its last in memory.
  const flip = addresses instanceof Uint32Array && LITTLE_ENDIAN ? 3 : 0;
  const shortcut = width >= 2 ? trie.shortcut : NO_SHORTCUT;
  const total = bytes.length / width;
  for (let start = 0; start < total; start += GROUP) {
    const end = Math.min(total, start + GROUP);
    let count = 0;
    for (let index = start, at = start * width; index < end; index++, at += width) {
      const slot =
        shortcut === NO_SHORTCUT
          ? trie.root
          : words[shortcut + ((bytes[at + flip] << 8) | bytes[at + (1 ^ flip)])];
      ids[index] = slot;
      pending[count] = index;
      count += countNode(slot);
    }
    for (let depth = shortcut === NO_SHORTCUT ? 0 : 2; depth < width && count > 0; depth++) {
      for (let next = 0; next < count; next++) {
        const index = pending[next];
        cells[next] = cellOf(words, ids[index], bytes[index * width + (depth ^ flip)]);
      }
      count = readCells(words, count, ids);
    }
    finish(trie, start, end, ids, tag);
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

function finish(trie: Trie, start: number, end: number, ids: Int32Array, { shift, value }: IdTag): void {
  for (let index = start; index < end; index++) {
    const answer = answerAt(trie.pool, ids[index]);
    const id = answer === MISS ? trie.defaultId : idOf(answer);
    ids[index] = (id << shift) | value | (id >> 31);
  }
}

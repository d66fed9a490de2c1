// src/batch.ts in AssemblyScript, for the sake of popcnt and of reads without bounds checks.
// src/slot.ts describes the nodes, and src/kernel.ts this memory.

// Byte positions in memory.
const SLOTS = 0x0000;
const PENDING = 0x1000;
const CELLS = 0x2100;
const ADDRESSES = 0x4000;
const POOL = 0x10000;

// Byte positions in a node.
const RANGE = 4;
const INSIDE = 8;
const RANKS = 8;
const MAP = 16;
const FIRST_CELL = 48;

/** Where the slot that `byte` leads to is kept, from the start of the pool. */
@inline
function cellOf(node: i32, byte: i32): i32 {
  const at = (node & ~1) << 1;
  const word = byte >> 5;
  const runs = <i32>load<u8>(at + word, POOL + RANKS) + popcnt(load<i32>(at + (word << 2), POOL + MAP) << ~byte);
  const inside = (byte >= <i32>load<u8>(at, POOL + RANGE)) & (byte <= <i32>load<u8>(at, POOL + RANGE + 1));
  // Both shapes are worked out, since a branch between them would be mispredicted.
  return at + select(<i32>inside * INSIDE, FIRST_CELL - 4 + (runs << 2), node & 1);
}

/** Answers `count` addresses of `width` bytes. `flip` is 3 for little-endian numbers, else 0. */
export function lookup(count: i32, width: i32, flip: i32, shortcut: i32, miss: i32, shift: i32, tag: i32): void {
  const end = count << 2;
  let left = 0;
  for (let place = 0, at = 0; place < end; place += 4, at += width) {
    const pair = (<i32>load<u8>(at + flip, ADDRESSES) << 8) | load<u8>(at + (1 ^ flip), ADDRESSES);
    const slot = load<i32>((shortcut + pair) << 2, POOL);
    store<i32>(place, slot, SLOTS);
    store<i32>(left, place, PENDING);
    left += <i32>(slot > 0) << 2;
  }

  for (let depth = 2; depth < width && left > 0; depth++) {
    for (let next = 0; next < left; next += 4) {
      const place = load<i32>(next, PENDING);
      const byte = load<u8>((place >> 2) * width + (depth ^ flip), ADDRESSES);
      store<i32>(next, cellOf(load<i32>(place, SLOTS), byte), CELLS);
    }
    const pending = left;
    left = 0;
    for (let next = 0; next < pending; next += 4) {
      const place = load<i32>(next, PENDING);
      const slot = load<i32>(load<i32>(next, CELLS), POOL);
      store<i32>(place, slot, SLOTS);
      store<i32>(left, place, PENDING);
      left += <i32>(slot > 0) << 2;
    }
  }

  for (let next = 0; next < left; next += 4) {
    const place = load<i32>(next, PENDING);
    store<i32>(place, load<i32>((load<i32>(place, SLOTS) & ~1) << 1, POOL), SLOTS);
  }
  for (let place = 0; place < end; place += 16) {
    const slots = v128.load(place, SLOTS);
    const ids = v128.or(i32x4.shl(v128.not(slots), shift), i32x4.splat(tag));
    v128.store(place, v128.bitselect(i32x4.splat(miss), ids, i32x4.eq(slots, i32x4.splat(0))), SLOTS);
  }
}

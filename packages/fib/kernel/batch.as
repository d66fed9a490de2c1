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

// Positions from here on are in bytes from the start of the pool. A place is an address's index times four.

@inline
function wideCell(at: i32, byte: i32): i32 {
  const word = byte >> 5;
  const runs = <i32>load<u8>(at + word, POOL + RANKS) + popcnt(load<i32>(at + (word << 2), POOL + MAP) << ~byte);
  return at + FIRST_CELL - 4 + (runs << 2);
}

@inline
function narrowCell(at: i32, byte: i32): i32 {
  const inside = (byte >= <i32>load<u8>(at, POOL + RANGE)) & (byte <= <i32>load<u8>(at, POOL + RANGE + 1));
  return at + <i32>inside * INSIDE;
}

@inline
function cellOf(node: i32, byte: i32): i32 {
  return node & 1 ? narrowCell((node - 1) << 1, byte) : wideCell(node << 1, byte);
}

/** Takes numbers through three bytes. Nearly all meet a wide node and end there, so these branches are predicted. */
function startNumbers(end: i32, shortcut: i32): i32 {
  for (let place = 0; place < end; place += 4) {
    let cell = (shortcut + load<u16>(place, ADDRESSES + 2)) << 2;
    const slot = load<i32>(cell, POOL);
    const byte = <i32>load<u8>(place, ADDRESSES + 1);
    if (slot > 0) cell = cellOf(slot, byte);
    store<i32>(place, cell, CELLS);
  }
  let left = 0;
  for (let place = 0; place < end; place += 4) {
    const slot = load<i32>(load<i32>(place, CELLS), POOL);
    store<i32>(place, slot, SLOTS);
    if (slot <= 0) continue;
    store<i32>(left, place, PENDING);
    left += 4;
  }
  return left;
}

/** Takes addresses through two bytes. */
function startBytes(end: i32, width: i32, shortcut: i32): i32 {
  let left = 0;
  for (let place = 0, at = 0; place < end; place += 4, at += width) {
    const pair = (<i32>load<u8>(at, ADDRESSES) << 8) | load<u8>(at, ADDRESSES + 1);
    const slot = load<i32>((shortcut + pair) << 2, POOL);
    store<i32>(place, slot, SLOTS);
    store<i32>(left, place, PENDING);
    left += <i32>(slot > 0) << 2;
  }
  return left;
}

/** Takes the pending addresses through their byte at `offset`, and returns how many are left, times four. */
function step(pending: i32, width: i32, offset: i32): i32 {
  for (let next = 0; next < pending; next += 4) {
    const place = load<i32>(next, PENDING);
    const byte = <i32>load<u8>((place >> 2) * width + offset, ADDRESSES);
    const node = load<i32>(place, SLOTS);
    store<i32>(next, cellOf(node, byte), CELLS);
  }
  let left = 0;
  for (let next = 0; next < pending; next += 4) {
    const place = load<i32>(next, PENDING);
    const slot = load<i32>(load<i32>(next, CELLS), POOL);
    store<i32>(place, slot, SLOTS);
    store<i32>(left, place, PENDING);
    left += <i32>(slot > 0) << 2;
  }
  return left;
}

/** Answers `count` addresses of `width` bytes, or as many little-endian numbers. */
export function lookup(count: i32, width: i32, numbers: bool, shortcut: i32, miss: i32, shift: i32, tag: i32): void {
  const end = count << 2;
  let left = numbers ? step(startNumbers(end, shortcut), 4, 0) : startBytes(end, width, shortcut);
  for (let depth = 2; !numbers && depth < width && left > 0; depth++) left = step(left, width, depth);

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

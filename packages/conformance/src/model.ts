/** The matching rules, written the slow and obvious way. It shares no code with the tree or the index. */

export interface Entry {
  /** A masked entry's is as long as its mask, and clear outside it. */
  readonly key: Uint8Array;
  /** Without trailing zero bytes. Undefined for a host. */
  readonly mask: Uint8Array | undefined;
}

export function contiguousMask(length: number): Uint8Array {
  return Uint8Array.from(
    { length: Math.ceil(length / 8) },
    (_, at) => 0xff00 >> Math.min(8, length - at * 8),
  );
}

export function makeEntry(address: Uint8Array, mask: Uint8Array | undefined): Entry {
  if (mask === undefined) return { key: address, mask };
  const trimmed = mask.slice(0, mask.findLastIndex((byte) => byte !== 0) + 1);
  return { key: trimmed.map((byte, at) => byte & (address[at] ?? 0)), mask: trimmed };
}

/** As big-endian numbers, padded with zeros on the right. */
function compareBytes(a: Uint8Array, b: Uint8Array): number {
  for (let at = 0; at < Math.max(a.length, b.length); at++) {
    if ((a[at] ?? 0) !== (b[at] ?? 0)) return (a[at] ?? 0) - (b[at] ?? 0);
  }
  return 0;
}

/** Negative if `a` is the better: hosts first, and then the greater mask. */
function compareRank(a: Entry, b: Entry): number {
  if (a.mask === undefined) return b.mask === undefined ? a.key.length - b.key.length : -1;
  return b.mask === undefined ? 1 : compareBytes(b.mask, a.mask);
}

/** The order of a walk: by key, and then best first. Zero for the same entry. */
export function compareEntries(a: Entry, b: Entry): number {
  return compareBytes(a.key, b.key) || compareRank(a, b);
}

function matches({ key, mask }: Entry, address: Uint8Array): boolean {
  if (mask === undefined) return key.length === address.length && compareBytes(key, address) === 0;
  return address.length >= mask.length && mask.every((byte, at) => (address[at] & byte) === key[at]);
}

/** Best first. */
export function matchAll(entries: readonly Entry[], address: Uint8Array): Entry[] {
  return entries.filter((entry) => matches(entry, address)).sort(compareRank);
}

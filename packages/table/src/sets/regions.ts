/**
 * A family's addresses as a trie that divides only where tables differ. Every set operation labels such a trie.
 *
 * The addresses under a prefix divide by the next bit, or the next symbol. In a variable-length family the prefix may
 * be an address itself, which is then a further part, before the others: `iso:47/8` is the host `iso:47` and two /9s.
 */
import { type AddressDomain, type Notation, Prefix } from "@netradix/domain";
import type { FamilyView } from "../family-view.js";
import type { ReadonlyPrefixTable } from "../readonly-table.js";
import { type Layer, layerOf } from "./layer.js";

/** One label for all of its addresses, or parts that do not all have the same one. */
export type Region = number | readonly Region[];

export const NOTHING = 0;

export interface Family<V> {
  readonly domain: AddressDomain;
  readonly notation: Notation;
  /** One for each table; undefined where a table lacks the family. */
  readonly views: readonly (FamilyView<V> | undefined)[];
}

const NO_ENTRIES: Layer = {
  ids: new Int32Array(),
  keys: new Uint8Array(),
  lengths: new Int16Array(),
  better: (_, later) => later,
};

export function familiesOf<V>(tables: readonly ReadonlyPrefixTable<V>[]): Family<V>[] {
  if (tables.some((table) => table?.notation === undefined))
    throw new TypeError("Set operations take tables.");
  const families = new Map<string, Family<V>>();
  for (const { notation } of tables) {
    for (const domain of notation.domains.filter(({ name }) => !families.has(name))) {
      const views = tables.map((table) =>
        table.notation.domains.some(({ name }) => name === domain.name)
          ? table.family(domain.name)
          : undefined,
      );
      if (views.some((view) => view && view.domain.maxAddressBytes !== domain.maxAddressBytes)) {
        throw new RangeError(`The tables have different families by the name ${domain.name}.`);
      }
      families.set(domain.name, { domain, notation, views });
    }
  }
  return [...families.values()];
}

function isAddress({ minAddressBytes }: AddressDomain, depth: number): boolean {
  return depth % 8 === 0 && depth >= minAddressBytes * 8;
}

/** Labels with 1 the addresses that are wanted, given how many tables cover them and whether the first does. */
export function coverage(
  family: Family<unknown>,
  wanted: (covered: number, byFirst: boolean) => boolean,
): Region {
  const label = (ids: Int32Array): number => {
    let covered = 0;
    for (let table = 0; table < ids.length; table++) if (ids[table] >= 0) covered++;
    return covered > 0 && wanted(covered, ids[0] >= 0) ? 1 : NOTHING;
  };
  return overlay(family, label, true);
}

/**
 * Labels every address by each table's best entry for it, or −1.
 * With `anyEntry` it is not the best one, and the entries inside another are passed over.
 */
export function overlay(
  { domain, notation, views }: Family<unknown>,
  label: (ids: Int32Array) => number,
  anyEntry = false,
): Region {
  const layers = views.map((view) =>
    view ? layerOf(view, (prefix) => notation.format(prefix)) : NO_ENTRIES,
  );
  const width = domain.maxAddressBytes;
  const [fanOut, step] = domain.alphabetSize === undefined ? [2, 1] : [domain.alphabetSize, 8];
  // For each depth and table: the entries that lie in the region in hand, and the best one that holds all of it.
  const perDepth = (): Int32Array[] =>
    Array.from({ length: width * 8 + 1 }, () => new Int32Array(layers.length));
  const [starts, ends, bests] = [perDepth(), perDepth(), perDepth()];
  ends[0].set(layers.map(({ ids }) => ids.length));
  bests[0].fill(-1);

  /** Takes the entries of up to `length` bits from the front. Returns whether any others are left. */
  function take(depth: number, length: number, best: Int32Array): boolean {
    const start = starts[depth];
    const end = ends[depth];
    let more = false;
    for (let table = 0; table < layers.length; table++) {
      const layer = layers[table];
      for (; start[table] < end[table] && layer.lengths[start[table]] <= length; start[table]++) {
        best[table] = layer.better(best[table], layer.ids[start[table]]);
      }
      if (anyEntry && best[table] >= 0 && best === bests[depth]) start[table] = end[table];
      more ||= start[table] < end[table];
    }
    return more;
  }

  /** Hands the entries whose next bit or symbol is `digit` down to the next depth. */
  function descend(depth: number, digit: number): Region {
    const start = starts[depth];
    const next = depth + step;
    const shift = step === 8 ? 0 : 7 - (depth & 7);
    for (let table = 0; table < layers.length; table++) {
      const { keys } = layers[table];
      let high = ends[depth][table];
      for (let low = digit === fanOut - 1 ? high : start[table]; low < high; ) {
        const middle = (low + high) >> 1;
        if (((keys[middle * width + (depth >> 3)] >> shift) & ((1 << step) - 1)) > digit) high = middle;
        else low = middle + 1;
      }
      starts[next][table] = start[table];
      ends[next][table] = start[table] = high;
      bests[next][table] = bests[depth][table];
    }
    return visit(next);
  }

  function visit(depth: number): Region {
    const best = bests[depth];
    if (!take(depth, depth === width * 8 ? depth + 1 : depth, best) || depth === width * 8)
      return label(best);
    if (fanOut === 2 && !isAddress(domain, depth)) {
      const zero = descend(depth, 0);
      const one = descend(depth, 1);
      return zero === one ? zero : [zero, one];
    }
    const parts: Region[] = [];
    if (isAddress(domain, depth)) {
      const forHost = best.slice();
      take(depth, depth + 0.5, forHost);
      parts.push(label(forHost));
    }
    for (let digit = 0; digit < fanOut; digit++) parts.push(descend(depth, digit));
    return parts.every((part) => part === parts[0]) ? parts[0] : parts;
  }
  return visit(0);
}

/** Goes down a trie in address order. For each region, `choose` gives the label of an entry to write there, or `NOTHING`. */
export function writeEntries<Node>(
  { domain, notation }: Family<unknown>,
  root: Node,
  partsOf: (node: Node) => readonly Node[] | undefined,
  choose: (node: Node, inherited: number) => number,
): [string, number][] {
  const entries: [string, number][] = [];
  const address = new Uint8Array(domain.maxAddressBytes);
  const step = domain.alphabetSize === undefined ? 1 : 8;

  function visit(node: Node, depth: number, isHost: boolean, inherited: number): void {
    const label = choose(node, inherited);
    if (label !== NOTHING) {
      const prefix = isHost
        ? Prefix.host(domain, address.slice(0, depth >> 3))
        : Prefix.withLength(domain, address, depth);
      // A table that folds mapped addresses has none in IPv6, and would read such a prefix as IPv4.
      if (notation.fold(prefix) === prefix) entries.push([notation.format(prefix), label]);
    }
    const parts = partsOf(node) ?? [];
    const first = parts.length > 0 && isAddress(domain, depth) ? 1 : 0;
    if (first === 1) visit(parts[0], depth, true, label || inherited);
    for (let digit = 0; digit < parts.length - first; digit++) {
      const at = depth >> 3;
      address[at] =
        step === 8 ? digit : (address[at] & (0xff00 >> (depth & 7))) | (digit << (7 - (depth & 7)));
      visit(parts[first + digit], depth + step, false, label || inherited);
    }
  }
  visit(root, 0, false, NOTHING);
  return entries;
}

/** The largest prefixes that have one label throughout, other than `NOTHING`. */
export function blocksOf(family: Family<unknown>, root: Region): [string, number][] {
  return writeEntries(
    family,
    root,
    (region) => (typeof region === "number" ? undefined : region),
    (region) => (typeof region === "number" ? region : NOTHING),
  );
}

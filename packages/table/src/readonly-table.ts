/** Every query of a table, in text, over one view for each family. Live tables and snapshots share it. */
import { AddressError, type Notation, Prefix, type Scanned } from "@netradix/domain";
import type { FamilyView } from "./family-view.js";

export interface Match<V> {
  readonly prefix: string;
  readonly value: V;
}

/**
 * Where scanned text waits to be used, which spares the common paths any allocation.
 * @internal
 */
export const scanned: Scanned = { address: /* @__PURE__ */ new Uint8Array(256), length: -1 };

const quad: Uint8Array = /* @__PURE__ */ new Uint8Array(4);

/** Malformed text throws an `AddressError`; it is never a miss. Entries come in address order, family by family. */
export class ReadonlyPrefixTable<V> implements Iterable<[string, V]> {
  /** How this table reads and writes text. */
  readonly notation: Notation;
  /** In the order of `notation.domains`. */
  readonly #views: readonly FamilyView<V>[];
  /** A table's id is a family's id with the family's index in its low bits. */
  readonly #familyBits: number;
  /** Undefined unless untagged text may be IPv4. */
  readonly #inet: FamilyView<V> | undefined;

  /** @internal */
  constructor(notation: Notation, views: readonly FamilyView<V>[]) {
    this.notation = notation;
    this.#views = views;
    this.#inet = notation.options.defaultFamily
      ? undefined
      : views.find(({ domain }) => domain.name === "inet");
    this.#familyBits = 32 - Math.clz32(views.length - 1);
  }

  get size(): number {
    return this.#views.reduce((sum, view) => sum + view.size, 0);
  }

  /** The value of the best entry for an address. */
  lookup(address: string): V | undefined {
    // The fewer instructions a lookup has, the more of its cache misses overlap with the next one's.
    const inet = this.#inet;
    if (
      inet !== undefined &&
      typeof address === "string" &&
      inet.domain.scan?.(address, quad) === address.length
    ) {
      const entry = inet.lookup(quad, 4);
      return entry < 0 ? undefined : inet.valueAt(entry);
    }
    const id = this.lookupId(address);
    return id < 0 ? undefined : this.#viewOf(id).valueAt(id >> this.#familyBits);
  }

  /** Whether any entry matches an address. */
  contains(address: string): boolean {
    return this.lookupId(address) >= 0;
  }

  /** The id of the best entry for an address, or −1. An id holds until its entry is deleted. */
  lookupId(address: string): number {
    const family = this.notation.scan(address, scanned);
    if (family < 0 || scanned.length >= 0) return this.#best(this.notation.parseAddress(address));
    const view = this.#views[family];
    return this.#toId(family, view.lookup(scanned.address, view.domain.maxAddressBytes));
  }

  /**
   * Fills `ids` with the best entry for each address of one family, or −1. Addresses have the family's greatest
   * length and lie end to end; those of four bytes may come as numbers.
   */
  lookupMany(family: string, addresses: Uint8Array | Uint32Array, ids: Int32Array): void {
    const view = this.family(family);
    view.lookupMany(addresses, ids, { shift: this.#familyBits, value: this.#views.indexOf(view) });
    if (family !== "inet6" || !this.notation.options.foldMapped) return;
    for (let at = 0, count = addresses.length >> 4; at < count; at++) {
      if (addresses[at * 16 + 10] !== 0xff || addresses[at * 16 + 11] !== 0xff) continue;
      const host = Prefix.host(view.domain, addresses.subarray(at * 16, at * 16 + 16) as Uint8Array);
      ids[at] = this.#best(this.notation.fold(host));
    }
  }

  /** Undefined for −1 and for any other id that names no entry. */
  valueAt(id: number): V | undefined {
    return this.#exists(id) ? this.#viewOf(id).valueAt(id >> this.#familyBits) : undefined;
  }

  /** Undefined for −1 and for any other id that names no entry. */
  prefixAt(id: number): string | undefined {
    return this.#exists(id)
      ? this.notation.format(this.#viewOf(id).prefixAt(id >> this.#familyBits))
      : undefined;
  }

  /** The best entry for an address, or the best one that holds all of a prefix. */
  match(addressOrPrefix: string | Prefix): Match<V> | undefined {
    const query = this.#query(addressOrPrefix);
    const view = this.#views[this.familyIndex(query)];
    const id = query.isHost
      ? view.lookup(query.address, query.address.length)
      : (view.covering(query)[0] ?? -1);
    return id < 0 ? undefined : { prefix: this.notation.format(view.prefixAt(id)), value: view.valueAt(id) };
  }

  /** The entries that hold all of an address or a prefix, best first. */
  covering(addressOrPrefix: string | Prefix): IterableIterator<[string, V]> {
    const query = this.#query(addressOrPrefix);
    const view = this.#views[this.familyIndex(query)];
    return [...this.#pairs(view, view.covering(query))].values();
  }

  /** The entries that lie within a prefix, in address order, shorter prefix first. */
  covered(prefix: string | Prefix): IterableIterator<[string, V]> {
    const key = this.keyFor(prefix);
    const view = this.#views[this.familyIndex(key)];
    return this.#pairs(view, view.covered(key));
  }

  /** The value of the entry with exactly this prefix. */
  get(prefix: string | Prefix): V | undefined {
    const key = this.keyFor(prefix);
    const view = this.#views[this.familyIndex(key)];
    const id = view.find(key);
    return id < 0 ? undefined : view.valueAt(id);
  }

  /** Whether there is an entry with exactly this prefix. */
  has(prefix: string | Prefix): boolean {
    const key = this.keyFor(prefix);
    return this.#views[this.familyIndex(key)].find(key) >= 0;
  }

  *entries(): IterableIterator<[string, V]> {
    for (const view of this.#views) yield* this.#pairs(view, view.covered());
  }

  /** `entries` without the detour through text. */
  *parsedEntries(): IterableIterator<[Prefix, V]> {
    for (const view of this.#views)
      for (const id of view.covered()) yield [view.prefixAt(id), view.valueAt(id)];
  }

  *keys(): IterableIterator<string> {
    for (const [prefix] of this.entries()) yield prefix;
  }

  *values(): IterableIterator<V> {
    for (const view of this.#views) for (const id of view.covered()) yield view.valueAt(id);
  }

  forEach(visit: (value: V, prefix: string, table: this) => void, thisArg?: unknown): void {
    for (const [prefix, value] of this.entries()) visit.call(thisArg, value, prefix, this);
  }

  [Symbol.iterator](): IterableIterator<[string, V]> {
    return this.entries();
  }

  /** One family's entries, for working in bytes. */
  family(name: string): FamilyView<V> {
    return this.#views[this.notation.domains.indexOf(this.notation.domain(name))];
  }

  /**
   * The key of an entry. A bare fixed-length address is its full-length prefix.
   * @internal
   */
  keyFor(prefix: string | Prefix): Prefix {
    const key = prefix instanceof Prefix ? this.notation.fold(prefix) : this.notation.parsePrefix(prefix);
    const { minAddressBytes, maxAddressBytes } = key.domain;
    const whole = key.isHost && minAddressBytes === maxAddressBytes;
    return whole ? Prefix.withLength(key.domain, key.address, maxAddressBytes * 8) : key;
  }

  /** @internal */
  familyIndex({ domain }: Prefix): number {
    for (let index = 0; index < this.#views.length; index++) {
      const own = this.#views[index].domain;
      if (own.family === domain.family && own.name === domain.name) return index;
    }
    throw new AddressError("UNKNOWN_FAMILY", domain.name, "is not a family of this table.");
  }

  #query(query: string | Prefix): Prefix {
    return query instanceof Prefix ? this.notation.fold(query) : this.notation.parseQuery(query);
  }

  #best(host: Prefix): number {
    const family = this.familyIndex(host);
    return this.#toId(family, this.#views[family].lookup(host.address, host.address.length));
  }

  #toId(family: number, entry: number): number {
    return entry < 0 ? -1 : (entry << this.#familyBits) | family;
  }

  #viewOf(id: number): FamilyView<V> {
    return this.#views[id & ((1 << this.#familyBits) - 1)];
  }

  #exists(id: number): boolean {
    return id === (id | 0) && this.#viewOf(id)?.has(id >> this.#familyBits);
  }

  *#pairs(view: FamilyView<V>, ids: Iterable<number>): IterableIterator<[string, V]> {
    for (const id of ids) yield [this.notation.format(view.prefixAt(id)), view.valueAt(id)];
  }
}

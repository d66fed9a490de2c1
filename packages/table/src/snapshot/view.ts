/** One family of an open snapshot. */
import type { AddressDomain, Prefix } from "@netradix/domain";
import type { IdTag, ReadonlyFib } from "@netradix/fib";
import type { PackedTree } from "@netradix/radix";
import { lookupIn, lookupManyIn, type Tries } from "../family-index.js";
import type { FamilyView } from "../family-view.js";
import type { PackedView } from "../packed.js";
import type { Entries } from "./entries.js";
import type { ValueReader } from "./values.js";

/** A family's value cells, and how to read them. */
export interface Column<V> {
  readonly reader: ValueReader;
  readonly cells: Int32Array;
  readonly annotations: Int32Array | undefined;
  readonly decode: ((stored: unknown, annotation: unknown) => V) | undefined;
}

export class SnapshotView<V> implements FamilyView<V>, PackedView {
  readonly domain: AddressDomain;
  readonly size: number;
  readonly #entries: Entries;
  readonly #index: Tries;
  readonly #column: Column<V>;
  readonly #cells: Int32Array;
  readonly #prefixes: ReadonlyFib;
  readonly #prefixesOnly: boolean;
  readonly #plain: boolean;

  constructor(entries: Entries, index: Tries, column: Column<V>) {
    this.domain = entries.domain;
    this.size = entries.count;
    this.#entries = entries;
    this.#index = index;
    this.#column = column;
    this.#cells = column.cells;
    this.#prefixes = index.prefixes;
    this.#prefixesOnly = entries.nonContiguous.length === 0 && index.hosts === undefined;
    this.#plain = column.decode === undefined;
  }

  lookup(address: Uint8Array, length: number): number {
    if (this.#prefixesOnly) return this.#prefixes.lookup(address, length);
    const id = lookupIn(this.#index, address, length);
    return this.#entries.nonContiguous.length === 0 ? id : this.#improve(id, address.slice(0, length));
  }

  lookupMany(addresses: Uint8Array | Uint32Array, ids: Int32Array, tag?: IdTag): void {
    const width = this.domain.maxAddressBytes;
    lookupManyIn(
      this.#index,
      addresses,
      width,
      ids,
      tag,
      this.#prefixesOnly ? undefined : (one) => this.lookup(one, width),
    );
  }

  find(prefix: Prefix): number {
    return this.#entries.find(prefix);
  }

  covering(prefix: Prefix): number[] {
    return this.#entries.covering(prefix);
  }

  covered(prefix?: Prefix): Iterable<number> {
    return this.#entries.covered(prefix);
  }

  has(id: number): boolean {
    return Number.isInteger(id) && id >= 0 && id < this.size;
  }

  prefixAt(id: number): Prefix {
    if (!this.has(id)) throw new RangeError(`The snapshot has no entry ${id}.`);
    return this.#entries.prefixAt(id);
  }

  valueAt(id: number): V {
    if (!this.#plain) return this.freshValueAt(id);
    const cell = this.#cells[id];
    return (cell >= 0 ? cell : this.#column.reader.shared(cell)) as V;
  }

  freshValueAt(id: number): V {
    const { reader, cells, annotations, decode } = this.#column;
    const stored = reader.fresh(cells[id]);
    return decode === undefined
      ? (stored as V)
      : decode(stored, (annotations && reader.shared(annotations[id])) ?? undefined);
  }

  packed(): PackedTree {
    return {
      ids: new Int32Array(this.size).map((_, id) => id),
      keys: this.#entries.addresses,
      lengths: this.#entries.lengths(),
    };
  }

  /** Tries the non-contiguous masks that outrank the index's answer. */
  #improve(id: number, address: Uint8Array): number {
    const entries = this.#entries;
    for (const kind of entries.nonContiguous) {
      if (id >= 0 && entries.kindAt(id) > kind) break;
      const found = entries.findKind(address, kind);
      if (found >= 0) return found;
    }
    return id;
  }
}

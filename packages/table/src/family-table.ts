/** One family's two planes: the radix tree, which is the truth, and the index that is kept in step with it. */
import { type AddressDomain, Prefix } from "@netradix/domain";
import type { IdTag } from "@netradix/fib";
import { type MaskInput, NO_ENTRY, type RadixTree, type ReadonlyRadixTree } from "@netradix/radix";
import { type Backlog, createBacklog } from "#backlog";
import { FamilyIndex, lookupIn, lookupManyIn } from "./family-index.js";
import type { FamilyView } from "./family-view.js";
import { Values } from "./values.js";

type Combine<V> = (held: V, value: V) => V;

/** A host and its full-length prefix are two entries here, as in BSD. */
export class FamilyTable<V> implements FamilyView<V> {
  readonly domain: AddressDomain;
  readonly #tree: RadixTree;
  readonly #key: Uint8Array;
  #index: FamilyIndex = new FamilyIndex();
  #values: Values<V> = new Values();
  /** The index cannot hold these, so while there are any the tree answers. */
  #nonContiguous = 0;

  /** Whatever reads the planes settles it first. */
  #backlog: Backlog<V> | undefined;
  readonly #combine: Combine<V>;

  /** Takes over an empty tree that was attached for the domain. `combine` gives the value of a prefix that is set again. */
  constructor(domain: AddressDomain, tree: RadixTree, combine: Combine<V> = (_, value) => value) {
    if (tree.size > 0) throw new RangeError(`The ${domain.name} tree already has entries.`);
    this.domain = domain;
    this.#tree = tree;
    this.#key = domain.sockaddrOf(new Uint8Array(domain.maxAddressBytes));
    this.#combine = combine;
  }

  get size(): number {
    return this.tree.size;
  }

  /** The tree itself, for tracing and drawing. Its entry ids are this table's. Ask for it anew after a change. */
  get tree(): ReadonlyRadixTree {
    if (this.#backlog !== undefined) this.#settle(this.#backlog);
    return this.#tree;
  }

  /** Adds an entry or replaces its value. */
  set(prefix: Prefix, value: V): void {
    this.#checkFamily(prefix);
    if (prefix.length !== undefined) {
      this.setBits(prefix.address, prefix.length, value);
      return;
    }
    const held = this.find(prefix);
    if (held === NO_ENTRY) this.add(prefix, value);
    else this.#replace(held, value);
  }

  /**
   * `set` without a `Prefix`, for the first `length` bits of `address`.
   * @internal
   */
  setBits(address: Uint8Array, length: number, value: V): void {
    if (this.#backlog === undefined && this.#tree.size === 0)
      this.#backlog = createBacklog(this.domain.maxAddressBytes);
    if (this.#backlog !== undefined) {
      this.#backlog.push(address, 0, length, value);
      return;
    }
    const key = this.#fullKey(address);
    const id = this.#tree.add(key, length);
    if (id === NO_ENTRY) {
      this.#replace(this.#tree.get(key, length), value);
    } else {
      this.#index.prefixes.insert(address, length, id);
      this.#values.set(id, value);
    }
  }

  /** Adds an entry unless it exists, and returns its id. */
  add(prefix: Prefix, value: V): number {
    if (this.#backlog !== undefined) this.#settle(this.#backlog);
    const id = this.#tree.add(this.#keyOf(prefix), this.#maskOf(prefix));
    if (id === NO_ENTRY) return this.find(prefix);
    if (prefix.mask === undefined) this.#index.insert(prefix, id);
    else this.#nonContiguous++;
    this.#values.set(id, value);
    return id;
  }

  delete(prefix: Prefix): boolean {
    if (this.#backlog !== undefined) this.#settle(this.#backlog);
    const key = this.#keyOf(prefix);
    const id = this.#tree.delete(key, this.#maskOf(prefix));
    if (id === NO_ENTRY) return false;
    this.#values.delete(id);
    if (prefix.mask !== undefined) this.#nonContiguous--;
    else
      this.#index.remove(
        prefix,
        id,
        prefix.length === undefined ? NO_ENTRY : this.#heirOf(key, prefix.length),
      );
    return true;
  }

  clear(): void {
    this.#tree.clear();
    this.#index = new FamilyIndex();
    this.#values = new Values();
    this.#nonContiguous = 0;
    this.#backlog = undefined;
  }

  lookup(address: Uint8Array, length: number): number {
    if (this.#backlog !== undefined) this.#settle(this.#backlog);
    if (this.#nonContiguous === 0) return lookupIn(this.#index, address, length);
    return this.#tree.match(this.domain.sockaddrOf(address.subarray(0, length)));
  }

  lookupMany(addresses: Uint8Array | Uint32Array, ids: Int32Array, tag?: IdTag): void {
    if (this.#backlog !== undefined) this.#settle(this.#backlog);
    const width = this.domain.maxAddressBytes;
    const prefixesOnly = this.#nonContiguous === 0 && this.#index.hosts === undefined;
    lookupManyIn(
      this.#index,
      addresses,
      width,
      ids,
      tag,
      prefixesOnly ? undefined : (one) => this.lookup(one, width),
    );
  }

  find(prefix: Prefix): number {
    return this.tree.get(this.#keyOf(prefix), this.#maskOf(prefix));
  }

  covering(prefix: Prefix): number[] {
    return this.tree.matchAll(this.#keyOf(prefix), this.#maskOf(prefix));
  }

  covered(prefix?: Prefix): Iterable<number> {
    if (prefix === undefined) return this.tree.walk({ widestFirst: true });
    const mask = this.#maskOf(prefix);
    if (mask === undefined) return [this.find(prefix)].filter((id) => id !== NO_ENTRY);
    return this.tree.walk({ within: { key: this.#keyOf(prefix), mask }, widestFirst: true });
  }

  has(id: number): boolean {
    return this.tree.has(id);
  }

  prefixAt(id: number): Prefix {
    const address = this.#addressPart(this.tree.keyOf(id));
    const mask = this.tree.maskOf(id);
    if (mask === undefined) return Prefix.host(this.domain, address);
    if (typeof mask === "number") return Prefix.withLength(this.domain, address, mask);
    return Prefix.withMask(this.domain, address, this.#addressPart(mask));
  }

  valueAt(id: number): V {
    return this.#values.get(id);
  }

  #replace(id: number, value: V): void {
    this.#values.set(id, this.#combine(this.#values.get(id), value));
  }

  #settle(backlog: Backlog<V>): void {
    const [prefixes, values] = backlog.settle(this.#tree, this.#combine);
    this.#index = new FamilyIndex(prefixes);
    this.#values = values;
    this.#backlog = undefined;
  }

  /** The indexed entry that takes over a deleted prefix's addresses. */
  #heirOf(key: Uint8Array, length: number): number {
    if (this.#nonContiguous === 0) return this.#tree.match(key, length);
    return (
      this.#tree.matchAll(key, length).find((id) => typeof this.#tree.maskOf(id) === "number") ?? NO_ENTRY
    );
  }

  #checkFamily({ domain }: Prefix): void {
    if (domain.family !== this.domain.family) {
      throw new RangeError(`A prefix of the ${domain.name} family is not for the ${this.domain.name} table.`);
    }
  }

  #keyOf(prefix: Prefix): Uint8Array {
    this.#checkFamily(prefix);
    const { address } = prefix;
    return address.length === this.domain.maxAddressBytes
      ? this.#fullKey(address)
      : this.domain.sockaddrOf(address);
  }

  /** Valid until the next call. Beyond a shorter address it holds leftovers, which a mask has to clear. */
  #fullKey(address: Uint8Array): Uint8Array {
    const { rtOffset, maxAddressBytes } = this.domain;
    for (let at = Math.min(maxAddressBytes, address.length) - 1; at >= 0; at--)
      this.#key[(rtOffset >> 3) + at] = address[at];
    return this.#key;
  }

  #maskOf({ length, mask }: Prefix): MaskInput | undefined {
    return mask === undefined ? length : this.domain.sockaddrOf(mask);
  }

  /** A copy: `subarray` would move these few bytes off the heap, which is far slower. */
  #addressPart(key: Uint8Array): Uint8Array {
    const start = this.domain.rtOffset / 8;
    return key.slice(start, start + this.domain.maxAddressBytes);
  }
}

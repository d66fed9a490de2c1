/** One family's table and the model, kept side by side. */
import { type AddressDomain, DomainRegistry } from "@netradix/domain";
import { checkTree, type MaskTree } from "@netradix/radix";
import { FamilyTable } from "@netradix/table";
import { type Step, showEntry, toPrefix } from "./cases.js";
import { ensure, hex } from "./check.js";
import { compareEntries, type Entry, matchAll } from "./model.js";

export class Rig {
  readonly domain: AddressDomain;
  readonly masks: MaskTree;
  /** Each entry's value is the model's entry. */
  readonly table: FamilyTable<Entry>;
  readonly model: Entry[] = [];

  constructor(domain: AddressDomain, registry: DomainRegistry = new DomainRegistry([domain]).start()) {
    this.domain = domain;
    this.masks = registry.masks;
    this.table = new FamilyTable(domain, registry.table(domain.family));
  }

  add(entry: Entry): void {
    const held = this.model.find((other) => compareEntries(entry, other) === 0);
    if (held === undefined) this.model.push(entry);
    this.table.set(toPrefix(this.domain, entry), held ?? entry);
  }

  delete(entry: Entry): void {
    this.model.splice(this.model.indexOf(entry), 1);
    const prefix = toPrefix(this.domain, entry);
    ensure(this.table.delete(prefix), () => `Deleting ${showEntry(entry)} found no such entry.`);
    ensure(!this.table.delete(prefix), () => `${showEntry(entry)} could be deleted twice.`);
  }

  take({ entry, deletes }: Step): void {
    if (deletes === undefined) this.add(entry);
    else if (this.model.length > 0) this.delete(this.model[deletes % this.model.length]);
  }

  walk(): Entry[] {
    return Array.from(this.table.tree.walk(), (id) => this.table.valueAt(id));
  }

  /** Tree, index and model agree on these addresses and on each entry's own, and the tree keeps its invariants. */
  verify(addresses: readonly Uint8Array[]): void {
    const { domain, table, model } = this;
    checkTree(table.tree);
    ensure(
      table.size === model.length,
      () => `The tree holds ${table.size} entries where ${model.length} different ones were added.`,
    );
    const keys = model.map(({ key }) =>
      Uint8Array.from({ length: Math.max(domain.minAddressBytes, key.length) }, (_, at) => key[at] ?? 0),
    );
    for (const address of [...addresses, ...keys]) {
      const sockaddr = domain.sockaddrOf(address);
      const expected = matchAll(model, address);
      this.#agree("The tree", address, [table.tree.match(sockaddr)], expected.slice(0, 1));
      this.#agree("The tree's list of all matches", address, table.tree.matchAll(sockaddr), expected);
      this.#agree("The index", address, [table.lookup(address, address.length)], expected.slice(0, 1));
      if (address.length < domain.maxAddressBytes) continue;
      const ids = new Int32Array(1);
      table.lookupMany(address, ids);
      this.#agree("A batch", address, [...ids], expected.slice(0, 1));
    }
  }

  #agree(who: string, address: Uint8Array, ids: readonly number[], expected: readonly Entry[]): void {
    const found = ids.filter((id) => id >= 0).map((id) => this.table.valueAt(id));
    const list = (entries: readonly Entry[]): string => entries.map(showEntry).join(", ") || "nothing";
    ensure(
      found.length === expected.length && found.every((entry, at) => entry === expected[at]),
      () => `${who} gives ${list(found)} for ${hex(address)}, but the rules give ${list(expected)}.`,
    );
  }
}

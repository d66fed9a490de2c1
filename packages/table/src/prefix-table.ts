/** The live table: a Map from prefixes to values that also finds the best match. */
import { type Domain, DomainRegistry, Notation, type NotationOptions, type Prefix } from "@netradix/domain";
import type { ReadonlyRadixTree } from "@netradix/radix";
import { FamilyTable } from "./family-table.js";
import { ReadonlyPrefixTable, scanned } from "./readonly-table.js";

export type TableOptions = NotationOptions;

export class PrefixTable<V> extends ReadonlyPrefixTable<V> {
  readonly #families: readonly FamilyTable<V>[];

  /** Tables that are given the same registry share its mask tree, and nothing else. */
  constructor(
    domains: DomainRegistry | Iterable<Domain>,
    entries?: Iterable<readonly [string | Prefix, V]> | null,
    options?: TableOptions,
  ) {
    const shared = domains instanceof DomainRegistry;
    const registry = (shared ? domains : new DomainRegistry(domains)).start();
    const notation = new Notation(registry.domains, options);
    const families = notation.domains.map((domain) => {
      const tree = shared ? domain.rtAttach(registry.masks, domain.rtOffset) : registry.table(domain.family);
      return new FamilyTable<V>(domain, tree);
    });
    super(notation, families);
    this.#families = families;
    for (const [prefix, value] of entries ?? []) this.set(prefix, value);
  }

  /** Adds an entry or replaces its value. The next lookup sees it. */
  set(prefix: string | Prefix, value: V): this {
    const index = this.notation.scan(prefix as string, scanned);
    if (index < 0) {
      const key = this.keyFor(prefix);
      this.#families[this.familyIndex(key)].set(key, value);
    } else {
      const family = this.#families[index];
      const length = scanned.length < 0 ? family.domain.maxAddressBytes * 8 : scanned.length;
      family.replace(family.addBits(scanned.address, length, value), value);
    }
    return this;
  }

  /** The value of the entry with exactly this prefix, which is added with `value` if there is none. */
  getOrInsert(prefix: string | Prefix, value: V): V {
    const key = this.keyFor(prefix);
    const family = this.#families[this.familyIndex(key)];
    return family.valueAt(family.add(key, value));
  }

  /** Deletes the entry with exactly this prefix, and says whether there was one. */
  delete(prefix: string | Prefix): boolean {
    const key = this.keyFor(prefix);
    return this.#families[this.familyIndex(key)].delete(key);
  }

  clear(): void {
    for (const family of this.#families) family.clear();
  }

  /** One family's radix tree, for tracing and drawing. Its entry ids are those of `family(name)`. */
  tree(name: string): ReadonlyRadixTree {
    return this.#families[this.notation.domains.indexOf(this.notation.domain(name))].tree;
  }
}

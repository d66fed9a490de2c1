/** The live table: a Map from prefixes to values that also finds the best match. */
import type { Notation, Prefix } from "@netradix/domain";
import type { MaskTree, ReadonlyRadixTree } from "@netradix/radix";
import { FamilyTable } from "./family-table.js";
import { ReadonlyPrefixTable, scanned } from "./readonly-table.js";

/** What `PrefixTable` and `IpTable` share. They differ in how they come by their families. */
export abstract class LiveTable<V> extends ReadonlyPrefixTable<V> {
  readonly #families: readonly FamilyTable<V>[];

  protected constructor(
    notation: Notation,
    masks: MaskTree,
    entries?: Iterable<readonly [string | Prefix, V]> | null,
    combine?: (held: V, value: V) => V,
  ) {
    const families = notation.domains.map(
      (domain) => new FamilyTable(domain, domain.rtAttach(masks, domain.rtOffset), combine),
    );
    super(notation, families);
    this.#families = families;
    for (const [prefix, value] of entries ?? []) this.set(prefix, value);
  }

  /** A table with the same families, options and entries. The values themselves are not copied. */
  abstract clone(): LiveTable<V>;

  /** Adds an entry or replaces its value. The next lookup sees it. */
  set(prefix: string | Prefix, value: V): this {
    const index = this.notation.scan(prefix as string, scanned);
    if (index < 0) {
      const key = this.keyFor(prefix);
      this.#families[this.familyIndex(key)].set(key, value);
    } else {
      const family = this.#families[index];
      const length = scanned.length < 0 ? family.domain.maxAddressBytes * 8 : scanned.length;
      family.setBits(scanned.address, length, value);
    }
    return this;
  }

  /** Deletes the entry with exactly this prefix, and says whether there was one. */
  delete(prefix: string | Prefix): boolean {
    const key = this.keyFor(prefix);
    return this.#families[this.familyIndex(key)].delete(key);
  }

  clear(): void {
    for (const family of this.#families) family.clear();
  }

  /** One family's radix tree, for tracing and drawing. Its entry ids are those of `family(name)`. Ask anew after a change. */
  tree(name: string): ReadonlyRadixTree {
    return (this.family(name) as FamilyTable<V>).tree;
  }
}

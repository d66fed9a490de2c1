/** The live table over any families. */
import { type Domain, DomainRegistry, Notation, type NotationOptions, type Prefix } from "@netradix/domain";
import { LiveTable } from "./live-table.js";

export interface TableOptions<V = unknown> extends NotationOptions {
  /**
   * Gives the value to keep when a prefix is set again, in place of the newer one. It may run as late as the table's
   * next read, so it must not throw or use the table.
   */
  readonly combine?: (held: V, value: V) => V;
}

export class PrefixTable<V> extends LiveTable<V> {
  readonly #registry: DomainRegistry;
  readonly #options: TableOptions<V>;

  /** Tables that are given the same registry share its mask tree, and nothing else. */
  constructor(
    domains: DomainRegistry | Iterable<Domain>,
    entries?: Iterable<readonly [string | Prefix, V]> | null,
    options: TableOptions<V> = {},
  ) {
    const registry = (domains instanceof DomainRegistry ? domains : new DomainRegistry(domains)).start();
    super(new Notation(registry.domains, options), registry.masks, entries, options.combine);
    this.#registry = registry;
    this.#options = { ...options };
  }

  clone(): PrefixTable<V> {
    return new PrefixTable(this.#registry, this.parsedEntries(), this.#options);
  }
}

/** A table from the bytes of any supported file. */
import { Notation, Prefix } from "@netradix/domain";
import { type ReadOptions, readTable } from "@netradix/formats";
import { type LiveTable, PrefixTable } from "@netradix/table";
import { isSnapshot, Snapshot } from "@netradix/table/snapshot";

export interface Held {
  readonly table: LiveTable<string>;
  /** For what the user types. Lists fold IPv4-mapped addresses, and route dumps do not. */
  readonly notation: Notation;
  readonly warnings: readonly string[];
}

export async function load(blob: Blob, options: ReadOptions): Promise<Held> {
  const bytes = new Uint8Array(await blob.arrayBuffer());
  if (isSnapshot(bytes)) {
    const decode = (stored: unknown): string =>
      typeof stored === "string" ? stored : JSON.stringify(stored);
    const table = new Snapshot(bytes, options.domains, { codec: { decode } }).toTable();
    return { table, notation: table.notation, warnings: [] };
  }

  // Of the rows for one prefix, the one with the lowest metric stays, else the first.
  const metrics = new Map<string, number>();
  const table = new PrefixTable<string>(options.domains);
  const { routeDump, warnings } = await readTable(bytes, options, ({ prefix, value, metric }) => {
    let better = !table.has(prefix);
    if (metric !== undefined || (!better && metrics.size > 0)) {
      const key = table.notation.format(prefix);
      better ||= (metric ?? 0) < (metrics.get(key) ?? 0);
      if (better) metrics.set(key, metric ?? 0);
    }
    if (better) table.set(prefix, value);
  });
  return { table, notation: new Notation(options.domains, { foldMapped: !routeDump }), warnings };
}

/** The address after a network's own, where it has one. */
export function addressIn({ notation }: LiveTable<string>, prefix: Prefix): string {
  const { domain, address } = prefix;
  const next = Uint8Array.from(
    { length: Math.min(domain.maxAddressBytes, address.length + 1) },
    (_, at) => address[at] ?? 0,
  );
  if (((prefix.maskBytes()[next.length - 1] ?? 0) & 1) === 0) next[next.length - 1] |= 1;
  return notation.format(prefix.isHost ? prefix : Prefix.host(domain, next));
}

/** An address for each of the first few entries of every family. */
export function examplesOf(table: LiveTable<string>): string[] {
  const examples = table.notation.domains.flatMap(({ name }) => {
    const view = table.family(name);
    const [first, second, third] = view.covered();
    const prefixes = [first, second, third].flatMap((id) => (id === undefined ? [] : view.prefixAt(id)));
    return prefixes
      .filter(({ length }) => length !== 0)
      .slice(0, 2)
      .map((prefix) => addressIn(table, prefix));
  });
  return [...new Set(examples)];
}

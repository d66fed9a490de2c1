/**
 * Set algebra over the addresses that tables cover. Each operation takes time near linear in the entries, leaves its
 * inputs as they are, and gives the fewest prefixes that say the result, in address order.
 */
import { type Notation, prefixesOfRange } from "@netradix/domain";
import type { ReadonlyPrefixTable } from "./readonly-table.js";
import { fewestEntries } from "./sets/aggregate.js";
import { Classes, type ValueOptions } from "./sets/classes.js";
import {
  blocksOf,
  coverage,
  type Family,
  familiesOf,
  NOTHING,
  overlay,
  type Region,
} from "./sets/regions.js";

export type { ValueOptions } from "./sets/classes.js";

type AnyTable = ReadonlyPrefixTable<unknown>;

/** The addresses of `prefix` had one answer and have another. A side that is absent is a miss. */
export interface Difference<V> {
  readonly prefix: string;
  readonly before?: V;
  readonly after?: V;
}

/** The fewest prefixes that cover what a table covers. */
export function merge(table: AnyTable): string[] {
  return union(table);
}

export function union(...tables: AnyTable[]): string[] {
  return select(tables, (covered) => covered > 0);
}

export function intersection(...tables: AnyTable[]): string[] {
  return select(tables, (covered) => covered === tables.length);
}

/** What the first table covers and none of the others does. */
export function difference(table: AnyTable, ...others: AnyTable[]): string[] {
  return select([table, ...others], (covered, byFirst) => byFirst && covered === 1);
}

/** Whether some address is covered by both. */
export function overlaps(a: AnyTable, b: AnyTable): boolean {
  return familiesOf([a, b]).some((family) =>
    hasAny(
      family,
      coverage(family, (covered) => covered === 2),
    ),
  );
}

/** Whether both cover the same addresses, whatever their entries and values. */
export function equals(a: AnyTable, b: AnyTable): boolean {
  return !familiesOf([a, b]).some((family) =>
    hasAny(
      family,
      coverage(family, (covered) => covered === 1),
    ),
  );
}

/** The fewest prefixes that hold the addresses from `first` to `last`. `notation` is any table's. */
export function rangeToPrefixes(notation: Notation, first: string, last: string): string[] {
  return prefixesOfRange(notation.parseAddress(first), notation.parseAddress(last)).map((prefix) =>
    notation.format(prefix),
  );
}

/** The fewest entries under which every lookup gives the value that it gives in `table`, and every miss stays one. */
export function aggregate<V>(table: ReadonlyPrefixTable<V>, options?: ValueOptions<V>): [string, V][] {
  const classes = new Classes(options);
  return familiesOf([table]).flatMap((family) => {
    const region = overlay(family, ([id]) => classes.of(family.views[0], id));
    const entries = fewestEntries(family, region).map(([prefix, label]): [string, V] => [
      prefix,
      classes.values[label],
    ]);
    // One non-contiguous mask can say what takes many prefixes.
    const view = table.family(family.domain.name);
    if (entries.length <= view.size) return entries;
    return Array.from(view.covered(), (id): [string, V] => [
      table.notation.format(view.prefixAt(id)),
      view.valueAt(id),
    ]);
  });
}

/** Where a lookup's value differs between two tables. An entry that moves no address to another value is no difference. */
export function diff<V>(
  before: ReadonlyPrefixTable<V>,
  after: ReadonlyPrefixTable<V>,
  options?: ValueOptions<V>,
): Difference<V>[] {
  const classes = new Classes(options);
  const changes: Omit<Difference<V>, "prefix">[] = [{}];
  const labels = new Map<string, number>();
  const labelOf = (old: number, now: number): number => {
    if (old === now) return NOTHING;
    const known = labels.get(`${old} ${now}`);
    if (known !== undefined) return known;
    labels.set(`${old} ${now}`, changes.length);
    const { values } = classes;
    return (
      changes.push({
        ...(old !== NOTHING && { before: values[old] }),
        ...(now !== NOTHING && { after: values[now] }),
      }) - 1
    );
  };
  return familiesOf([before, after]).flatMap((family) => {
    const [oldView, newView] = family.views;
    const region = overlay(family, (ids) =>
      labelOf(classes.of(oldView, ids[0]), classes.of(newView, ids[1])),
    );
    return blocksOf(family, region).map(([prefix, label]) => ({ prefix, ...changes[label] }));
  });
}

function select(
  tables: readonly AnyTable[],
  wanted: (covered: number, byFirst: boolean) => boolean,
): string[] {
  return familiesOf(tables).flatMap((family) =>
    blocksOf(family, coverage(family, wanted)).map(([prefix]) => prefix),
  );
}

function hasAny(family: Family<unknown>, region: Region): boolean {
  return blocksOf(family, region).length > 0;
}

/** Builds one table from all the inputs of a command. */
import type { Row } from "@netradix/formats";
import { PrefixTable } from "@netradix/table";
import { openInput } from "./input.js";
import { type Choices, joinChoices, LoadedTable } from "./loaded-table.js";
import type { TableFlags } from "./options.js";
import { readRows } from "./read-rows.js";
import type { System } from "./system.js";

export interface LoadFlags extends TableFlags {
  /** Keep each row's named fields. */
  readonly fields?: boolean;
}

export async function loadTable(
  system: System,
  flags: LoadFlags,
): Promise<LoadedTable<PrefixTable<Choices>>> {
  const { table: paths = [] } = flags;
  if (paths.length === 0 && !flags.system) throw new Error("Name a table with -t FILE, or use --system.");
  const table = new PrefixTable<Choices>(system.registry, null, {
    ...system.notation.options,
    combine: joinChoices,
  });
  const add = ({ prefix, value, metric, fields }: Row): void => {
    const kept = flags.fields ? fields : undefined;
    table.set(prefix, metric === undefined && kept === undefined ? value : [{ value, metric, fields: kept }]);
  };

  let fromList = false;
  for (const path of paths) {
    const { routeDump } = await readRows(system, await openInput(path), flags, add);
    fromList ||= !routeDump;
  }
  if (flags.system) await readRows(system, undefined, flags, add);
  return new LoadedTable(table, fromList);
}

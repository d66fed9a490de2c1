/** Reads the tables that the user names, with progress and warnings. */
import type { FormatName, ReadOptions, ReadReport, Row } from "@netradix/formats";
import { readSystemTable, readTableFile } from "@netradix/formats/node";
import { type Input, openInput } from "./input.js";
import type { ReadFlags, TableFlags } from "./options.js";
import { complain } from "./output.js";
import { startProgress } from "./progress.js";
import type { System } from "./system.js";

/** Reads every table that the flags name. Returns whether any of them was a list, as against a route dump. */
export async function readTables(
  system: System,
  flags: TableFlags,
  onRow: (row: Row) => void,
  onEnd?: (name: string, format: FormatName) => void,
): Promise<boolean> {
  const paths = [...(flags.table ?? []), ...(flags.system ? [undefined] : [])];
  if (paths.length === 0) throw new Error("Name a table with -t FILE, or use --system.");
  let fromList = false;
  for (const path of paths) {
    const input = path === undefined ? undefined : await openInput(path);
    const { routeDump, format } = await readRows(system, input, flags, onRow);
    onEnd?.(input?.name ?? "the system's table", format);
    fromList ||= !routeDump;
  }
  return fromList;
}

/** Without an input, it reads this machine's own table. */
async function readRows(
  { registry, notation }: System,
  input: Input | undefined,
  { format, vrf, wildcard, strict, skipInvalid, maxEntries }: ReadFlags,
  onRow: (row: Row) => void,
): Promise<ReadReport> {
  const family = notation.options.defaultFamily;
  const options: ReadOptions = {
    domains: registry.domains,
    family,
    vrf,
    wildcard,
    strict,
    skipInvalid,
    maxEntries,
  };
  const progress = input && (await startProgress(input));
  const reading =
    input === undefined
      ? readSystemTable(options, onRow)
      : readTableFile(
          input.chunks,
          { ...options, format, name: input.name, onProgress: progress?.update },
          onRow,
        );
  const report = await reading.finally(() => progress?.stop());
  for (const warning of report.warnings) complain(`warning: ${warning}`);
  return report;
}

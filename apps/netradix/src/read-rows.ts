/** Reads the tables that the user names, with progress and warnings. */
import type { ReadOptions, ReadReport, Row } from "@netradix/formats";
import { readSystemTable, readTableFile } from "@netradix/formats/node";
import type { Input } from "./input.js";
import type { ReadFlags } from "./options.js";
import { complain } from "./output.js";
import { startProgress } from "./progress.js";
import type { System } from "./system.js";

/** Without an input, it reads this machine's own table. */
export async function readRows(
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

/** The memory of tree, index and value slots together: fresh, under churn, and for small tables. */
import type { IpTable } from "@netradix/ip";
import { buildTable } from "../data.js";
import { memoryInUse, weigh } from "../measure.js";
import { seeded, shuffled } from "../random.js";
import { report, verdict } from "../report.js";

const CHURN_ROUNDS = 10;

export async function run(prefixes: readonly string[]): Promise<void> {
  const random = seeded(3);
  const perPrefix = (bytes: number): number => bytes / prefixes.length;
  const reportFull = (label: string, sizes: number[]): void =>
    report(
      label,
      `${sizes.map((size) => size.toFixed(1)).join(", ")} B/prefix ${verdict(Math.max(...sizes) <= 80, "80")}`,
    );

  const mixed = shuffled(prefixes, random);
  const [other, otherBytes] = await weigh(() => buildTable(mixed));
  const [table, bytes] = await weigh(() => buildTable(prefixes));
  reportFull("Loaded in the file's order", [perPrefix(bytes)]);
  reportFull("Loaded shuffled", [perPrefix(otherBytes)]);

  const base = (await memoryInUse()) - bytes;
  const sizes: number[] = [];
  for (let round = 0; round < CHURN_ROUNDS; round++) {
    churn(table, prefixes, round);
    sizes.push(perPrefix((await memoryInUse()) - base));
  }
  reportFull("After each round of replacing a third of the table", sizes);
  if (table.size !== other.size || mixed.length !== table.size)
    throw new Error("The churn changed the table's size.");

  const sample = (): string[] => Array.from({ length: 10 }, () => prefixes[random(prefixes.length)]);
  const [small, smallBytes] = await weigh(() => Array.from({ length: 2000 }, () => buildTable(sample())));
  const kilobytes = smallBytes / small.length / 1000;
  report("A table of ten random prefixes", `${kilobytes.toFixed(1)} KB ${verdict(kilobytes < 16, "16")}`);
}

function churn(table: IpTable<number>, prefixes: readonly string[], round: number): void {
  const chosen = shuffled(prefixes, seeded(round)).slice(0, prefixes.length / 3);
  for (const prefix of chosen) table.delete(prefix);
  for (const prefix of shuffled(chosen, seeded(~round))) table.set(prefix, round);
}

/** The memory of tree, index and value slots together: fresh, under churn, and for small tables. */
import { inet } from "@netradix/af-inet";
import { IpTable } from "@netradix/ip";
import { RoutingTable } from "@netradix/route";
import { buildTable, ofFamily } from "../data.js";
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
  const [other, otherBytes] = await weigh(() => afterBatches(buildTable(mixed)));
  const [singly, singlyBytes] = await weigh(() => afterBatches(buildSingly(mixed)));
  const [table, bytes] = await weigh(() => afterBatches(buildTable(prefixes)));
  reportFull("Loaded in the file's order", [perPrefix(bytes)]);
  reportFull("Loaded shuffled", [perPrefix(otherBytes)]);

  reportFull("Loaded shuffled, with a read after each set", [perPrefix(singlyBytes)]);

  const base = (await memoryInUse()) - bytes;
  const sizes: number[] = [];
  for (let round = 0; round < CHURN_ROUNDS; round++) {
    churn(table, prefixes, round);
    afterBatches(table);
    sizes.push(perPrefix((await memoryInUse()) - base));
  }
  reportFull("After each round of replacing a third of the table", sizes);
  if (table.size !== other.size || singly.size !== table.size || mixed.length !== table.size)
    throw new Error("The churn changed the table's size.");

  const sample = (): string[] => Array.from({ length: 10 }, () => prefixes[random(prefixes.length)]);
  const [small, smallBytes] = await weigh(() => Array.from({ length: 2000 }, () => buildTable(sample())));
  const kilobytes = smallBytes / small.length / 1000;
  report("A table of ten random prefixes", `${kilobytes.toFixed(1)} KB ${verdict(kilobytes < 16, "16")}`);

  const [routes, routeBytes] = await weigh(() => buildRoutes(ofFamily(prefixes, inet).slice(0, 20_000)));
  report(
    `${routes.size} route entries (152 bytes each in 32-bit BSD)`,
    `${(routeBytes / routes.size).toFixed(0)} B/route`,
  );
}

/** Moves both indexes into WebAssembly memory, so that it is counted. */
function afterBatches(table: IpTable<number>): IpTable<number> {
  table.lookupMany4(new Uint32Array(100), new Int32Array(100));
  table.lookupMany6(new Uint8Array(1600), new Int32Array(100));
  return table;
}

function buildSingly(prefixes: readonly string[]): IpTable<number> {
  const table = new IpTable<number>();
  for (const prefix of prefixes) table.set(prefix, table.size);
  return table;
}

function buildRoutes(prefixes: readonly string[]): RoutingTable {
  const routes = new RoutingTable([inet]);
  routes.addAddress(routes.addInterface({ name: "eth0" }), "240.0.0.1/24");
  const gateway = routes.notation.parseAddress("240.0.0.2");
  for (const prefix of prefixes) routes.add(prefix, { gateway });
  return routes;
}

function churn(table: IpTable<number>, prefixes: readonly string[], round: number): void {
  const chosen = shuffled(prefixes, seeded(round)).slice(0, prefixes.length / 3);
  for (const prefix of chosen) table.delete(prefix);
  for (const prefix of shuffled(chosen, seeded(~round))) table.set(prefix, round);
}

/** Loading with `set`, up to the first lookup, beside arkime-iptrie. */
import { buildTable } from "../data.js";
import { compare, medianOf, memoryInUse, type Trial, timed } from "../measure.js";
import { loadArkime } from "../peers.js";
import { seeded, shuffled } from "../random.js";
import { duration, report, reportComparison } from "../report.js";

/** Neither side pays for collecting the other's last table. */
function afterCollecting(work: () => unknown): Trial {
  return async () => {
    await memoryInUse();
    return timed(work)();
  };
}

export async function run(prefixes: readonly string[]): Promise<void> {
  for (const [label, list, target] of [
    ["In the file's order", prefixes, 2],
    ["Shuffled", shuffled(prefixes, seeded(2)), undefined],
  ] as const) {
    const arkime = await loadArkime(list);
    const ours = afterCollecting(() => buildTable(list).lookup("192.0.2.1"));
    if (arkime === undefined) {
      report(label, duration(await medianOf(5, ours)));
      continue;
    }
    const theirs = afterCollecting(() => arkime.build().find("192.0.2.1"));
    reportComparison(label, "arkime-iptrie", await compare(5, ours, theirs), 1, target);
  }
}

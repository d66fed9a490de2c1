/** Lookups from text, beside arkime-iptrie. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { IpTable } from "@netradix/ip";
import { buildTable, drawAddresses, ofFamily } from "../data.js";
import { checkSame, compare, medianOf, timed } from "../measure.js";
import { loadArkime } from "../peers.js";
import { duration, report, reportComparison } from "../report.js";

export async function run(prefixes: readonly string[]): Promise<void> {
  const table = buildTable(prefixes);
  const named = new IpTable(prefixes.map((prefix) => [prefix, prefix]));
  const names: (string | undefined)[] = [];
  const trie = (await loadArkime(prefixes))?.build();
  const cases = [
    ["IPv4 text, inside random prefixes", ofFamily(prefixes, inet), 12],
    ["IPv6 text, inside random prefixes", ofFamily(prefixes, inet6), 5],
    ["IPv4 text, uniformly random", ["0.0.0.0/0"], undefined],
    ["IPv6 text, uniformly random in 2000::/3", ["2000::/3"], undefined],
  ] as const;
  for (const [label, within, target] of cases) {
    if (within.length === 0) continue;
    const { texts } = drawAddresses(within);
    const [ours, theirs] = [new Int32Array(texts.length), new Int32Array(texts.length)];
    const own = timed(() => {
      for (let at = 0; at < texts.length; at++) ours[at] = table.lookup(texts[at]) ?? -1;
    });
    if (trie === undefined) {
      report(label, duration((await medianOf(7, own)) / texts.length));
      continue;
    }
    const other = timed(() => {
      for (let at = 0; at < texts.length; at++) theirs[at] = trie.find(texts[at]) ?? -1;
    });
    const result = await compare(7, own, other);
    checkSame(label, ours, theirs);
    reportComparison(label, "arkime-iptrie", result, texts.length, target);
    if (target === undefined) continue;
    const withStrings = timed(() => {
      for (let at = 0; at < texts.length; at++) names[at] = named.lookup(texts[at]);
    });
    reportComparison(
      `${label}, string values`,
      "arkime-iptrie",
      await compare(7, withStrings, other),
      texts.length,
    );
    checkSame(
      label,
      names,
      Array.from(theirs, (at) => prefixes[at]),
    );
  }
}

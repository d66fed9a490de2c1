/** Tables of 10 and 1,000 IPv4 prefixes, beside what JavaScript programs use for allow lists. */
import { BlockList } from "node:net";
import { inet } from "@netradix/af-inet";
import { buildTable, drawAddresses, ofFamily } from "../data.js";
import { checkSame, compare, type Trial, timed } from "../measure.js";
import { loadPeer } from "../peers.js";
import { seeded, shuffled } from "../random.js";
import { reportComparison } from "../report.js";

type Contains = (address: string) => boolean;
type Builder = (prefixes: readonly string[]) => Contains;

interface Ipaddr {
  parse(text: string): { match(range: unknown): boolean };
  parseCIDR(text: string): unknown;
}

async function loadPeers(): Promise<[string, Builder | undefined][]> {
  const ipaddr = await loadPeer<Ipaddr>("ipaddr.js");
  const CidrMatcher =
    await loadPeer<new (prefixes: readonly string[]) => { contains: Contains }>("cidr-matcher");
  const Lpm =
    await loadPeer<
      new () => { addPrefix(prefix: string, value: object): void; getMatch(prefix: string): unknown[] }
    >("longest-prefix-match");
  const blockList: Builder = (prefixes) => {
    const list = new BlockList();
    for (const [address, length] of prefixes.map((prefix) => prefix.split("/")))
      list.addSubnet(address, Number(length));
    return (address) => list.check(address);
  };
  return [
    ["net.BlockList", blockList],
    [
      "ipaddr.js",
      ipaddr &&
        ((prefixes) => {
          const ranges = prefixes.map((prefix) => ipaddr.parseCIDR(prefix));
          return (text) => {
            const address = ipaddr.parse(text);
            return ranges.some((range) => address.match(range));
          };
        }),
    ],
    [
      "cidr-matcher",
      CidrMatcher &&
        ((prefixes) => {
          const matcher = new CidrMatcher(prefixes);
          return (address) => matcher.contains(address);
        }),
    ],
    [
      "longest-prefix-match",
      Lpm &&
        ((prefixes) => {
          const matcher = new Lpm();
          for (const prefix of prefixes) matcher.addPrefix(prefix, {});
          return (address) => matcher.getMatch(`${address}/32`).length > 0;
        }),
    ],
  ];
}

export async function run(prefixes: readonly string[]): Promise<void> {
  const peers = await loadPeers();
  const pool = shuffled(ofFamily(prefixes, inet), seeded(5));
  for (const size of pool.length > 0 ? [10, 1000] : []) {
    const chosen = pool.slice(0, size);
    const table = buildTable(chosen);
    // Half of the addresses hit. The peers take microseconds, so there are fewer than elsewhere.
    const texts = shuffled(
      [chosen, ["0.0.0.0/0"]].flatMap((within) => drawAddresses(within, 5000).texts),
      seeded(6),
    );
    const asking = (contains: Contains, answers: boolean[]): Trial =>
      timed(() => {
        for (let at = 0; at < texts.length; at++) answers[at] = contains(texts[at]);
      });
    for (const [name, build] of peers) {
      if (build === undefined) continue;
      const [ours, theirs]: boolean[][] = [[], []];
      const result = await compare(
        5,
        asking((address) => table.contains(address), ours),
        asking(build(chosen), theirs),
      );
      checkSame(name, ours, theirs);
      reportComparison(`A table of ${size}`, name, result, texts.length, 1);
    }
  }
}

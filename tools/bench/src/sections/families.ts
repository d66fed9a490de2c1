/** The index against the tree, on addresses in bytes. The ns and iso tables are the IPv4 one, carried into those families. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import { type AddressDomain, Prefix } from "@netradix/domain";
import { PrefixTable } from "@netradix/table";
import { ADDRESS_COUNT, addressInside, notation, ofFamily } from "../data.js";
import { checkSame, compare, medianOf, timed } from "../measure.js";
import { seeded } from "../random.js";
import { duration, report, reportComparison } from "../report.js";

export async function run(prefixes: readonly string[]): Promise<void> {
  const [v4, v6] = [inet, inet6].map((domain) =>
    ofFamily(prefixes, domain).map((text) => notation.parsePrefix(text)),
  );
  const carried = (domain: AddressDomain, head: readonly number[]): Prefix[] =>
    v4.map(({ address, length = 32 }) =>
      Prefix.withLength(domain, Uint8Array.of(...head, ...address), head.length * 8 + length),
    );
  for (const entries of [v4, v6, carried(ns, []), carried(iso, [0x47, 0, 5, 0x80])])
    if (entries.length > 0) await measure(entries);
}

async function measure(entries: readonly Prefix[]): Promise<void> {
  const [{ domain }] = entries;
  const table = new PrefixTable(
    [domain],
    entries.map((prefix, at) => [prefix, at]),
  );
  const [view, tree] = [table.family(domain.name), table.tree(domain.name)];
  const random = seeded(8);
  const addresses = Array.from({ length: ADDRESS_COUNT }, () =>
    addressInside(entries[random(entries.length)], random),
  );
  const sockaddrs = addresses.map((address) => domain.sockaddrOf(address));
  const [ours, theirs] = [new Int32Array(ADDRESS_COUNT), new Int32Array(ADDRESS_COUNT)];
  const byIndex = timed(() => {
    for (let at = 0; at < ADDRESS_COUNT; at++) ours[at] = view.lookup(addresses[at], domain.maxAddressBytes);
  });
  const byTree = timed(() => {
    for (let at = 0; at < ADDRESS_COUNT; at++) theirs[at] = tree.match(sockaddrs[at]);
  });
  reportComparison(`${domain.name}, the index`, "the tree", await compare(5, byIndex, byTree), ADDRESS_COUNT);
  checkSame(domain.name, ours, theirs);

  const bytes = Buffer.concat(addresses);
  const texts = sockaddrs.slice(0, 50_000).map((sockaddr) => domain.format(sockaddr));
  const batch = await medianOf(
    5,
    timed(() => view.lookupMany(bytes, ours)),
  );
  checkSame(domain.name, ours, theirs);
  const text = await medianOf(
    3,
    timed(() => texts.filter((address) => table.contains(address))),
  );
  report(
    `${domain.name}, in a batch and from text`,
    `${duration(batch / ADDRESS_COUNT)}; ${duration(text / texts.length)}`,
  );
}

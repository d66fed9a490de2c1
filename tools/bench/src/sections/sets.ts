/** Merging the IPv4 prefixes, from text to text, beside cidr-tools. */
import { inet } from "@netradix/af-inet";
import { merge } from "@netradix/ip/sets";
import { ofFamily } from "../data.js";
import { afterCollecting, checkSame, compare, medianOf } from "../measure.js";
import { loadPeer } from "../peers.js";
import { duration, report, reportComparison } from "../report.js";

export async function run(prefixes: readonly string[]): Promise<void> {
  const list = ofFamily(prefixes, inet);
  const peer = await loadPeer<{ mergeCidr(prefixes: readonly string[]): string[] }>("cidr-tools");
  const label = "Merging the IPv4 prefixes";
  const ours = afterCollecting(() => merge(list));
  if (peer === undefined) return report(label, duration(await medianOf(5, ours)));
  checkSame(label, merge(list), peer.mergeCidr(list));
  reportComparison(
    label,
    "cidr-tools",
    await compare(
      5,
      ours,
      afterCollecting(() => peer.mergeCidr(list)),
    ),
    1,
    2,
  );
}

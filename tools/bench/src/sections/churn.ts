/** Random deletes and sets with a lookup after each, beside arkime-iptrie. */
import { buildTable, drawAddresses } from "../data.js";
import { checkSame, compare, medianOf, memoryInUse, type Trial } from "../measure.js";
import { loadArkime } from "../peers.js";
import { seeded } from "../random.js";
import { duration, report, reportComparison } from "../report.js";

const STEPS = 200_000;
/** A deleted prefix comes back this many steps later. */
const ABSENCE = 10_000;

interface Side {
  delete(at: number): void;
  set(at: number): void;
  lookup(address: string): number;
}

/** Each side takes the same steps, and goes on from where its last round ended. */
function churner(
  side: Side,
  size: number,
  texts: readonly string[],
): { trial: Trial; answers: Int32Array; worst: () => number } {
  const random = seeded(4);
  const absent = new Int32Array(Math.min(ABSENCE, size)).fill(-1);
  const present = new Uint8Array(size).fill(1);
  const answers = new Int32Array(STEPS);
  let worst = 0;
  const trial = (): number => {
    const start = performance.now();
    for (let step = 0, last = start; step < STEPS; step++) {
      const slot = (step >> 1) % absent.length;
      const at = step & 1 ? random(size) : absent[slot];
      if (at >= 0 && present[at] === (step & 1)) {
        if (step & 1) side.delete(at);
        else side.set(at);
        present[at] ^= 1;
        absent[slot] = step & 1 ? at : -1;
      }
      answers[step] = side.lookup(texts[step]);
      const now = performance.now();
      worst = Math.max(worst, now - last);
      last = now;
    }
    return performance.now() - start;
  };
  return { trial, answers, worst: () => worst };
}

export async function run(prefixes: readonly string[]): Promise<void> {
  const { texts } = drawAddresses(prefixes, STEPS);
  const table = buildTable(prefixes);
  const own: Side = {
    delete: (at) => table.delete(prefixes[at]),
    set: (at) => table.set(prefixes[at], at),
    lookup: (address) => table.lookup(address) ?? -1,
  };
  const ours = churner(own, prefixes.length, texts);
  const label = "An update and a lookup";
  const arkime = await loadArkime(prefixes);
  if (arkime === undefined)
    return report(
      label,
      `${duration((await medianOf(7, ours.trial)) / STEPS)}; worst pause ${duration(ours.worst())}`,
    );

  const { addresses, lengths } = arkime;
  const trie = arkime.build();
  const other: Side = {
    delete: (at) => trie.del(addresses[at], lengths[at]),
    set: (at) => trie.add(addresses[at], lengths[at], at),
    lookup: (address) => trie.find(address) ?? -1,
  };
  const theirs = churner(other, prefixes.length, texts);
  await memoryInUse();
  const result = await compare(7, ours.trial, theirs.trial);
  checkSame(label, ours.answers, theirs.answers);
  reportComparison(label, "arkime-iptrie", result, STEPS, 1);
  report("The worst pause", `${duration(ours.worst())}; arkime-iptrie ${duration(theirs.worst())}`);
}

/** The fewest entries for a labelled trie: Draves and others' optimal routing table construction, for any fan-out. */
import { type Family, NOTHING, type Region, writeEntries } from "./regions.js";

interface Plan {
  /** In order: the labels which, if inherited, leave the fewest entries to write below. Empty if a miss lies below. */
  readonly best: readonly number[];
  readonly parts?: readonly Plan[];
}

export function fewestEntries(family: Family<unknown>, root: Region): [string, number][] {
  const leaves: Plan[] = [{ best: [] }];
  const plan = (region: Region): Plan => {
    if (typeof region === "number") {
      while (leaves.length <= region) leaves.push({ best: [leaves.length] });
      return leaves[region];
    }
    const parts = region.map(plan);
    // No entry can bring back a miss, so none may cover one.
    return {
      best: parts.some(({ best }) => best.length === 0) ? leaves[NOTHING].best : mostCommon(parts),
      parts,
    };
  };
  return writeEntries(
    family,
    plan(root),
    ({ parts }) => parts,
    ({ best }, inherited) => (best.length === 0 || best.includes(inherited) ? NOTHING : best[0]),
  );
}

function mostCommon(parts: readonly Plan[]): number[] {
  const all = ([] as number[]).concat(...parts.map(({ best }) => best)).sort((a, b) => a - b);
  let common: number[] = [];
  for (let start = 0, end = 0, most = 0; start < all.length; start = end) {
    while (all[end] === all[start]) end++;
    if (end - start > most) common = [];
    most = Math.max(most, end - start);
    if (end - start === most) common.push(all[start]);
  }
  return common;
}

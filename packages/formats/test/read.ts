import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import { Notation } from "@netradix/domain";
import { readTableFile } from "../src/node.js";

export const domains = [inet, inet6, ns, iso];
const notation = new Notation(domains);

/** The report, with each row as `prefix value`. The input arrives in pieces of `size` bytes. */
export async function read(input, options = {}, size = 2 ** 16) {
  const bytes = Buffer.from(input);
  async function* pieces() {
    for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
  }
  const rows = [];
  const report = await readTableFile(pieces(), { domains, name: "t", ...options }, ({ prefix, value }) => {
    rows.push(`${notation.format(prefix)} ${value}`.trim());
  });
  return { ...report, rows };
}

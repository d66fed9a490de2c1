/** DPDK's FIBs, through the C harness in ../dpdk. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { notation } from "./data.js";
import type { Trial } from "./measure.js";
import { PEERS_FOLDER } from "./peers.js";
import { reportMissing } from "./report.js";

const SOURCE = fileURLToPath(new URL("../dpdk/harness.c", import.meta.url));

export interface Dpdk {
  readonly trial: Trial;
  /** Ends the harness. Gives each address's prefix as its position in the list, or −1. */
  finish(): Promise<Int32Array>;
}

/** The harness's path. Undefined, and reported, if DPDK is not installed. */
export function compileHarness(): string | undefined {
  mkdirSync(PEERS_FOLDER, { recursive: true });
  const harness = join(PEERS_FOLDER, "dpdk-harness");
  const script = 'flags=$(pkg-config --cflags --libs libdpdk) && cc -O3 "$1" -o "$2" $flags';
  if (spawnSync("sh", ["-c", script, "sh", SOURCE, harness]).status === 0) return harness;
  reportMissing("DPDK", "install libdpdk-dev, pkg-config and a C compiler");
  return undefined;
}

/** `prefixes` are of one family, and `addresses` lie end to end. */
export function startDpdk(harness: string, prefixes: readonly string[], addresses: Uint8Array): Dpdk {
  const folder = mkdtempSync(join(tmpdir(), "netradix-dpdk-"));
  const files = ["prefixes", "addresses", "answers"].map((name) => join(folder, name));
  const width = notation.parsePrefix(prefixes[0]).address.length;
  const records = new Uint8Array(prefixes.length * (width + 1));
  prefixes.forEach((text, at) => {
    const { address, length = width * 8 } = notation.parsePrefix(text);
    records.set([...address, length], at * (width + 1));
  });
  writeFileSync(files[0], records);
  writeFileSync(files[1], addresses);

  const child = spawn(harness, [String(width), ...files], { stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  return {
    async trial(): Promise<number> {
      child.stdin.write("\n");
      const line = await lines.next();
      if (line.done) throw new Error("The DPDK harness ended early.");
      return Number(line.value);
    },
    async finish(): Promise<Int32Array> {
      child.stdin.end();
      await once(child, "exit");
      const hops = new BigUint64Array(Uint8Array.from(readFileSync(files[2])).buffer);
      rmSync(folder, { recursive: true });
      return Int32Array.from(hops, (hop) => Number(hop) - 1);
    },
  };
}

import { IpTable } from "@netradix/ip";
import { expect, it, onTestFinished } from "vitest";
import { LookupPool } from "../pool.js";

const NETS = Array.from({ length: 5000 }, (_, at) => `10.${at >> 8}.${at & 255}`);
const tableOf = (generation) => new IpTable(NETS.map((net, at) => [`${net}.0/24`, generation * 10_000 + at]));

it("swaps snapshots under load with no wrong answer", async () => {
  const pool = new LookupPool(2, tableOf(0));
  onTestFinished(() => pool.close());
  const addresses = NETS.map((net) => `${net}.1`);
  const wrong = [];
  for (let generation = 0; generation < 10; generation++) {
    for (let request = 0; request < 8; request++) {
      wrong.push(
        pool
          .lookup(addresses)
          .then((values) => addresses.filter((_, at) => values[at] !== generation * 10_000 + at)),
      );
    }
    pool.publish(tableOf(generation + 1));
  }
  expect((await Promise.all(wrong)).flat()).toEqual([]);
});

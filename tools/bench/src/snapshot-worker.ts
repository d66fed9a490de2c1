/** At each message, looks up all of its addresses in the shared snapshot, and replies with the sum of the values. */
import { parentPort, workerData } from "node:worker_threads";
import { IpSnapshot } from "@netradix/ip/snapshot";

const snapshot = new IpSnapshot<number>(workerData.shared);
const texts: string[] = workerData.texts;

parentPort?.on("message", () => {
  let sum = 0;
  for (const text of texts) sum += snapshot.lookup(text) ?? -1;
  parentPort?.postMessage([sum]);
});

/** One thread of the pool. A SharedArrayBuffer arrives without being copied, and opens where it lies. */
import { parentPort } from "node:worker_threads";
import { IpSnapshot } from "@netradix/ip/snapshot";

/** @type {IpSnapshot} */
let snapshot;

/**
 * @param {string} address
 * @returns {unknown}
 */
function answer(address) {
  try {
    return snapshot.lookup(address);
  } catch (error) {
    return error;
  }
}

parentPort?.on("message", (/** @type {SharedArrayBuffer | string[]} */ message) => {
  if (Array.isArray(message)) parentPort?.postMessage(message.map(answer));
  else snapshot = new IpSnapshot(message);
});

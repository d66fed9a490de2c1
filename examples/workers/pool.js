/** Worker threads that answer from one snapshot in shared memory, and move to a new one without stopping. */
import { Worker } from "node:worker_threads";
import { saveSnapshot } from "@netradix/ip/snapshot";

export class LookupPool {
  /** @type {{ worker: Worker, waiting: ((values: unknown[]) => void)[] }[]} */
  #workers;
  #turn = 0;

  /**
   * @param {number} size
   * @param {import("@netradix/ip").IpTable<unknown>} table
   */
  constructor(size, table) {
    this.#workers = Array.from({ length: size }, () => {
      /** @type {((values: unknown[]) => void)[]} */
      const waiting = [];
      const worker = new Worker(new URL("worker.js", import.meta.url)).on("message", (values) =>
        waiting.shift()?.(values),
      );
      return { worker, waiting };
    });
    this.publish(table);
  }

  /**
   * A worker takes its messages in order, so every request is answered wholly from the table that was the latest
   * when it was made. The old snapshot is freed once the last worker has let go of it.
   * @param {import("@netradix/ip").IpTable<unknown>} table
   * @returns {void}
   */
  publish(table) {
    const { buffer } = saveSnapshot(table, { shared: true });
    for (const { worker } of this.#workers) worker.postMessage(buffer);
  }

  /**
   * @param {string[]} addresses
   * @returns {Promise<unknown[]>} Each address's value, or the error for a malformed one.
   */
  lookup(addresses) {
    const { worker, waiting } = this.#workers[this.#turn++ % this.#workers.length];
    worker.postMessage(addresses);
    return new Promise((resolve) => waiting.push(resolve));
  }

  /** @returns {Promise<unknown>} */
  close() {
    return Promise.all(this.#workers.map(({ worker }) => worker.terminate()));
  }
}

/** The worker: it holds the table, so that the page never waits for one. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import type { Domain } from "@netradix/domain";
import type { Calls, Reply, Request } from "../protocol.js";
import { addressIn, examplesOf, type Held, load } from "./load.js";
import { remoteDomain } from "./remote-domain.js";
import { viewOf } from "./view.js";

const domains: Domain[] = [inet, inet6, ns, iso];
let base = "";
let held: Held | undefined;
let latestLoad = 0;

function reply(message: Reply): void {
  postMessage(message);
}

function current(): Held {
  if (held === undefined) throw new Error("No table is loaded.");
  return held;
}

const calls: Calls = {
  connect(served, pageUrl) {
    base = pageUrl;
    domains.push(...served.families.map((family) => remoteDomain(family, base)));
  },
  async load(source, name, options) {
    const ticket = ++latestLoad;
    const blob = source ?? (await (await fetch(new URL("table.nrx", base))).blob());
    const onProgress = (bytes: number): void => {
      if (ticket !== latestLoad) throw new Error("Another table took this one's place.");
      reply({ progress: bytes / blob.size });
    };
    const loaded = await load(blob, { ...options, name, domains, onProgress });
    onProgress(blob.size);
    held = loaded;
    return { size: held.table.size, warnings: held.warnings, examples: examplesOf(held.table) };
  },
  view: (address) => viewOf(current().table, current().notation.parseAddress(address)),
  add(text, value) {
    const { table, notation } = current();
    const prefix = notation.parsePrefix(text);
    table.set(prefix, value);
    return addressIn(table, prefix);
  },
  delete(prefix) {
    current().table.delete(prefix);
  },
};

addEventListener("message", async ({ data: { id, name, args } }: MessageEvent<Request>) => {
  try {
    reply({ id, result: await Reflect.apply(calls[name], calls, args) });
  } catch (error) {
    reply({ id, error: (error as Error).message });
  }
});

import { checkTree, inspectMasks } from "@netradix/radix";
import fc from "fast-check";
import { expect, it } from "vitest";
import { RouteFlag } from "../src/index.js";
import { bsdi } from "./bsdi.js";

const HOSTS = [
  "10.1.1.1",
  "10.1.2.2",
  "10.9.9.9",
  "140.252.13.33",
  "140.252.13.34",
  "140.252.13.35",
  "140.252.13.40",
  "140.252.13.65",
  "224.0.0.5",
];
const host = fc.constantFrom(...HOSTS);
const destination = fc.constantFrom(
  ...HOSTS,
  "default",
  "10.0.0.0/8",
  "10.1.0.0/16",
  "10.0.1.0/255.0.255.0",
  "140.252.13.32/27",
  "140.252.13.32/29",
);
const options = fc.record(
  {
    gateway: host,
    direct: fc.boolean(),
    interface: fc.constantFrom("le0", "sl0"),
    flags: fc.constantFrom(0, RouteFlag.CLONING, RouteFlag.REJECT),
    genmask: fc.constant(30),
  },
  { requiredKeys: [] },
);
const pick = fc.nat(5);
const step = fc.oneof(
  fc.tuple(fc.constantFrom("add", "change"), destination, options),
  fc.tuple(fc.constant("delete"), destination),
  fc.tuple(fc.constantFrom("send", "allocate", "learn"), host),
  fc.tuple(fc.constant("cached"), host, pick),
  fc.tuple(fc.constantFrom("release", "wait", "toggle", "readdress"), pick),
  fc.tuple(fc.constant("redirect"), fc.record({ destination, gateway: host, from: host })),
);

/** The route that the rules pick, by looking at every one. */
function bestOf(routes, { address }) {
  const rank = ({ destination }) =>
    destination.isHost ? 2 ** 32 : Buffer.from(destination.maskBytes()).readUInt32BE();
  const matching = routes.filter(({ destination }) =>
    destination.maskBytes().every((byte, at) => (address[at] & byte) === destination.address[at]),
  );
  return matching.sort((a, b) => rank(b) - rank(a))[0];
}

it("balances references and the trash, and leaks nothing", () => {
  const property = fc.property(
    fc.array(step, { maxLength: 60, size: "max" }),
    fc.constantFrom(2, 4, 100),
    (steps, maxClones) => {
      const { table, arp, clock } = bsdi({ maxClones });
      const held = [];
      const caches = [table.createCache(), table.createCache()];
      const seen = new Set();
      const actions = {
        allocate: (address) => held.push(...[table.allocate(address)].filter(Boolean)),
        release: (at) => held.splice(at, 1).map((route) => table.release(route)),
        cached: (address, at) => caches[at % 2].send(address),
        learn: (address) => arp.learn(address, "2:0:0:0:0:9"),
        wait: (minutes) => {
          clock.seconds += minutes * 300;
          arp.expire();
        },
        toggle: (at) => table.setInterfaceUp(at % 2 ? "le0" : "sl0", at > 1),
        readdress: (at) =>
          at % 2 ? table.removeAddress("le0", "140.252.13.35") : table.addAddress("le0", "140.252.13.35/27"),
      };

      function expectBalance() {
        const live = [...table.routes()];
        const holds = [
          ...held,
          ...caches.map((cache) => cache.route),
          ...live.map((route) => route.gatewayRoute),
        ].filter(Boolean);
        for (const route of [...live, ...holds]) seen.add(route);
        const state = (route) => [route.references, (route.flags & RouteFlag.UP) > 0];
        expect([...seen].map(state)).toEqual(
          [...seen].map((route) => [holds.filter((other) => other === route).length, live.includes(route)]),
        );
        expect(table.trash).toBe(new Set(holds.filter((route) => !live.includes(route))).size);
        const clones = live.filter((route) => route.parent);
        expect(clones.length <= maxClones && clones.every((clone) => live.includes(clone.parent))).toBe(true);
        for (const address of HOSTS.map((text) => table.notation.parseAddress(text)))
          expect(table.match(address) === bestOf(live, address)).toBe(true);
        checkTree(table.tree("inet").tree);
      }

      for (const [name, ...args] of steps) {
        try {
          (actions[name] ?? table[name].bind(table))(...args);
        } catch (error) {
          if (error.name !== "RouteError") throw error;
        }
        expectBalance();
      }
      for (const route of held.splice(0)) table.release(route);
      for (const cache of caches) cache.release();
      for (const route of table.routes()) table.delete(route.destination);
      expectBalance();
      expect([table.size, table.trash, inspectMasks(table.tree("inet").tree)]).toEqual([0, 0, []]);
    },
  );
  fc.assert(property, { seed: 44, numRuns: 300 });
});

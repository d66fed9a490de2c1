import { describe, expect, it } from "vitest";
import { DomainRegistry, defineDomain } from "../src/index.js";

const family = (name, number, more = {}) =>
  defineDomain({
    name,
    family: number,
    addressBytes: 2,
    parseAddress: (text) => text.split("-").map(Number),
    formatAddress: (address) => address.join("-"),
    ...more,
  });
const unix = { name: "unix", family: 1, rtOffset: 0, maxRtKey: 0 };

describe("DomainRegistry", () => {
  it("runs every init before it attaches any table, each at its own offset", () => {
    const log = [];
    const logged = (domain) => ({
      ...domain,
      init: () => log.push(`init ${domain.name}`),
      rtAttach(masks, offset) {
        log.push(`attach ${domain.name} ${offset} ${masks.maxKeyLength}`);
        return domain.rtAttach(masks, offset);
      },
    });
    const two = family("two", 51, { rtOffset: 32, maxRtKey: 20 });
    const registry = new DomainRegistry([logged(family("one", 50)), unix, logged(two)]).start().start();
    expect(log).toEqual(["init one", "init two", "attach one 16 20", "attach two 32 20"]);
    expect(registry.domains.map((domain) => domain.name)).toEqual(["one", "unix", "two", "route"]);
    expect(registry.table(51).offset).toBe(32);
    expect(() => registry.table(1)).toThrow("Family 1 has no table");
  });

  it.each([
    [family("other", 50), 'family 50 already belongs to "one"'],
    [family("one", 51), "name is taken"],
    [family("long", 51, { maxRtKey: 3 }), "longest key has 4 bytes"],
    [family("odd", 51, { rtOffset: 20, maxRtKey: 8 }), "multiple of 8"],
    [family("big", 256), "from 1 to 255"],
  ])("refuses a faulty domain (%#)", (domain, message) => {
    const registry = new DomainRegistry([family("one", 50)]);
    expect(() => registry.register(domain)).toThrow(message);
    expect(registry.domains).toHaveLength(2);
  });

  it("refuses a registration after start-up, and tables before it", () => {
    const registry = new DomainRegistry([family("one", 50)]);
    expect(() => registry.table(50)).toThrow("Call start() first");
    expect(() => registry.start().register(unix)).toThrow("already started");
  });

  it("refuses to start with no table at all", () => {
    expect(() => new DomainRegistry([unix]).start()).toThrow("every maxRtKey is 0");
  });

  it("refuses a key longer than the domain's maxRtKey", () => {
    const registry = new DomainRegistry([family("one", 50), family("two", 51, { maxRtKey: 20 })]).start();
    expect(() => registry.table(50).add(new Uint8Array(5))).toThrow("longer than this tree's limit of 4");
  });

  it("shares nothing with another registry", () => {
    const domain = family("one", 50);
    const [first, second] = [0, 1].map(() => new DomainRegistry([domain]).start());
    first.table(50).add(domain.parse("1-2"), 8);
    expect([first.masks.size, second.masks.size, second.table(50).size]).toEqual([1, 0, 0]);
  });
});

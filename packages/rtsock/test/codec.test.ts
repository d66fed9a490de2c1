import { inet } from "@netradix/af-inet";
import { Notation } from "@netradix/domain";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { decodeMessage, encodeMessage, MessageFramer, writeDestination } from "../src/index.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const joined = (text) => text.replace(/\s/g, "");
const destination = (text) => writeDestination(new Notation([inet]).parsePrefix(text));
const TYPES = [
  "ADD",
  "DELETE",
  "CHANGE",
  "GET",
  "LOSING",
  "REDIRECT",
  "MISS",
  "LOCK",
  "RESOLVE",
  "NEWADDR",
  "DELADDR",
  "IFINFO",
];

describe("the codec", () => {
  it("lays out rt_msghdr, and cuts a mask short", () => {
    const addresses = { ...destination("10.0.0.0/8"), gateway: inet.parse("140.252.13.33") };
    const message = {
      type: "ADD",
      index: 1,
      flags: 0x803,
      pid: 2,
      seq: -1,
      errno: 17,
      use: 4,
      inits: 1,
      metrics: { locks: 1, mtu: 1500, pksent: 9 },
      addresses,
    };
    expect(hex(encodeMessage(message))).toBe(
      joined(`7400 03 01 0100 0000 03080000 07000000 02000000 ffffffff 11000000 04000000 01000000
        01000000 dc050000 ${"00000000".repeat(7)} 09000000
        10020000 0a000000 0000000000000000  10020000 8cfc0d21 0000000000000000  05000000 ff000000`),
    );
  });

  it("gives the default's mask four bytes", () => {
    const bytes = encodeMessage({ type: "GET", addresses: destination("0.0.0.0/0") });
    expect([bytes.length, decodeMessage(bytes).addresses.netmask.length]).toEqual([76 + 16 + 4, 0]);
  });

  it("lays out ifa_msghdr and if_msghdr", () => {
    expect(
      hex(
        encodeMessage({
          type: "NEWADDR",
          flags: 1,
          index: 2,
          metric: 3,
          addresses: { ifa: inet.parse("1.2.3.4") },
        }),
      ),
    ).toBe(joined("2400 03 0c 20000000 01000000 0200 0000 03000000 10020000 01020304 0000000000000000"));
    const counters = [7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 8];
    const info = {
      type: "IFINFO",
      flags: 0x43,
      index: 1,
      linkType: 6,
      addressLength: 6,
      headerLength: 14,
      mtu: 1500,
      metric: 2,
      baudRate: 3,
      counters,
      changedSeconds: 4,
      changedMicroseconds: 5,
    };
    expect(hex(encodeMessage(info))).toBe(
      joined(
        `5400 03 0e 00000000 43000000 0100 0000 06 06 0e 00 dc050000 02000000 03000000 07000000 ${"00000000".repeat(9)} 08000000 04000000 05000000`,
      ),
    );
  });

  it("numbers the twelve types", () => {
    expect(TYPES.map((type) => encodeMessage({ type })[3])).toEqual([1, 2, 3, 4, 5, 6, 7, 8, 11, 12, 13, 14]);
  });

  it("reads back what it writes, however the stream is cut", () => {
    const sockaddr = fc.uint8Array({ maxLength: 40 }).map((bytes) => bytes.fill(bytes.length, 0, 1));
    const addresses = fc.dictionary(
      fc.constantFrom("dst", "gateway", "netmask", "genmask", "ifp", "ifa", "author", "brd"),
      sockaddr,
      { noNullPrototype: true },
    );
    const message = fc.record({
      type: fc.constantFrom(...TYPES),
      flags: fc.nat(),
      index: fc.nat(65535),
      addresses,
    });
    const property = fc.property(fc.array(message), fc.integer({ min: 1, max: 200 }), (messages, size) => {
      const stream = Buffer.concat(messages.map(encodeMessage));
      const framer = new MessageFramer();
      const decoded = [];
      for (let at = 0; at < stream.length; at += size)
        decoded.push(...Array.from(framer.push(stream.subarray(at, at + size)), decodeMessage));
      expect(decoded).toMatchObject(messages);
      expect(framer.pending).toBe(0);
    });
    fc.assert(property, { seed: 6 });
  });

  it("refuses a value that does not fit", () => {
    expect(() => encodeMessage({ type: "ADD", index: 65536 })).toThrow("does not fit the field index");
  });
});

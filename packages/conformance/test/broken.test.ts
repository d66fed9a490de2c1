import { inet } from "@netradix/af-inet";
import { iso } from "@netradix/af-iso";
import { defineDomain } from "@netradix/domain";
import { RadixTree } from "@netradix/radix";
import { describe, expect, it } from "vitest";
import { testDomain } from "../src/index.js";

const spec = {
  name: "triple",
  family: 200,
  addressBytes: 3,
  parseAddress: (text) => (/^\d{1,3}-\d{1,3}-\d{1,3}$/.test(text) ? text.split("-").map(Number) : undefined),
  formatAddress: (address) => address.join("-"),
};
const sound = defineDomain(spec);

function failures(domain, samples = ["1-2-3"]) {
  const messages = [];
  const run = (_name, body) => {
    try {
      body();
    } catch (error) {
      messages.push(error.message);
    }
  };
  testDomain(run, { domain, samples }, { runs: 25 });
  return messages.join("\n\n");
}

describe("the suite", () => {
  it("passes a sound family", () => {
    expect(failures(sound)).toBe("");
  });

  it.each([
    [
      "a wrong offset",
      { ...defineDomain({ ...spec, maxRtKey: 8 }), rtOffset: 24 },
      /does not have the address .* at rtOffset, bit 24/,
    ],
    ["a maxRtKey that is too small", { ...sound, maxRtKey: 4 }, /its maxRtKey is 4/],
    [
      "a lossy printer",
      defineDomain({ ...spec, formatAddress: (address) => address.map((byte) => byte & 127).join("-") }),
      /printer loses information/,
    ],
    [
      "a printer that writes spaces",
      defineDomain({ ...spec, formatAddress: (address) => address.join(" ") }),
      /has a space or a slash/,
    ],
    [
      "a parser that accepts junk",
      defineDomain({
        ...spec,
        parseAddress: (text) => text.split("-").map((part) => Number.parseInt(part, 10)),
      }),
      /parser accepts junk: "1-2-3\?!"/,
    ],
    [
      "a parser that throws plain errors",
      { ...sound, parse: (text) => (spec.parseAddress(text) ? sound.parse(text) : text.no.such) },
      /other than an AddressError/,
    ],
    ["a wrong family byte", { ...sound, family: 201 }, /family byte 200, but the family is 201/],
    [
      "a wrong length byte",
      { ...sound, sockaddrOf: (address) => sound.sockaddrOf(address).fill(9, 0, 1) },
      /length byte says 9/,
    ],
    ["a tree that ignores a byte", defineDomain({ ...spec, significantLength: 4 }), /ignores bit 16/],
    [
      "a tree at another offset",
      { ...sound, rtAttach: (masks) => sound.rtAttach(masks, 8) },
      /tree at offset 8, but rtOffset is 16/,
    ],
    ["a scan that leaves bytes unwritten", { ...sound, scan: (text) => text.length }, /scan reads/],
  ])("catches %s", (_, domain, fault) => {
    expect(failures(domain)).toMatch(fault);
  });

  it("catches a variable-length family whose tree ignores the length", () => {
    const rtAttach = (masks, offset) =>
      new RadixTree(masks, { offset, maxKeyLength: 32, significantLength: 26 });
    expect(failures({ ...iso, rtAttach }, ["47.0005"])).toMatch(
      /but the rules give|different ones were added/,
    );
  });

  it("gives the smallest case and the seed", () => {
    const format = (sockaddr) => inet.format(sockaddr.with(7, sockaddr[7] & 254));
    expect(failures({ ...inet, format }, ["192.0.2.0"])).toMatch(
      /Smallest case: 000000[0-9a-f][13579bdf]\nSeed: 1994/,
    );
  });

  it("asks for samples", () => {
    expect(() => testDomain(it, { domain: sound, samples: [] })).toThrow("at least one sample");
  });
});

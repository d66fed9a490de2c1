import { DomainRegistry } from "@netradix/domain";
import { describe, expect, it } from "vitest";
import { iso } from "../src/index.js";

describe("iso", () => {
  it("lays an address out as a sockaddr_iso", () => {
    expect(Buffer.from(iso.parse("47.0005.80")).toString("hex")).toBe("20070000000447000580".padEnd(64, "0"));
  });

  it.each(["47.0.5.80", "47000580", "4700.05.80"])("reads %s", (text) => {
    expect(iso.format(iso.parse(text))).toBe("47.0005.80");
  });

  it.each([
    ["47.005", "ambiguous"],
    ["47..05", "hex digits"],
    ["00".repeat(21), "has 21 bytes"],
  ])("says why it refuses %s", (text, cause) => {
    expect(() => iso.parse(text)).toThrow(cause);
  });

  it("routes on the address alone, whatever selectors follow it", () => {
    const tree = new DomainRegistry([iso]).start().table(iso.family);
    const host = tree.add(iso.parse("47.0005"));
    expect(tree.match(iso.parse("47.0005").with(4, 1).with(9, 0x2a))).toBe(host);
  });
});

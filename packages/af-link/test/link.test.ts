import { DomainRegistry } from "@netradix/domain";
import { describe, expect, it } from "vitest";
import { LinkAddress, link } from "../src/index.js";

describe("link", () => {
  it("lays out a sockaddr_dl", () => {
    const address = new LinkAddress({
      index: 258,
      type: 6,
      name: "le0",
      bytes: Uint8Array.of(8, 0, 32, 3, 246, 66),
    });
    expect(Buffer.from(address.toSockaddr()).toString("hex")).toBe(
      "14120201060306006c6530080020" + "03f642000000",
    );
    expect(LinkAddress.fromSockaddr(address.toSockaddr())).toEqual(address);
  });

  it.each([
    ["link#1", "link#1"],
    ["08:00:20:03:F6:42", "8:0:20:3:f6:42"],
    ["08-00-20-03-f6-42", "8:0:20:3:f6:42"],
    ["le0:8.0.20.3.f6.42", "le0:8.0.20.3.f6.42"],
    ["lo0:", "lo0:"],
  ])("prints %s as %s", (text, canonical) => {
    expect(link.format(link.parse(text))).toBe(canonical);
  });

  it.each(["", "link#65536", "8:0:200", "192.0.2.1", "le0"])("refuses %j", (text) => {
    expect(() => link.parse(text)).toThrow("is not a link address");
  });

  it("refuses a sockaddr whose lengths overrun it", () => {
    expect(() => LinkAddress.fromSockaddr(Uint8Array.of(8, 18, 0, 0, 0, 3, 6, 0))).toThrow("not a sockaddr");
  });

  it("has no table", () => {
    expect(() => new DomainRegistry([link]).start()).toThrow("No registered domain has a table");
  });
});

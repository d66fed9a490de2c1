import { isIPv6 } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inet6 } from "../src/index.js";

const canonical = (text) => inet6.format(inet6.parse(text));
const byUrl = (text) => new URL(`http://[${text}]`).hostname.slice(1, -1);

describe("inet6", () => {
  it("lays an address out as FreeBSD's sockaddr_in6, without its zone", () => {
    expect(Buffer.from(inet6.parse("FE80::1%eth0")).toString("hex")).toBe(
      "1c1c000000000000fe80000000000000000000000000000100000000",
    );
  });

  it("accepts exactly what Node accepts, and prints what a URL prints", () => {
    const group = fc.constantFrom(
      "0",
      "0",
      "0",
      "1",
      "00aB",
      "ffff",
      "",
      "",
      "12345",
      "1.2.3.4",
      "1.2.3",
      "g",
    );
    const valid = fc.array(fc.constantFrom("0", "0", "a", "0100"), { minLength: 8, maxLength: 8 });
    const property = fc.property(
      fc.oneof(
        fc.array(group, { maxLength: 9 }),
        valid,
        fc.ipV6().map((ip) => [ip]),
      ),
      (groups) => {
        const text = groups.join(":");
        if (!isIPv6(text))
          return void expect(() => inet6.parse(text)).toThrow(
            expect.objectContaining({ name: "AddressError" }),
          );
        const printed = canonical(text);
        expect(printed.includes(".") ? byUrl(printed) : printed).toBe(byUrl(text));
      },
    );
    fc.assert(property, { seed: 6, numRuns: 10_000 });
  });

  it("prints a mapped address with its dotted quad", () => {
    expect(canonical("0:0:0:0:0:ffff:c633:6407")).toBe("::ffff:198.51.100.7");
  });

  it.each([
    ["1::2::3", "more than once"],
    ["12345::", "more than four digits"],
    ["fe80::1%", "zone"],
    ["::ffff:1.2.3.04", "leading zero"],
    ["[::1]", "brackets"],
    ["1:2:3:4:5:6:7:8::", "eight groups"],
  ])("says why it refuses %s", (text, cause) => {
    expect(() => inet6.parse(text)).toThrow(cause);
  });
});

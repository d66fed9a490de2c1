import { isIPv4 } from "node:net";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { inet } from "../src/index.js";

describe("inet", () => {
  it("lays an address out as a sockaddr_in", () => {
    expect([...inet.parse("192.0.2.1")]).toEqual([16, 2, 0, 0, 192, 0, 2, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
  });

  it("accepts exactly what Node accepts, and prints it back", () => {
    const part = fc.oneof(
      { arbitrary: fc.nat(260).map(String), weight: 9 },
      fc.constantFrom("", "00", "01", "1 ", "-1", "a"),
    );
    const property = fc.property(fc.array(part, { minLength: 3, maxLength: 5 }), (parts) => {
      const text = parts.join(".");
      if (isIPv4(text)) expect(inet.format(inet.parse(text))).toBe(text);
      else expect(() => inet.parse(text)).toThrow(expect.objectContaining({ name: "AddressError" }));
    });
    fc.assert(property, { seed: 4, numRuns: 3000 });
  });

  it("offers both readings of a leading zero", () => {
    expect(() => inet.parse("010.1.1.1")).toThrow(
      '"010.1.1.1" has a leading zero, which some tools read as octal. Write 10.1.1.1 or 8.1.1.1.',
    );
  });
});

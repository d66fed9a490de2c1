import { describe, expect, it } from "vitest";
import { ns } from "../src/index.js";

describe("ns", () => {
  it("lays an address out as a sockaddr_ns", () => {
    expect(Buffer.from(ns.parse("8e1H.aa005ee6H.5")).toString("hex")).toBe(
      "1006000008e10000aa005ee600050000",
    );
  });

  it.each([
    "8e1H.aa005ee6H",
    "2-273#2-852-151-014",
    "8E1#0.0.AA.0.5E.E6",
    "0x8e1:2852151014",
    "04341.aa005ee6",
    "8e1.0:0:aa:0:5e:e6",
    "8e1:0.0.aa.0.5e.e6",
    "0.0.8.e1:AA005EE6h",
  ])("reads %s", (text) => {
    expect(ns.format(ns.parse(text))).toBe("8e1H.aa005ee6H");
  });

  it.each([
    ["8E1H.*", "8e1H"],
    ["8E1H.any.5H", "8e1H.ffffffffffffH.5H"],
    ["0", "0H"],
  ])("prints %s as %s", (text, printed) => {
    expect(ns.format(ns.parse(text))).toBe(printed);
  });

  it.each([
    ["100000000H", "network over 32 bits"],
    ["1.1000000000000H", "host over 48 bits"],
    ["1.2.65536", "port over 16 bits"],
    ["1.2.3.4", "more fields"],
    ["089", "not a hexadecimal"],
    ["2-27", "not a hexadecimal"],
    ["1.", "host that is not"],
  ])("says why it refuses %s", (text, cause) => {
    expect(() => ns.parse(text)).toThrow(cause);
  });
});

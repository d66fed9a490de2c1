import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import { describe, expect, it } from "vitest";
import { PrefixTable } from "../src/index.js";

const all = [inet, inet6, ns, iso];
const tableOf = (...prefixes) =>
  new PrefixTable(
    all,
    prefixes.map((prefix) => [prefix, prefix]),
  );

describe("PrefixTable", () => {
  it.each([
    [["iso:47.0005/24", "iso:47.0005.00/32"], "iso:47.0005", "iso:47.0005/24"],
    [["iso:47.0005/24", "iso:47.0005.00/32"], "iso:47.0005.0001", "iso:47.0005.00/32"],
    [["iso:47.0005", "iso:47.0005.00"], "iso:47.0005", "iso:47.0005"],
    [["iso:47.0005", "iso:47.0005.00"], "iso:47.0005.00", "iso:47.0005.00"],
    [["iso:47.0005", "iso:47.0005.00"], "iso:47.0005.0000", undefined],
    [["iso:47.0005.80/28"], "iso:47.0005.8f", "iso:47.0005.80/28"],
    [["ns:8e1H/32"], "ns:2-273#2-852-151-014", "ns:8e1H/32"],
    [["ns:8e1H.5H/80"], "ns:8e1H.5H.7H", "ns:8e1H.5H/80"],
    [["0.0.0.0/0", "ns:0H/0"], "iso:00", undefined],
    [["10.0.0.0/8"], "::ffff:10.0.0.1", undefined],
  ])("in %j, %s takes %s", (prefixes, address, answer) => {
    expect(tableOf(...prefixes).match(address)).toEqual(answer && { prefix: answer, value: answer });
  });

  it("reads untagged text in the default family, and then tags IP", () => {
    const table = new PrefixTable(
      all,
      [
        ["47/8", 1],
        ["inet:10.0.0.0/8", 2],
      ],
      { defaultFamily: "iso" },
    );
    expect([...table.keys()]).toEqual(["inet:10.0.0.0/8", "iso:47/8"]);
    expect(table.lookup("47.00.05.80")).toBe(1);
  });

  it("writes a mask that would read as a length in hex", () => {
    expect([...tableOf("iso:10/0x50").keys()]).toEqual(["iso:10/0x50"]);
  });

  it("names the families when a tag is unknown or missing", () => {
    expect(() => tableOf().lookup("ipx:1")).toThrow("The families are inet, inet6, ns, iso.");
    expect(() => new PrefixTable([ns, iso]).lookup("47")).toThrow("needs a family's tag");
  });
});

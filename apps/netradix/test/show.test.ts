import { describe, expect, it } from "vitest";
import { file, lines, netradix } from "./run.js";

const VALUES = [
  "plain",
  "",
  "=1+1",
  "-2",
  "@sum",
  "'=quoted",
  'a "b", c; d',
  " padded ",
  "tab\there",
  "line\nbreak",
  "\u001b[31m",
  "# no comment",
  "Zürich",
  "255.0.0.0",
];
const rows = VALUES.map((value, at) => JSON.stringify({ prefix: `10.${at}.0.0/16`, value }));
const table = file("values.jsonl", `${rows.join("\n")}\n`);

describe("show", () => {
  it.each([[[]], [["--csv"]], [["--json"]]])(
    "writes %j so that it reads back the same, without control characters",
    (flags) => {
      for (const path of [table, "examples/routes.txt"]) {
        const written = netradix(["show", "-t", path, ...flags]).stdout;
        expect(written.replace(/[\t\n]/g, "")).not.toMatch(/\p{Cc}/u);
        expect(netradix(["show", "-t", "-", "--json"], written).stdout).toBe(
          netradix(["show", "-t", path, "--json"]).stdout,
        );
      }
      expect(lines(netradix(["show", "-t", table, "--json"]).stdout)).toEqual(rows);
    },
  );

  it("starts no CSV cell as a formula", () => {
    expect(netradix(["show", "-t", table, "--csv"]).stdout).not.toMatch(/,"?[=+\-@]/);
  });

  it("lists the entries within a prefix", () => {
    expect(netradix(["show", "-t", "examples/routes.txt", "10.1.0.0/16"]).stdout).toBe(
      "10.1.0.0/16\tlab\n10.1.2.3/32\tbuild server\n",
    );
  });
});

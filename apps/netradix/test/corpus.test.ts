import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { CORPUS, installed, lines, netradix } from "./run.js";

describe.skipIf(!CORPUS)("real files (set NETRADIX_CORPUS)", () => {
  it("gives all 30,000 recorded answers on the full table", () => {
    const expected = lines(gunzipSync(readFileSync(`${CORPUS}/full-table.answers.tsv.gz`)).toString());
    const { stdout } = netradix(
      ["lookup", "-t", `${CORPUS}/full-table.txt.gz`],
      expected.map((line) => line.split("\t")[0]).join("\n"),
    );
    expect(expected).toHaveLength(30_000);
    expect(lines(stdout).map((line) => line.split("\t", 2).join("\t"))).toEqual(expected);
  });

  it.each([
    ["macos-netstat-rnl.txt", "127.5.5.5", "127.0.0.0/8", ""],
    ["macos-netstat-rnl.txt", "169.254.3.3", "169.254.0.0/16", ""],
    ["macos-netstat-rnl.txt", "192.168.1.7", "192.168.1.0/24", ""],
    ["macos-netstat-rnl.txt", "225.1.1.1", "224.0.0.0/4", ""],
    ["freebsd-netstat-r.txt", "8.8.8.8", "0.0.0.0/0", "via 192.168.71.2"],
    ["freebsd-netstat-r.txt", "127.0.0.1", "127.0.0.1/32", "dev lo0"],
    ["windows-route-print.txt", "8.8.8.8", "0.0.0.0/0", "via 192.168.31.1"],
    ["windows-route-print.txt", "fe80::244e:2f1e:2096:62b2", "fe80::244e:2f1e:2096:62b2/128", ""],
    ["linux-proc-net-route.txt", "192.168.71.9", "192.168.71.0/24", ""],
    ["linux-proc-net-route.txt", "8.8.8.8", "0.0.0.0/0", "via 192.168.71.2"],
    ["linux-ip-route.txt", "8.8.8.8", "0.0.0.0/0", "via 10.0.0.4"],
    ["linux-route-6-n.txt", "2001:db8::1", "::/0", "via fe80::feae:34ff:fea1:3a80"],
    ["linux-route-6-n.txt", "::1.2.3.4", "::/96", ""],
    ["cisco-show-ip-route.txt", "172.16.1.63", "172.16.1.0/26", ""],
    ["cisco-show-ip-route.txt", "172.16.1.64", "0.0.0.0/0", ""],
    ["cisco-show-ip-route.txt", "192.168.10.170", "192.168.10.168/29", ""],
  ])("%s sends %s to %s", (name, address, prefix, value) => {
    const { stdout } = netradix(["lookup", "-t", `${CORPUS}/dumps/${name}`, "--json", address]);
    expect(JSON.parse(stdout)).toEqual({ address, prefix, value: expect.stringContaining(value) });
  });

  it("warns of an address that may be cut short", () => {
    expect(netradix(["show", "-t", `${CORPUS}/dumps/freebsd-netstat-r.txt`]).stderr).toMatch(
      /"fe80::20c:29ff:fe1" fills its column/,
    );
  });

  it
    .skipIf(!installed("bgpdump"))
    .each([
      "bird-mrtdump_rib",
      "openbgpd_rib_table",
      "openbgpd_rib_table-v2",
      "quagga_rib",
      "routeviews-2014-cut-short.bz2",
    ])("finds the prefixes that bgpdump finds in %s", (name) => {
    const path = `${CORPUS}/mrt/${name}`;
    const dump = execFileSync("sh", ["-c", 'bgpdump -m "$0" 2>/dev/null || true', path], {
      encoding: "utf8",
      maxBuffer: 2 ** 30,
    });
    const theirs = new Set(lines(dump).map((line) => line.split("|")[5]));
    const ours = new Set(
      lines(netradix(["show", "-t", path, "--skip-invalid"]).stdout).map((line) => line.split("\t")[0]),
    );
    expect(theirs.size).toBeGreaterThan(0);
    expect([...ours].sort()).toEqual([...theirs].sort());
  });

  it.each([
    ["quagga_bgp", /updates/],
    ["routeviews-2014-cut-short.bz2", /cut/],
  ])("refuses %s with the cause", (name, cause) => {
    expect(netradix(["show", "-t", `${CORPUS}/mrt/${name}`])).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringMatching(cause),
    });
  });
});

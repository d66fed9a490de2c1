/** Agreement with the Linux kernel, in a network namespace of the test's own. Nothing is sent: the kernel is only asked. */
import { execFileSync, spawnSync } from "node:child_process";
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { Notation, Prefix } from "@netradix/domain";
import fc from "fast-check";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { file, lines, MAIN, netradix } from "./run.js";

const NAMESPACE = `netradix-test-${process.pid}`;
const permitted = spawnSync("ip", ["netns", "add", NAMESPACE]).status === 0;
if (!permitted)
  console.warn(
    "The comparison with the Linux kernel is skipped: it needs iproute2 and the right to make a network namespace.",
  );

const notation = new Notation([inet, inet6]);
const ip = (args, input = "") =>
  execFileSync("ip", ["-n", NAMESPACE, ...args], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
const inNamespace = (...args) =>
  execFileSync("ip", ["netns", "exec", NAMESPACE, ...args], { encoding: "utf8", maxBuffer: 2 ** 28 });

describe.skipIf(!permitted)("the Linux kernel", () => {
  beforeAll(() => {
    const commands = [
      "link add v0 type veth peer name v1",
      "link set v0 addrgenmode none",
      "link set v1 addrgenmode none",
      "link set v0 up",
      "link set v1 up",
    ];
    ip(
      ["-batch", "-"],
      [...commands, "address add 192.0.2.1/24 dev v0", "address add fd00::1/64 dev v0 nodad", ""].join("\n"),
    );
  });
  afterAll(() => execFileSync("ip", ["netns", "delete", NAMESPACE]));

  it.each([
    ["-4", inet, (host) => `192.0.2.${host}`],
    ["-6", inet6, (host) => `fd00::${host}`],
  ])("takes the routes that we name, for ip %s route", (flag, domain, gateway) => {
    const rest = fc.array(fc.oneof(fc.nat(3), fc.nat(255)), {
      minLength: domain.maxAddressBytes - 1,
      maxLength: domain.maxAddressBytes - 1,
    });
    const address = fc
      .tuple(fc.integer({ min: 32, max: 47 }), rest)
      .map(([first, bytes]) => Uint8Array.of(first, ...bytes));
    const length = fc.oneof(
      fc.integer({ min: 8, max: 24 }),
      fc.integer({ min: 8, max: domain.maxAddressBytes * 8 }),
    );
    const drawn = fc.sample(fc.tuple(address, length), { seed: 4, numRuns: 3000, unbiased: true });
    const routes = drawn.map(([bytes, bits], at) => {
      const prefix = notation.format(Prefix.withLength(domain, bytes, bits));
      return `route add ${prefix} via ${gateway(2 + (at % 90))} metric ${1 + ((at * 1237) % 3001)}`;
    });
    ip([flag, "-batch", "-"], [`route add default via ${gateway(99)} metric 5000`, ...routes, ""].join("\n"));

    const asked = [
      ...drawn.map(([bytes]) => bytes),
      ...fc.sample(address, { seed: 5, numRuns: 2000, unbiased: true }),
    ];
    const addresses = asked.map((bytes) => notation.format(Prefix.host(domain, bytes)));
    const expected = lines(
      ip([flag, "-batch", "-"], addresses.map((text) => `route get fibmatch ${text}\n`).join("")),
    ).map((line) => {
      const [, prefix, via, metric] = /^(\S+) via (\S+) .*metric (\d+)/.exec(line);
      const full = prefix.includes("/") ? prefix : `${prefix}/${domain.maxAddressBytes * 8}`;
      return `${prefix === "default" ? (domain === inet ? "0.0.0.0/0" : "::/0") : full} ${via} ${metric}`;
    });
    const summarize = (output) =>
      lines(output)
        .map((line) => JSON.parse(line))
        .map(({ prefix, fields }) => `${prefix} ${fields.gateway} ${fields.metric}`);

    expect(expected).toHaveLength(5000);
    const listings = [
      ip([flag, "route"]),
      ip([flag, "-j", "route"]),
      inNamespace("cat", flag === "-4" ? "/proc/net/route" : "/proc/net/ipv6_route"),
    ];
    for (const listing of listings) {
      expect(
        summarize(
          netradix(["lookup", "-t", file("listing", listing), "--fields"], addresses.join("\n")).stdout,
        ),
      ).toEqual(expected);
    }
    const fromSystem = inNamespace(
      process.execPath,
      MAIN,
      "lookup",
      "--system",
      "--fields",
      ...addresses.slice(0, 500),
    );
    expect(summarize(fromSystem)).toEqual(expected.slice(0, 500));
  });
});

/** This machine's own routing table. */
import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { promisify } from "node:util";
import { FormatError } from "../errors.js";
import { readTable } from "../read-table.js";
import type { ReadOptions, ReadReport, Row } from "../row.js";

const NAME = "the system's table";

/** A listing of the table, and how to read it. */
type Listing = readonly [Uint8Array, Partial<ReadOptions>];

async function run(command: string, ...args: string[]): Promise<Uint8Array> {
  const env = {
    ...process.env,
    PATH: process.platform === "win32" ? process.env.PATH : `${process.env.PATH}:/sbin:/usr/sbin`,
  };
  return (await promisify(execFile)(command, args, { encoding: "buffer", maxBuffer: 2 ** 30, env })).stdout;
}

async function listLinux(vrf: string | undefined): Promise<Listing[]> {
  const choice = vrf === undefined ? [] : [/^(\d+|main|local|default)$/.test(vrf) ? "table" : "vrf", vrf];
  const attempts = await Promise.allSettled(
    ["-4", "-6"].map((flag) => run("ip", flag, "route", "show", ...choice)),
  );
  const listings = attempts.flatMap((attempt, index): Listing[] =>
    attempt.status === "fulfilled"
      ? [[attempt.value, { format: "ip-route", family: index ? "inet6" : "inet", vrf: undefined }]]
      : [],
  );
  // A numbered table exists only in the families that have routes in it.
  const failure = attempts.find((attempt) => attempt.status === "rejected")?.reason;
  if (failure === undefined || (listings.length > 0 && /does not exist|not supported/.test(failure.message)))
    return listings;
  if (failure.code !== "ENOENT" || vrf !== undefined) throw failure;
  const inet6 = await readFile("/proc/net/ipv6_route").catch(() => new Uint8Array());
  return [[Buffer.concat([await readFile("/proc/net/route"), inet6]), { format: "proc" }]];
}

async function listSystem(vrf: string | undefined): Promise<Listing[]> {
  if (process.platform === "linux") return listLinux(vrf);
  if (process.platform === "win32") return [[await run("route", "print"), { format: "windows" }]];
  // The wide forms, in which long IPv6 addresses are not cut.
  const flags = process.platform === "darwin" ? "-rnl" : process.platform === "freebsd" ? "-rnW" : "-rn";
  return [[await run("netstat", flags), { format: "bsd" }]];
}

/** Reads the running system's routes: with `ip route` (or /proc/net) on Linux, else `netstat` or `route print`. */
export async function readSystemTable(options: ReadOptions, onRow: (row: Row) => void): Promise<ReadReport> {
  const listings = await listSystem(options.vrf).catch((error: Error) => {
    throw new FormatError(NAME, undefined, `Cannot list it: ${error.message.trim().replaceAll("\n", " ")}`);
  });
  const domains = [...options.domains];
  const reports: ReadReport[] = [];
  for (const [bytes, how] of listings.filter(
    ([bytes], index) => bytes.length > 0 || (index === 0 && listings.every(([other]) => other.length === 0)),
  )) {
    reports.push(await readTable(bytes, { ...options, domains, name: NAME, ...how }, onRow));
  }
  return {
    format: reports[0].format,
    routeDump: true,
    entries: reports.reduce((sum, report) => sum + report.entries, 0),
    skipped: reports.reduce((sum, report) => sum + report.skipped, 0),
    warnings: reports.flatMap((report) => report.warnings),
  };
}

/** What the route listings have in common. */
import type { Prefix } from "@netradix/domain";
import { BadRow, excerpt } from "../errors.js";
import { isComment, isPrompt, isRule } from "../furniture.js";
import { explain } from "../networks.js";
import type { Reading } from "../reading.js";
import type { LineReader } from "../text-format.js";

export interface NextHop {
  gateway?: string;
  interface?: string;
  weight?: string | number;
}

/** A route's fields. Any others that the listing has ride along. */
export interface RouteFields extends NextHop {
  /** Such as `blackhole`; absent for an ordinary route. */
  type?: string;
  /** For a route with several. */
  nextHops?: NextHop[];
  flags?: string;
  metric?: number;
  [other: string]: unknown;
}

function words(...pairs: (readonly [string, unknown])[]): string[] {
  return pairs.flatMap(([label, value]) => (value === undefined || value === "" ? [] : `${label}${value}`));
}

function describeHop(hop: NextHop): string[] {
  return words(["via ", hop.gateway], ["dev ", hop.interface], ["weight ", hop.weight]);
}

/** Every listing's value reads alike: `via 192.0.2.1 dev eth0 flags UG metric 100`, and then the named `extras`. */
export function addRoute(
  reading: Reading,
  prefix: Prefix,
  route: RouteFields,
  extras: readonly string[] = [],
  line?: number,
): void {
  const value = [
    ...words(["", route.type]),
    ...describeHop(route),
    ...(route.nextHops ?? []).flatMap((hop) => ["nexthop", ...describeHop(hop)]),
    ...words(
      ["flags ", route.flags],
      ["metric ", route.metric],
      ...extras.map((name) => [`${name} `, route[name]] as const),
    ),
  ];
  const fields = Object.fromEntries(
    Object.entries(route).filter(([, field]) => field !== undefined && field !== ""),
  );
  reading.add(prefix, value.join(" "), fields, route.metric, line);
}

/** Reads a destination in a known family, or else in whichever it shows. */
export function readDestination(reading: Reading, text: string, family?: string): Prefix {
  const shown = reading.options.family ?? (text.includes(":") ? "inet6" : "inet");
  const needsTag = family !== undefined && family !== shown && !text.startsWith(`${family}:`);
  try {
    return reading.notation.parsePrefix(needsTag ? `${family}:${text}` : text);
  } catch (error) {
    throw explain(error, text);
  }
}

/** Metrics are unsigned, but some tools print the highest as −1. */
export function readMetric(text: string): number {
  if (!/^-?\d{1,10}$/.test(text)) throw new BadRow(`The metric ${excerpt(text)} is not a number.`);
  return Number(text) < 0 ? Number(text) >>> 0 : Number(text);
}

/** A reader that sees only the listing: trimmed lines without blanks, comments, rules and prompts. */
export function listingReader(row: (line: string) => void, end?: () => void): LineReader {
  return {
    line(text: string): void {
      const line = text.trim();
      if (line !== "" && !isComment(line) && !isRule(line) && !isPrompt(line)) row(line);
    },
    end,
  };
}

/** Lets a title stand above a listing's header. A line with an address in it is a row that lacks its header. */
export function passTitle(reading: Reading, line: string): void {
  if (/(^|\s)(default|\d+\.\d+\.\d+\.\d+|[0-9a-f:]*::[0-9a-f:]*)([\s/]|$)/i.test(line.slice(0, 40))) {
    throw new BadRow("This row stands above the listing's header.");
  }
  reading.warn("Took this line for a title.");
}

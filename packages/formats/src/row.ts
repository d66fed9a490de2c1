/** What a reader takes and gives. */
import type { Domain, Prefix } from "@netradix/domain";

export type FormatName =
  | "list"
  | "csv"
  | "json"
  | "jsonl"
  | "bsd"
  | "ip-route"
  | "linux-route"
  | "proc"
  | "windows"
  | "cisco"
  | "mrt";

/** One entry of a table. A prefix may repeat: the lowest metric is preferred, else the first. */
export interface Row {
  /** A host where the input gave a bare address. */
  readonly prefix: Prefix;
  /** All that the input says about the prefix, as one text. Empty if it says nothing. */
  readonly value: string;
  /** The same by name, where the input names it. Routes have `gateway`, `interface`, `flags` and `metric` when known. */
  readonly fields?: Readonly<Record<string, unknown>>;
  readonly metric?: number;
  /** Undefined in binary input. */
  readonly line?: number;
}

export interface ReadOptions {
  /** The families that the input may hold. */
  readonly domains: Iterable<Domain>;
  /** What messages call the input. */
  readonly name?: string;
  /** By default it is detected from the content. */
  readonly format?: FormatName;
  /** The family of untagged text, and of `default` in an `ip route` listing. */
  readonly family?: string;
  /** The table or VRF to read from a listing that holds several. */
  readonly vrf?: string;
  /** Masks are Cisco wildcards, in which a set bit is one that does not matter. */
  readonly wildcard?: boolean;
  /** Refuse a prefix with bits set outside its mask. */
  readonly strict?: boolean;
  /** Go on past bad rows, and keep what came before a cut. The report counts them. */
  readonly skipInvalid?: boolean;
  readonly maxEntries?: number;
  /** Called now and then with the number of input bytes read so far. */
  onProgress?(bytes: number): void;
}

export interface ReadReport {
  readonly format: FormatName;
  /** Whether it is a router's or host's own table. Those keep IPv4-mapped prefixes as IPv6; lists fold them. */
  readonly routeDump: boolean;
  readonly entries: number;
  /** Bad rows that `skipInvalid` passed over. */
  readonly skipped: number;
  /** For the user's eyes, each with its place. */
  readonly warnings: readonly string[];
}

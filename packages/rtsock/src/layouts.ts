/** Where each header keeps its fields, in BSD's 32-bit little-endian layout. All start with length u16, version, type. */
import { LOCKABLE_METRICS } from "@netradix/route";
import type { Message } from "./message.js";

export type Width = "Uint8" | "Uint16" | "Int32" | "Uint32";

/** A field's place and width, and its name; for a member of a group, the group's name and then its own. */
export type Field = readonly [at: number, width: Width, name: string, member?: string | number];

export interface Layout {
  readonly size: number;
  /** The place of the bits that say which sockaddrs follow. */
  readonly addrs: number;
  readonly fields: readonly Field[];
}

export const ROUTE_LAYOUT: Layout = {
  size: 76,
  addrs: 12,
  fields: [
    [4, "Uint16", "index"],
    [8, "Uint32", "flags"],
    [16, "Int32", "pid"],
    [20, "Int32", "seq"],
    [24, "Int32", "errno"],
    [28, "Uint32", "use"],
    [32, "Uint32", "inits"],
    ...["locks", ...LOCKABLE_METRICS, "pksent"].map(
      (name, index): Field => [36 + index * 4, "Uint32", "metrics", name],
    ),
  ],
};

const ADDRESS_LAYOUT: Layout = {
  size: 20,
  addrs: 4,
  fields: [
    [8, "Uint32", "flags"],
    [12, "Uint16", "index"],
    [16, "Int32", "metric"],
  ],
};

const INTERFACE_LAYOUT: Layout = {
  size: 84,
  addrs: 4,
  fields: [
    [8, "Uint32", "flags"],
    [12, "Uint16", "index"],
    [16, "Uint8", "linkType"],
    [17, "Uint8", "addressLength"],
    [18, "Uint8", "headerLength"],
    [20, "Uint32", "mtu"],
    [24, "Uint32", "metric"],
    [28, "Uint32", "baudRate"],
    ...Array.from({ length: 11 }, (_, index): Field => [32 + index * 4, "Uint32", "counters", index]),
    [76, "Uint32", "changedSeconds"],
    [80, "Uint32", "changedMicroseconds"],
  ],
};

export function layoutOf(type: Message["type"]): Layout {
  return type === "IFINFO"
    ? INTERFACE_LAYOUT
    : type === "NEWADDR" || type === "DELADDR"
      ? ADDRESS_LAYOUT
      : ROUTE_LAYOUT;
}

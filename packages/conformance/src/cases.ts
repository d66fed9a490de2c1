/** Random addresses and entries. They crowd around a few points, so that duplicate keys and nested masks are common. */
import { type AddressDomain, Prefix } from "@netradix/domain";
import fc from "fast-check";
import { type Family, hex, messageOf } from "./check.js";
import { contiguousMask, type Entry, makeEntry } from "./model.js";

export type Kind = "host" | "prefix" | "non-contiguous";

export interface Step {
  readonly entry: Entry;
  /** Deletes the table's entry at this place, wrapping round, in place of adding `entry`. */
  readonly deletes: number | undefined;
}

export function sampleAddresses({ domain, samples }: Family): Uint8Array[] {
  return samples.map((text) => {
    try {
      return domain.addressOf(domain.parse(text));
    } catch (error) {
      throw new Error(`The sample "${text}" cannot be read: ${messageOf(error)}`);
    }
  });
}

function greatestByte(domain: AddressDomain): number {
  return (domain.alphabetSize ?? 256) - 1;
}

export function anyAddress({ domain }: Family): fc.Arbitrary<Uint8Array> {
  const byte = fc.oneof(fc.nat(greatestByte(domain)), fc.constantFrom(0, 1, greatestByte(domain)));
  const size = { minLength: domain.minAddressBytes, maxLength: domain.maxAddressBytes, size: "max" } as const;
  return fc.array(byte, size).map((bytes) => Uint8Array.from(bytes));
}

/** The bytes in which crowded addresses differ, and in which their masks end. */
function busyPlaces({ maxAddressBytes }: AddressDomain): number[] {
  const places = [0, 1, 2, maxAddressBytes >> 1, maxAddressBytes - 1];
  return [...new Set(places)].filter((place) => place < maxAddressBytes);
}

/** A sample, all zeros or all ones, with a byte or two changed. */
export function crowdedAddress(family: Family): fc.Arbitrary<Uint8Array> {
  const { domain } = family;
  const { minAddressBytes: min, maxAddressBytes: max } = domain;
  const most = greatestByte(domain);
  const bases = [new Uint8Array(max), ...sampleAddresses(family).slice(0, 2), new Uint8Array(max).fill(most)];
  const places = busyPlaces(domain);
  const edit = fc.tuple(fc.constantFrom(...places), fc.constantFrom(0, 1, (most + 1) >> 1, most));
  const size = fc.constantFrom(max, ...places.map((place) => Math.max(min, place + 1)));
  return fc
    .tuple(fc.constantFrom(...bases), fc.array(edit, { maxLength: 2 }), size)
    .map(([base, edits, length]) => {
      const address = new Uint8Array(max);
      address.set(base);
      for (const [place, byte] of edits) address[place] = byte;
      return address.slice(0, length);
    });
}

export function crowdedEntry(
  family: Family,
  kinds: readonly Kind[],
  address: fc.Arbitrary<Uint8Array> = crowdedAddress(family),
): fc.Arbitrary<Entry> {
  const { domain } = family;
  const inBits = domain.alphabetSize === undefined;
  const places = busyPlaces(domain);
  const lengths = places.flatMap((place) => (inBits ? [1, 4, 7, 8] : [8]).map((bits) => place * 8 + bits));
  const prefixMask = fc.constantFrom(0, ...lengths).map(contiguousMask);
  const hole = fc.tuple(
    fc.constantFrom(...places),
    inBits ? fc.constantFrom(0, 0x0f, 0x7f, 0xaa) : fc.constant(0),
  );
  const masks: Record<Kind, fc.Arbitrary<Uint8Array | undefined>> = {
    host: fc.constant(undefined),
    prefix: prefixMask,
    "non-contiguous": fc
      .tuple(prefixMask, hole)
      .map(([mask, [place, keep]]) => mask.map((byte, at) => (at === place ? byte & keep : byte))),
  };
  return fc
    .tuple(address, fc.oneof(...kinds.map((kind) => masks[kind])))
    .map(([bytes, mask]) => makeEntry(bytes, mask));
}

export function stepOf(entry: fc.Arbitrary<Entry>): fc.Arbitrary<Step> {
  return fc.record({
    entry,
    deletes: fc.oneof({ arbitrary: fc.constant(undefined), weight: 2 }, { arbitrary: fc.nat(30), weight: 1 }),
  });
}

export function listOf<T>(item: fc.Arbitrary<T>): fc.Arbitrary<T[]> {
  return fc.array(item, { minLength: 1, maxLength: 30, size: "max" });
}

export function toPrefix(domain: AddressDomain, { key, mask }: Entry): Prefix {
  return mask === undefined ? Prefix.host(domain, key) : Prefix.withMask(domain, key, mask);
}

/** In hex, since the family's own printer may be what is broken. */
export function showEntry(entry: Entry | undefined): string {
  if (entry === undefined) return "nothing";
  return entry.mask === undefined
    ? `host ${hex(entry.key)}`
    : `${hex(entry.key) || "00"}/${hex(entry.mask) || "00"}`;
}

export function showStep({ entry, deletes }: Step): string {
  return deletes === undefined ? `add ${showEntry(entry)}` : `delete entry ${deletes}`;
}

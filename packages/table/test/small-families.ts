/** Families small enough to try every address. */
import { defineDomain, Prefix } from "@netradix/domain";
import fc from "fast-check";
import { PrefixTable } from "../src/index.js";

function family(name, number, min, max, alphabetSize = undefined) {
  const domain = defineDomain({
    name,
    family: number,
    addressBytes: { min, max },
    alphabetSize,
    parseAddress: (text) => text.slice(1).split(".").map(Number),
    formatAddress: (address) => `+${address.join(".")}`,
  });
  // Entries differ only in a byte's first three bits, so one address stands for each such class.
  const bytes = alphabetSize ? [0, 1, 2] : [0, 32, 64, 96, 128, 160, 192, 224, 1];
  const spell = (length) =>
    length === 0 ? [[]] : spell(length - 1).flatMap((head) => bytes.map((byte) => [...head, byte]));
  const addresses = Array.from({ length: max - min + 1 }, (_, extra) => spell(min + extra))
    .flat()
    .map((address) => Uint8Array.from(address));

  const address = fc.constantFrom(...addresses);
  const length = alphabetSize
    ? fc.nat(max).map((symbols) => symbols * 8)
    : fc.constantFrom(0, 1, 2, 3, 8, 9, 10, 11, 16);
  const mask = alphabetSize
    ? fc.constantFrom([0, 255], [255, 0, 255])
    : fc.constantFrom([0x40], [0xa0], [0xff, 0x60], [0xfe, 0x80]);
  const contiguous = fc.oneof(
    fc.tuple(address, length).map(([bytes, bits]) => Prefix.withLength(domain, bytes, bits)),
    address.map((bytes) => Prefix.host(domain, bytes)),
  );
  const masked = fc
    .tuple(address, mask)
    .map(([bytes, bits]) => Prefix.withMask(domain, bytes, Uint8Array.from(bits)));
  const tableOf = (prefix) =>
    fc
      .array(fc.tuple(prefix, fc.nat(2)), { maxLength: 14, size: "max" })
      .map((entries) => new PrefixTable([domain], entries));
  const prefix = fc.oneof(contiguous, contiguous, masked);
  return {
    name,
    domain,
    prefix,
    texts: addresses.map((bytes) => `+${bytes.join(".")}`),
    table: fc.oneof(tableOf(contiguous), tableOf(prefix)),
  };
}

export const FAMILIES = [
  family("fixed", 200, 2, 2),
  family("varying", 201, 1, 2),
  family("symbols", 202, 1, 4, 3),
];

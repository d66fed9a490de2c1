/** One family's prefixes to and from text without a tag. */
import { AddressError } from "./address-error.js";
import type { AddressDomain } from "./domain.js";
import { Prefix } from "./prefix.js";

/** In a family of symbols: the prefix of no symbols, and the mark of an entry for one address only. */
const EVERYTHING = "*";
const EXACTLY = "$";

const SLASH = 47;
const ZERO = 48;

export function readAddress(domain: AddressDomain, text: string): Uint8Array {
  return domain.addressOf(domain.parse(text));
}

function writeAddress(domain: AddressDomain, address: Uint8Array): string {
  return domain.format(domain.sockaddrOf(address));
}

/** Reads an entry's key. Bare text is a host, except in a family of symbols. */
export function readPrefix(domain: AddressDomain, text: string, strict: boolean): Prefix {
  const slash = text.indexOf("/");
  if (slash >= 0) return applySuffix(domain, readAddress(domain, text.slice(0, slash)), text, slash, strict);
  if (domain.alphabetSize === undefined) return Prefix.host(domain, readAddress(domain, text));
  if (text === EVERYTHING) return Prefix.withLength(domain, new Uint8Array(), 0);
  if (text.endsWith(EXACTLY)) return Prefix.host(domain, readAddress(domain, text.slice(0, -1)));
  const symbols = readAddress(domain, text);
  return Prefix.withLength(domain, symbols, symbols.length * 8);
}

/** Applies the length or mask that follows the slash. */
function applySuffix(
  domain: AddressDomain,
  address: Uint8Array,
  text: string,
  slash: number,
  strict: boolean,
): Prefix {
  const length = readLength(domain, text, slash);
  const prefix =
    length === undefined
      ? readMasked(domain, address, text, slash + 1)
      : Prefix.withLength(domain, address, length);
  if (strict && address.some((byte, at) => byte !== (prefix.address[at] ?? 0))) {
    throw new AddressError("HOST_BITS", text, `has bits set outside its mask. Write ${writePrefix(prefix)}.`);
  }
  return prefix;
}

/** The number in a `/length` that runs from `slash` to the end, or −1. It has no sign and no leading zero. */
export function scanLength(text: string, slash: number): number {
  if (text.charCodeAt(slash) !== SLASH) return -1;
  let length = -1;
  for (let at = slash + 1; at < text.length; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit < 0 || digit > 9 || length === 0 || length > 999) return -1;
    length = length < 0 ? digit : length * 10 + digit;
  }
  return length;
}

/** Undefined when the text is not a number, and so may be a mask. */
function readLength(domain: AddressDomain, text: string, slash: number): number | undefined {
  if (!/^-?\d*$/.test(text.slice(slash + 1))) return undefined;
  const most = domain.maxAddressBytes * 8;
  const length = scanLength(text, slash);
  if (length < 0 || length > most) {
    throw new AddressError(
      "BAD_LENGTH",
      text,
      `needs a length from 0 to ${most}, or a mask, after the slash.`,
    );
  }
  if (domain.alphabetSize !== undefined && length % 8 !== 0) {
    throw new AddressError(
      "BAD_LENGTH",
      text,
      "cuts a symbol in two. Write the prefix alone, without a length.",
    );
  }
  return length;
}

function readMasked(domain: AddressDomain, address: Uint8Array, text: string, start: number): Prefix {
  const suffix = text.slice(start);
  try {
    return Prefix.withMask(domain, address, readMask(domain, suffix));
  } catch (error) {
    const cause = error instanceof Error ? error.message : String(error);
    throw new AddressError("BAD_MASK", text, `has neither a length nor a mask after the slash: ${cause}`);
  }
}

/** A mask is written as an address or, where the family's text cannot say it, as `0x` and its bytes. */
function readMask(domain: AddressDomain, text: string): Uint8Array {
  try {
    return readAddress(domain, text);
  } catch (error) {
    if (!/^0x([0-9a-f]{2})+$/i.test(text)) throw error;
    return Uint8Array.from(text.slice(2).match(/../g) ?? [], (pair) => Number.parseInt(pair, 16));
  }
}

function writeMask(domain: AddressDomain, mask: Uint8Array): string {
  const text = domain.alphabetSize === undefined ? writeAddress(domain, mask) : "";
  if (!/^\d*$/.test(text)) return text;
  return `0x${Array.from(mask, (byte) => byte.toString(16).padStart(2, "0")).join("")}`;
}

export function writePrefix({ domain, address, length, mask }: Prefix): string {
  const text = writeAddress(domain, address);
  if (mask !== undefined) return `${text}/${writeMask(domain, mask)}`;
  if (domain.alphabetSize === undefined) return length === undefined ? text : `${text}/${length}`;
  return length === undefined ? text + EXACTLY : length === 0 ? EVERYTHING : text;
}

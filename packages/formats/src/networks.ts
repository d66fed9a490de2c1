/** The ways in which files write a network: a prefix, an address with a mask, or a range. */
import { AddressError, type Prefix, prefixesOfRange } from "@netradix/domain";
import { BadRow, excerpt } from "./errors.js";
import type { Reading } from "./reading.js";

const RANGE = /^([^\s–—-]+)\s*[–—-]\s*([^\s–—-]+)$/;

/** Reads a prefix, a host, `address mask` or `first-last`. */
export function readNetworks(reading: Reading, text: string): Prefix[] {
  const slash = reading.options.wildcard ? text.indexOf("/") : -1;
  if (slash >= 0 && /[.:]/.test(text.slice(slash)))
    return [readMasked(reading, text.slice(0, slash), text.slice(slash + 1))];
  try {
    const prefix = reading.notation.parsePrefix(text);
    if (prefix.mask !== undefined && prefix.domain.name === "inet") checkNotWildcard(prefix.mask, text);
    return [reading.fold(prefix, text)];
  } catch (error) {
    const range = RANGE.exec(text) ?? /^(\S+)\s+[–—-]\s+(\S+)$/.exec(text);
    if (range !== null && tryAddress(reading, range[1])) return readRange(reading, range[1], range[2]);
    const pair = /^(\S+)\s+(\S+)$/.exec(text);
    if (pair !== null && tryAddress(reading, pair[1])) return [readMasked(reading, pair[1], pair[2])];
    throw explain(error, text);
  }
}

/** Names the usual cause where a host name stands for an address. */
export function explain(error: unknown, text: string): unknown {
  if (
    !(error instanceof AddressError) ||
    !/^[a-z_][\w-]*(\.[\w-]+)*\.?(\/\d+)?$|^[\w.-]+\.[a-z]{2,}$/i.test(text)
  )
    return error;
  return new BadRow(
    `${excerpt(text)} is a name, not an address. Host names are not looked up; if this is a route listing, make it with -n.`,
  );
}

export function tryAddress(reading: Reading, text: string): Prefix | undefined {
  try {
    return reading.notation.parseAddress(text);
  } catch (error) {
    if (error instanceof AddressError) return undefined;
    throw error;
  }
}

export function isNetwork(reading: Reading, text: string): boolean {
  try {
    return readNetworks(reading, text).length > 0;
  } catch {
    return false;
  }
}

/** Whether the text is a dotted mask or wildcard, rather than some other address. */
export function looksLikeMask(text: string): boolean {
  return /^(255\.\d+\.\d+\.\d+|0\.\d+\.\d+\.\d+|(128|192|224|240|248|252|254)\.0\.0\.0|ffff:[f:]*[0-9a-f:]*:)$/i.test(
    text,
  );
}

function checkNotWildcard(mask: Uint8Array, text: string): void {
  if (
    mask[0] !== 0 ||
    !mask.every((byte, at) => (byte & (byte + 1)) === 0 && (at === 0 || mask[at - 1] === 0 || byte === 255))
  )
    return;
  throw new BadRow(`${excerpt(text)} looks like a Cisco wildcard mask. Pass --wildcard to read it as one.`);
}

/** `mask` is a length, a netmask, or under the `wildcard` option a wildcard. */
export function readMasked(reading: Reading, address: string, mask: string): Prefix {
  const { notation, options } = reading;
  if (mask === "") throw new BadRow(`The network ${excerpt(address)} has no mask.`);
  let suffix = mask.replace(/^\//, "");
  if (options.wildcard && /[.:]/.test(suffix)) {
    const { domain, address: wildcard } = notation.parseAddress(suffix);
    suffix = domain.format(domain.sockaddrOf(wildcard.map((byte) => ~byte)));
  } else if (/^0\.\d+\./.test(suffix) && !(suffix === "0.0.0.0" && address === suffix)) {
    throw new BadRow(
      `${excerpt(`${address} ${mask}`)} looks like a Cisco wildcard mask. Pass --wildcard to read it as one.`,
    );
  }
  return reading.fold(notation.parsePrefix(`${address}/${suffix}`), address);
}

export function readRange(reading: Reading, firstText: string, lastText: string): Prefix[] {
  const first = reading.notation.parseAddress(firstText);
  // The second end may leave out the family's tag.
  const tagged = `${first.domain.name}:${lastText}`;
  const last = tryAddress(reading, tagged) ?? reading.notation.parseAddress(lastText);
  try {
    return prefixesOfRange(reading.fold(first, firstText), reading.fold(last, firstText));
  } catch (error) {
    throw error instanceof RangeError
      ? new BadRow(`${excerpt(`${firstText}-${lastText}`)}: ${error.message}`)
      : error;
  }
}

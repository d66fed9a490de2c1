/** IPv4-mapped IPv6 addresses, `::ffff:a.b.c.d`, which is how a dual-stack socket reports an IPv4 peer. */
import type { AddressDomain } from "./domain.js";
import { Prefix } from "./prefix.js";

export const MAPPED_BYTES = 12;

export function isMapped(address: Uint8Array): boolean {
  if (address[10] !== 0xff || address[11] !== 0xff) return false;
  for (let at = 0; at < 10; at++) if (address[at] !== 0) return false;
  return true;
}

/** The IPv4 form of an IPv6 prefix that lies wholly within `::ffff:0:0/96`; any other prefix as it is. */
export function foldPrefix(prefix: Prefix, inet: AddressDomain): Prefix {
  if (!isMapped(prefix.address)) return prefix;
  const address = prefix.address.subarray(MAPPED_BYTES);
  if (prefix.isHost) return Prefix.host(inet, address);
  const mask = prefix.maskBytes();
  const inside = mask.subarray(0, MAPPED_BYTES).every((byte) => byte === 0xff);
  return inside ? Prefix.withMask(inet, address, mask.subarray(MAPPED_BYTES)) : prefix;
}

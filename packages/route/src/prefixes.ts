/** Comparing parsed addresses and prefixes. */
import type { Prefix } from "@netradix/domain";

function sameBytes(a: Uint8Array, b: Uint8Array): boolean {
  if (a.length !== b.length) return false;
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return false;
  return true;
}

export function sameAddress(a: Prefix, b: Prefix | undefined): boolean {
  return a.domain.family === b?.domain.family && sameBytes(a.address, b.address);
}

/** Whether `network` matches the address `host`. */
export function holds(network: Prefix, host: Prefix): boolean {
  if (network.isHost) return sameAddress(network, host);
  return host.address.length >= network.address.length && overlaps(network, host);
}

/** Whether the two agree wherever both have a mask bit. */
export function overlaps(a: Prefix, b: Prefix): boolean {
  if (a.domain.family !== b.domain.family) return false;
  const otherMask = b.maskBytes();
  return a.maskBytes().every((byte, at) => ((a.address[at] ^ b.address[at]) & byte & otherMask[at]) === 0);
}

/** Whether `a` wins over `b` for an address that both match. */
export function outranks(a: Prefix, b: Prefix): boolean {
  if (a.isHost || b.isHost) return !b.isHost;
  const otherMask = b.maskBytes();
  const mask = a.maskBytes();
  const at = mask.findIndex((byte, index) => byte !== (otherMask[index] ?? 0));
  return at >= 0 && mask[at] > (otherMask[at] ?? 0);
}

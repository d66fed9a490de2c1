/** One family's lookup index. Hosts have a trie of their own, since a host is no prefix of a longer address. */
import type { Prefix } from "@netradix/domain";
import { Fib, type IdTag, type ReadonlyFib } from "@netradix/fib";

export interface Tries {
  readonly prefixes: ReadonlyFib;
  /** Keyed by `hostKey`. Absent while there are no hosts. */
  readonly hosts: ReadonlyFib | undefined;
}

const scratch: Uint8Array = /* @__PURE__ */ new Uint8Array(256);

/** The address's length and then its bytes, so that no host's key starts with another's. Valid until the next call. */
function hostKey(address: Uint8Array, length: number): Uint8Array {
  scratch[0] = length;
  for (let at = 0; at < length; at++) scratch[at + 1] = address[at];
  return scratch;
}

export function lookupIn({ prefixes, hosts }: Tries, address: Uint8Array, length: number): number {
  const host = hosts === undefined ? -1 : hosts.lookup(hostKey(address, length), length + 1);
  return host >= 0 ? host : prefixes.lookup(address, length);
}

/** Answers a batch from the prefixes alone, unless `lookupOne` has to decide each address. */
export function lookupManyIn(
  tries: Tries,
  addresses: Uint8Array | Uint32Array,
  width: number,
  ids: Int32Array,
  tag: IdTag | undefined,
  lookupOne: ((address: Uint8Array) => number) | undefined,
): void {
  tries.prefixes.lookupMany(addresses, width, ids, tag);
  if (lookupOne === undefined) return;
  const address = new Uint8Array(width);
  for (let index = 0; index < addresses.byteLength / width; index++) {
    for (let at = 0; at < width; at++) {
      address[at] =
        addresses instanceof Uint32Array ? addresses[index] >>> (24 - 8 * at) : addresses[index * width + at];
    }
    const id = lookupOne(address);
    ids[index] = id < 0 || tag === undefined ? id : (id << tag.shift) | tag.value;
  }
}

/** Ignores non-contiguous masks. */
export class FamilyIndex implements Tries {
  readonly prefixes: Fib;
  hosts: Fib | undefined;

  constructor(prefixes: Fib = new Fib()) {
    this.prefixes = prefixes;
  }

  insert({ address, length, isHost }: Prefix, id: number): void {
    if (length !== undefined) {
      this.prefixes.insert(address, length, id);
    } else if (isHost) {
      this.hosts ??= new Fib();
      this.hosts.insert(hostKey(address, address.length), (address.length + 1) * 8, id);
    }
  }

  remove({ address, length, isHost }: Prefix, id: number, coveringId: number): void {
    if (length !== undefined) {
      this.prefixes.remove(address, length, id, coveringId);
    } else if (isHost) {
      this.hosts?.remove(hostKey(address, address.length), (address.length + 1) * 8, id, -1);
      if (this.hosts?.size === 0) this.hosts = undefined;
    }
  }
}

/** The table for IPv4 and IPv6, with no set-up. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { Notation, type Prefix } from "@netradix/domain";
import { MaskTree } from "@netradix/radix";
import { LiveTable } from "@netradix/table";

export interface IpTableOptions {
  /** Refuse a prefix with bits set outside its mask, such as `10.1.2.3/8`, in place of clearing them. */
  readonly strict?: boolean;
}

/** It treats `::ffff:a.b.c.d`, and prefixes of /96 or longer within it, as IPv4. */
export class IpTable<V> extends LiveTable<V> {
  constructor(entries?: Iterable<readonly [string | Prefix, V]> | null, options?: IpTableOptions) {
    super(
      new Notation([inet, inet6], { strict: options?.strict, foldMapped: true }),
      new MaskTree(inet6.maxRtKey),
      entries,
    );
  }

  clone(): IpTable<V> {
    return new IpTable(this.parsedEntries(), this.notation.options);
  }

  /** Fills `ids` with each address's entry id, or −1. The number `0x0a000001` is 10.0.0.1. */
  lookupMany4(addresses: Uint32Array, ids: Int32Array): void {
    this.lookupMany("inet", addresses, ids);
  }

  /** Fills `ids` with each address's entry id, or −1. An address is 16 bytes. */
  lookupMany6(addresses: Uint8Array, ids: Int32Array): void {
    this.lookupMany("inet6", addresses, ids);
  }
}

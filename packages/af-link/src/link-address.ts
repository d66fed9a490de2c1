/** `sockaddr_dl`: length, family, index 2, type, name length, address length, selector length, data. */
import { AddressError, type Sockaddr } from "@netradix/domain";

export const LINK_FAMILY = 18;
const DATA = 8;
const LEAST_LENGTH = 20;
const MOST_DATA = 255 - DATA;

/** An interface, a hardware address, or both. */
export class LinkAddress {
  /** The interface's index, or 0. */
  readonly index: number;
  /** The interface's `ifType`, such as 6 for Ethernet, or 0. */
  readonly type: number;
  /** The interface's name, or empty. */
  readonly name: string;
  /** Empty if there is no hardware address. */
  readonly bytes: Uint8Array;

  constructor({
    index = 0,
    type = 0,
    name = "",
    bytes = new Uint8Array(),
  }: Partial<Pick<LinkAddress, "index" | "type" | "name" | "bytes">>) {
    if (index !== (index & 0xffff) || type !== (type & 0xff))
      throw new RangeError("A link's index is 0 to 65535, and its type 0 to 255.");
    if (!/^[!-~]*$/.test(name))
      throw new RangeError("An interface's name is ASCII, without spaces or control characters.");
    if (name.length + bytes.length > MOST_DATA)
      throw new RangeError(`A link's name and address may take ${MOST_DATA} bytes together.`);
    this.index = index;
    this.type = type;
    this.name = name;
    this.bytes = bytes;
  }

  /** Reads `link#1`, `8:0:20:3:f6:42`, `le0:8.0.20.3.f6.42` or `le0:`. */
  static parse(text: string): LinkAddress {
    const toBytes = (list: string): Uint8Array =>
      Uint8Array.from(list.match(/[0-9a-f]+/gi) ?? [], (byte) => Number.parseInt(byte, 16));
    if (typeof text === "string" && text.length <= MOST_DATA) {
      const index = /^link#(\d{1,5})$/i.exec(text)?.[1];
      if (index !== undefined && Number(index) <= 0xffff) return new LinkAddress({ index: Number(index) });
      if (/^[0-9a-f]{1,2}([:-])[0-9a-f]{1,2}(\1[0-9a-f]{1,2})*$/i.test(text))
        return new LinkAddress({ bytes: toBytes(text) });
      const named = /^([a-z][\w.-]*):((?:[0-9a-f]{1,2}\.)*[0-9a-f]{1,2})?$/i.exec(text);
      if (named !== null) return new LinkAddress({ name: named[1], bytes: toBytes(named[2] ?? "") });
    }
    throw new AddressError(
      "MALFORMED",
      String(text),
      "is not a link address, such as link#1 or 8:0:20:3:f6:42.",
    );
  }

  static fromSockaddr(sockaddr: Sockaddr): LinkAddress {
    const [, family, low, high, type, nameLength, addressLength] = sockaddr;
    const nameEnd = DATA + nameLength;
    if (family !== LINK_FAMILY || !(nameEnd + addressLength <= sockaddr.length)) {
      throw new RangeError(`These ${sockaddr.length} bytes are not a sockaddr of the link family.`);
    }
    return new LinkAddress({
      index: low | (high << 8),
      type,
      name: String.fromCharCode(...sockaddr.subarray(DATA, nameEnd)),
      bytes: Uint8Array.from(sockaddr.subarray(nameEnd, nameEnd + addressLength)),
    });
  }

  toSockaddr(): Sockaddr {
    const { index, type, name, bytes } = this;
    const sockaddr = new Uint8Array(Math.max(LEAST_LENGTH, DATA + name.length + bytes.length));
    const letters = Array.from(name, (letter) => letter.charCodeAt(0));
    sockaddr.set([
      sockaddr.length,
      LINK_FAMILY,
      index,
      index >> 8,
      type,
      name.length,
      bytes.length,
      0,
      ...letters,
      ...bytes,
    ]);
    return sockaddr;
  }

  /** As `netstat` prints it: the hardware address if there is one, else `link#1`. */
  toString(): string {
    const parts = Array.from(this.bytes, (byte) => byte.toString(16));
    if (this.name !== "") return `${this.name}:${parts.join(".")}`;
    return parts.length > 0 ? parts.join(":") : `link#${this.index}`;
  }
}

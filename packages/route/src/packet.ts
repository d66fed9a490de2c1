/** Reading the destination straight from a packet, which BSD planned and never wrote. */
import { type Notation, Prefix } from "@netradix/domain";
import { RouteError } from "./errors.js";

/** By IP version: the family, and where the destination lies. It is the last field of both fixed headers. */
const HEADERS: Readonly<Record<number, { family: string; start: number; end: number } | undefined>> = {
  4: { family: "inet", start: 16, end: 20 },
  6: { family: "inet6", start: 24, end: 40 },
};

export function destinationOf(notation: Notation, packet: Uint8Array): Prefix {
  const version = packet[0] >> 4;
  const header = HEADERS[version];
  if (header === undefined)
    throw new RouteError("EINVAL", `The packet has IP version ${version}, not 4 or 6.`);
  const length = version === 4 ? (packet[0] & 15) * 4 : header.end;
  if (length < header.end || packet.length < length) {
    throw new RouteError(
      "EINVAL",
      `The packet's ${packet.length} bytes do not hold a whole IPv${version} header.`,
    );
  }
  const domain = notation.domains.find(({ name }) => name === header.family);
  if (domain === undefined)
    throw new RouteError("EAFNOSUPPORT", `This table has no ${header.family} family.`);
  return Prefix.host(domain, packet.subarray(header.start, header.end));
}

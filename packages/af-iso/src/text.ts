/** NSAP text: hex digits, with dots between bytes anywhere. */
import { AddressError } from "@netradix/domain";

export function parseNsap(text: string): number[] {
  const bytes: number[] = [];
  for (const group of text.split(".")) {
    if (!/^[0-9a-f]+$/i.test(group)) {
      throw new AddressError(
        "MALFORMED",
        text,
        "is not an ISO address, which is hex digits with dots between bytes.",
      );
    }
    if (group.length > 1 && group.length % 2 === 1) {
      throw new AddressError(
        "MALFORMED",
        text,
        "has an odd group of digits, which is ambiguous. Write whole bytes.",
      );
    }
    for (let at = 0; at < group.length; at += 2) bytes.push(Number.parseInt(group.slice(at, at + 2), 16));
  }
  return bytes;
}

/** The first byte, then pairs of bytes: `47.0005.80ff.e1`. */
export function formatNsap(address: Uint8Array): string {
  return address.reduce(
    (text, byte, at) => text + (at % 2 === 1 ? "." : "") + byte.toString(16).padStart(2, "0"),
    "",
  );
}

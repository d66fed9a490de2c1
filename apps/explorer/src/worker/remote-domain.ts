/** A family that the command loaded. Its code may need Node, so the command reads and writes its text for us. */
import { type AddressDomain, defineDomain } from "@netradix/domain";
import type { Served } from "../protocol.js";

export function remoteDomain(family: Served["families"][number], base: string): AddressDomain {
  // A domain's methods are synchronous, and in a worker a request may be too.
  const ask = (verb: string, input: string): string => {
    const request = new XMLHttpRequest();
    request.open(
      "GET",
      new URL(`family?${new URLSearchParams({ name: family.name, [verb]: input })}`, base),
      false,
    );
    request.send();
    if (request.status !== 200) throw new Error(request.responseText);
    return request.responseText;
  };
  return defineDomain({
    ...family,
    parseAddress: (text: string): number[] => ask("parse", text).split(",").map(Number),
    formatAddress: (address: Uint8Array): string => ask("format", address.join()),
  });
}

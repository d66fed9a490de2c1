/** What a domain must satisfy before it is registered. */
import { type Domain, isAddressDomain } from "./domain.js";

const METHODS = ["rtAttach", "parse", "format", "sockaddrOf", "addressOf"] as const;

function within(value: number, least: number, most: number): boolean {
  return Number.isInteger(value) && value >= least && value <= most;
}

/** Says what is wrong with a domain, if anything. */
export function faultOf(domain: Domain): string | undefined {
  const { name, family, rtOffset, maxRtKey } = domain;
  if (typeof name !== "string" || !/^[a-z][a-z0-9-]*$/.test(name)) {
    return "its name must be lower-case letters, digits and hyphens, starting with a letter";
  }
  if (!within(family, 1, 255)) return `its family must be from 1 to 255, not ${family}`;
  if (!within(maxRtKey, 0, 255)) return `its maxRtKey must be from 0 to 255, not ${maxRtKey}`;
  if (!isAddressDomain(domain)) return undefined;

  const { minAddressBytes, maxAddressBytes, alphabetSize = 256 } = domain;
  const missing = METHODS.find((method) => typeof domain[method] !== "function");
  if (missing !== undefined) return `it has a table but no ${missing}()`;
  if (!within(rtOffset / 8, 2, 254))
    return `its rtOffset must be a multiple of 8, from 16 up, not ${rtOffset}`;
  if (!within(minAddressBytes, 1, maxAddressBytes) || !within(maxAddressBytes, 1, 253)) {
    return `its addresses must be 1 to 253 bytes long, not ${minAddressBytes} to ${maxAddressBytes}`;
  }
  if (!within(alphabetSize, 2, 256)) return `its alphabetSize must be from 2 to 256, not ${alphabetSize}`;
  if (domain.alphabetSize !== undefined && minAddressBytes !== 1) {
    return "with an alphabetSize its shortest address must be one symbol, since a prefix is written as an address";
  }
  const longest = rtOffset / 8 + maxAddressBytes;
  if (longest <= maxRtKey) return undefined;
  return `its longest key has ${longest} bytes (rtOffset ${rtOffset}, then ${maxAddressBytes} bytes), but its maxRtKey is ${maxRtKey}`;
}

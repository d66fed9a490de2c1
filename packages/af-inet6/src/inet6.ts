/** FreeBSD's `sockaddr_in6`: length, family, port 2, flow 4, address 16, scope 4. */
import { type AddressDomain, defineDomain } from "@netradix/domain";
import { formatInet6 } from "./format.js";
import { parseInet6, scanInet6 } from "./parse.js";

export const inet6: AddressDomain = /* @__PURE__ */ defineDomain({
  name: "inet6",
  family: 28,
  rtOffset: 64,
  maxRtKey: 28,
  addressBytes: 16,
  parseAddress: parseInet6,
  formatAddress: formatInet6,
  scan: scanInet6,
});

/** 48-bit MAC addresses. The IEEE hands out vendor blocks of 24, 28 and 36 bits: `mac:00:1b:63:00:00:00/24`. */
import { defineDomain } from "@netradix/domain";

/** Pairs with colons or hyphens, or Cisco's three groups with dots. */
const FORMS = /^(?:[0-9a-f]{2}([:-])(?:[0-9a-f]{2}\1){4}[0-9a-f]{2}|[0-9a-f]{4}\.[0-9a-f]{4}\.[0-9a-f]{4})$/i;

/** @type {import("@netradix/domain").AddressDomain} */
export const mac = defineDomain({
  name: "mac",
  family: 200,
  addressBytes: 6,

  /** @param {string} text */
  parseAddress(text) {
    if (!FORMS.test(text)) throw new Error("write six pairs of hex digits, as in 00:00:5e:00:53:01");
    return text.match(/[0-9a-f]{2}/gi)?.map((pair) => Number.parseInt(pair, 16));
  },

  /** @param {Uint8Array} address */
  formatAddress: (address) => Array.from(address, (byte) => byte.toString(16).padStart(2, "0")).join(":"),
});

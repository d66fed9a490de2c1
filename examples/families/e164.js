/** E.164 telephone numbers. Each digit is one symbol, so prefixes are whole digits and `+1` differs from `+10`. */
import { defineDomain } from "@netradix/domain";

/** @type {import("@netradix/domain").AddressDomain} */
export const e164 = defineDomain({
  name: "e164",
  family: 201,
  addressBytes: { min: 1, max: 15 },
  alphabetSize: 10,

  /** @param {string} text */
  parseAddress(text) {
    if (!/^\+\d+([.-]\d+)*$/.test(text))
      throw new Error("write a plus and then digits, as in +1-202-555-0100");
    return text.match(/\d/g)?.map(Number);
  },

  /** @param {Uint8Array} digits */
  formatAddress: (digits) => `+${digits.join("")}`,
});

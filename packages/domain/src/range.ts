/** Cutting a range of addresses into aligned blocks. */
import { Prefix } from "./prefix.js";

/** The fewest prefixes that hold the addresses from `first` to `last`, which are hosts of one family and length. */
export function prefixesOfRange(first: Prefix, last: Prefix): Prefix[] {
  const { domain } = first;
  if (!first.isHost || !last.isHost) throw new RangeError("The ends of a range must be addresses.");
  if (domain.family !== last.domain.family)
    throw new RangeError("The ends of a range must be of one family.");
  if (first.address.length !== last.address.length)
    throw new RangeError("The ends of a range must be equally long.");
  const blocks = splitRange(first.address, last.address, domain.alphabetSize);
  return blocks.map(([address, length]) => Prefix.withLength(domain, address, length));
}

/** Each block is its first address and a prefix length. Addresses are numbers whose digits are bits or symbols. */
function splitRange(
  first: Uint8Array,
  last: Uint8Array,
  alphabetSize: number | undefined,
): [Uint8Array, number][] {
  const byteRadix = BigInt(alphabetSize ?? 256);
  const [digitRadix, digitBits] = alphabetSize === undefined ? [2n, 1] : [byteRadix, 8];
  const toNumber = (address: Uint8Array): bigint =>
    address.reduce((sum, byte) => sum * byteRadix + BigInt(byte), 0n);
  const end = toNumber(last) + 1n;
  let start = toNumber(first);
  if (start >= end) throw new RangeError("The range ends before it starts.");

  const blocks: [Uint8Array, number][] = [];
  while (start < end) {
    let size = 1n;
    let length = first.length * 8;
    for (let next = digitRadix; start % next === 0n && start + next <= end; next *= digitRadix) {
      size = next;
      length -= digitBits;
    }
    const address = new Uint8Array(first.length);
    for (let at = address.length - 1, rest = start; rest > 0n; at--, rest /= byteRadix)
      address[at] = Number(rest % byteRadix);
    blocks.push([address, length]);
    start += size;
  }
  return blocks;
}

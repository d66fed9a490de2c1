/** IPv6 text as RFC 5952 has it. */

export function formatInet6(address: Uint8Array): string {
  const groups: string[] = [];
  let gapEnd = 0;
  let gapLength = 1;
  for (let index = 0, zeros = 0; index < 8; index++) {
    const group = (address[index * 2] << 8) | address[index * 2 + 1];
    groups.push(group.toString(16));
    zeros = group === 0 ? zeros + 1 : 0;
    if (zeros > gapLength) {
      gapEnd = index + 1;
      gapLength = zeros;
    }
  }
  if (gapEnd === 0) return groups.join(":");
  if (gapEnd === 5 && gapLength === 5 && groups[5] === "ffff")
    return `::ffff:${address.subarray(12).join(".")}`;
  return `${groups.slice(0, gapEnd - gapLength).join(":")}::${groups.slice(gapEnd).join(":")}`;
}

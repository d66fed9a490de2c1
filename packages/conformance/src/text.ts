/** Checks of a domain's parser and printer. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { type AddressDomain, Notation } from "@netradix/domain";
import fc from "fast-check";
import { anyAddress, crowdedEntry, sampleAddresses, showEntry, toPrefix } from "./cases.js";
import { type Check, ensure, type Family, forAll, hex, messageOf } from "./check.js";

export const TEXT_CHECKS: readonly Check[] = [
  [
    "reads back every address that it prints",
    (family) => {
      forAll(family, anyAddress(family), hex, (address) => checkRoundTrip(family.domain, address));
      for (const address of sampleAddresses(family)) checkRoundTrip(family.domain, address);
    },
  ],
  [
    "reads back hosts, prefixes and masks with its tag",
    (family) => {
      const notation = new Notation([
        family.domain,
        ...[inet, inet6].filter(({ name }) => name !== family.domain.name),
      ]);
      forAll(family, crowdedEntry(family, ["host", "prefix", "non-contiguous"]), showEntry, (entry) => {
        const prefix = toPrefix(family.domain, entry);
        const text = notation.format(prefix);
        const back = notation.parsePrefix(text);
        const same =
          back.isHost === prefix.isHost &&
          hex(back.address) === hex(prefix.address) &&
          hex(back.maskBytes()) === hex(prefix.maskBytes());
        ensure(same, () => `The printer loses information: "${text}" reads back as another entry.`);
      });
    },
  ],
  [
    "refuses what is not an address",
    (family) => {
      for (const text of [...family.invalid, ...junkFor(family)]) {
        const shown = JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
        const outcome = read(family.domain, text);
        ensure(
          !(outcome instanceof Uint8Array),
          () => `The parser accepts junk: ${shown} is read as ${hex(outcome as Uint8Array)}.`,
        );
        ensure(
          (outcome as Error)?.name === "AddressError",
          () => `The parser refuses ${shown} with something other than an AddressError.`,
        );
      }
    },
  ],
  [
    "has no scan that disagrees with its parser",
    (family) => {
      const { domain } = family;
      const edit = fc.tuple(fc.nat(60), fc.nat(1), fc.constantFrom("", "0", "9", "f", ".", ":", "-", " "));
      const texts = fc
        .tuple(anyAddress(family), fc.array(edit, { maxLength: 2 }))
        .map(([address, edits]) =>
          edits.reduce(
            (text, [at, cut, added]) =>
              text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut),
            print(domain, address),
          ),
        );
      forAll(family, texts, JSON.stringify, (text) => {
        const scanned = new Uint8Array(domain.maxAddressBytes).fill(0x55);
        if (domain.scan?.(text, scanned) !== text.length) return;
        const parsed = read(domain, text);
        ensure(
          parsed instanceof Uint8Array && hex(parsed) === hex(scanned),
          () => `scan reads "${text}" as ${hex(scanned)}, and parse does not.`,
        );
      });
    },
  ],
];

function print(domain: AddressDomain, address: Uint8Array): string {
  return domain.format(domain.sockaddrOf(address));
}

/** The address, or what the parser threw. */
function read(domain: AddressDomain, text: string): unknown {
  try {
    return domain.addressOf(domain.parse(text));
  } catch (error) {
    return error;
  }
}

/** Networks and masks are written as addresses, so this must hold for any bytes, even those that no host has. */
function checkRoundTrip(domain: AddressDomain, address: Uint8Array): void {
  const text = print(domain, address);
  ensure(
    /^[^\s/]+$/.test(text),
    () =>
      `The printer writes ${JSON.stringify(text)}, which a table file cannot hold: it is empty, or has a space or a slash.`,
  );
  const back = read(domain, text);
  ensure(
    back instanceof Uint8Array,
    () => `The parser refuses what the printer writes for ${hex(address)}: ${messageOf(back)}`,
  );
  ensure(
    hex(back as Uint8Array) === hex(address),
    () =>
      `The printer loses information: ${hex(address)} prints as "${text}", which reads as ${hex(back as Uint8Array)}.`,
  );
}

function junkFor(family: Family): string[] {
  const valid = sampleAddresses(family).map((address) => print(family.domain, address));
  const spoiled = valid.flatMap((text) => [
    `${text}?!`,
    `?!${text}`,
    `${text}\n`,
    `${text}\0`,
    `${text} junk`,
    `${text}/8`,
    text.repeat(600),
  ]);
  return ["", " ", "?!", "not an address", ...spoiled];
}

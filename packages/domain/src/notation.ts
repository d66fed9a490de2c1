/** Text for a set of families: which family a text belongs to, and how each is tagged. */
import { AddressError, toAddressError } from "./address-error.js";
import { type AddressDomain, type Domain, isAddressDomain } from "./domain.js";
import { foldMapped, isMapped, MAPPED_BYTES } from "./mapped.js";
import { Prefix } from "./prefix.js";
import { applySuffix, readAddress, readPrefix, writePrefix } from "./prefix-text.js";
import { DomainError } from "./registry.js";

const MOST_CHARACTERS = 2048;

export interface NotationOptions {
  /** The name of the family of untagged text. By default that is inet or inet6, or else the only family given. */
  readonly defaultFamily?: string;
  /** Treat `::ffff:a.b.c.d`, and prefixes of /96 or longer within it, as IPv4. */
  readonly foldMapped?: boolean;
  /** Refuse a prefix with bits set outside its mask, in place of clearing them. */
  readonly strict?: boolean;
}

export class Notation {
  /** Those of the given domains that have addresses. */
  readonly domains: readonly AddressDomain[];
  readonly options: NotationOptions;
  /** The families that untagged text may have: one, or inet and inet6. */
  readonly #untagged: readonly AddressDomain[];
  readonly #untaggedIndexes: readonly number[];
  /** The family that mapped addresses fold into, if they do. */
  readonly #foldTarget: AddressDomain | undefined;
  readonly #scanned: Uint8Array;

  constructor(domains: Iterable<Domain>, options: NotationOptions = {}) {
    this.domains = [...domains].filter(isAddressDomain);
    this.options = { ...options };
    const ip = ["inet", "inet6"].flatMap((name) => this.#named(name) ?? []);
    const only = this.domains.length === 1 ? this.domains : [];
    this.#untagged =
      options.defaultFamily !== undefined ? [this.domain(options.defaultFamily)] : ip[0] ? ip : only;
    this.#untaggedIndexes = this.#untagged.map((domain) => this.domains.indexOf(domain));
    this.#foldTarget = options.foldMapped ? this.#named("inet") : undefined;
    this.#scanned = new Uint8Array(Math.max(0, ...this.#untagged.map((domain) => domain.maxAddressBytes)));
  }

  /** The family with this name. Throws if there is none. */
  domain(name: string): AddressDomain {
    const domain = this.#named(name);
    if (domain === undefined) throw new DomainError(`There is no family "${name}". ${this.#listFamilies()}`);
    return domain;
  }

  /** Reads one address, as a host. */
  parseAddress(text: string): Prefix {
    const prefix = this.#parse(text, true);
    if (!prefix.isHost)
      throw new AddressError("NOT_AN_ADDRESS", text, "is a prefix, where an address is needed.");
    return prefix;
  }

  /** Reads the key of an entry: an address with a length or a mask, or a bare one. */
  parsePrefix(text: string): Prefix {
    return this.#parse(text, false);
  }

  /** Reads what a search asks about. It differs from `parsePrefix` only in that bare symbols are one address. */
  parseQuery(text: string): Prefix {
    return this.#parse(text, true);
  }

  /** The canonical text, tagged unless it is IP and would read back without. */
  format(prefix: Prefix): string {
    const { name } = prefix.domain;
    const bare = (name === "inet" || name === "inet6") && this.#untagged.includes(prefix.domain);
    return bare ? writePrefix(prefix) : `${name}:${writePrefix(prefix)}`;
  }

  /** Applies the `foldMapped` option to a prefix that did not come from this notation. */
  fold(prefix: Prefix): Prefix {
    return this.#foldTarget !== undefined && prefix.domain.name === "inet6"
      ? foldMapped(prefix, this.#foldTarget)
      : prefix;
  }

  /**
   * Reads an untagged address into `address` without allocating, if its family has a `scan`.
   * Returns the family's index in `domains`, or −1 if the text needs `parseAddress`.
   */
  scan(text: string, address: Uint8Array): number {
    if (typeof text !== "string") return -1;
    const index = this.#scan(text, text.length, address);
    const inet = this.#foldTarget;
    if (index < 0 || inet === undefined || this.domains[index].name !== "inet6" || !isMapped(address))
      return index;
    address.copyWithin(0, MAPPED_BYTES, MAPPED_BYTES + 4);
    return this.domains.indexOf(inet);
  }

  #scan(text: string, end: number, address: Uint8Array): number {
    for (let next = 0; next < this.#untagged.length; next++) {
      if (this.#untagged[next].scan?.(text, end, address)) return this.#untaggedIndexes[next];
    }
    return -1;
  }

  #parse(text: string, bareIsHost: boolean): Prefix {
    checkText(text);
    const strict = this.options.strict === true;
    const slash = text.indexOf("/");
    const scanned = this.#scan(text, slash < 0 ? text.length : slash, this.#scanned);
    if (scanned >= 0 && slash >= 0 && !strict) {
      return this.fold(applySuffix(this.domains[scanned], this.#scanned, text, slash, false));
    }
    const [domain, body] = scanned >= 0 ? [this.domains[scanned], text] : this.#split(text);
    try {
      const bare = bareIsHost && slash < 0 && (domain.alphabetSize === undefined || !/[*$]$/.test(body));
      return this.fold(
        bare ? Prefix.host(domain, readAddress(domain, body)) : readPrefix(domain, body, strict),
      );
    } catch (error) {
      throw toAddressError(error, text, domain.name);
    }
  }

  /** Finds a text's family, and takes off its tag. */
  #split(text: string): [AddressDomain, string] {
    const colon = text.indexOf(":");
    const tag = text.slice(0, Math.max(0, colon)).toLowerCase();
    const tagged = this.#named(tag);
    if (tagged !== undefined) return [tagged, text.slice(colon + 1)];

    const domain = this.#untagged.at(colon < 0 ? 0 : -1);
    const looksTagged = /^[a-z][a-z0-9-]*$/.test(tag) && /[g-z]/.test(tag);
    if (domain === undefined || (looksTagged && domain.name.startsWith("inet"))) {
      const problem = looksTagged ? "has the tag of no known family" : "needs a family's tag";
      throw new AddressError("UNKNOWN_FAMILY", text, `${problem}. ${this.#listFamilies()}`);
    }
    return [domain, text];
  }

  #named(name: string): AddressDomain | undefined {
    return this.domains.find((domain) => domain.name === name);
  }

  #listFamilies(): string {
    return `The families are ${this.domains.map((domain) => domain.name).join(", ")}.`;
  }
}

function checkText(text: string): void {
  if (typeof text !== "string") {
    const shown =
      typeof text === "object" && text !== null ? Object.prototype.toString.call(text) : String(text);
    throw new AddressError("NOT_A_STRING", shown, "is not a string. Pass an address as text.");
  }
  if (text === "") throw new AddressError("EMPTY", text, "is empty, where an address is needed.");
  if (text.length > MOST_CHARACTERS) {
    throw new AddressError("TOO_LONG", text, `is longer than ${MOST_CHARACTERS} characters.`);
  }
}

/** One family's routes, in the system's tree for that family and in its index. */
import type { AddressDomain, Prefix, Sockaddr } from "@netradix/domain";
import type { RadixTree, ReadonlyRadixTree } from "@netradix/radix";
import { FamilyTable } from "@netradix/table";
import type { RouteEntry } from "./route.js";

/** The last 16-bit field of an inet key, in the little-endian layout. */
const PROXY_BYTE = 14;

export class FamilyRoutes {
  readonly domain: AddressDomain;
  /** Rises with every addition, so that cached routes can tell when a better one may exist. */
  generation = 0;
  readonly #tree: RadixTree;
  readonly #table: FamilyTable<RouteEntry>;
  /** By id. No address matches their keys, so they are in the tree alone. */
  readonly #proxies: Map<number, RouteEntry> = new Map();

  constructor(domain: AddressDomain, tree: RadixTree) {
    this.domain = domain;
    this.#tree = tree;
    this.#table = new FamilyTable(domain, tree);
  }

  get tree(): ReadonlyRadixTree {
    return this.#tree;
  }

  /** Takes a route whose key is free. */
  insert(route: RouteEntry): void {
    const { destination } = route;
    if (route.proxy) this.#proxies.set(this.#tree.add(proxyKey(destination)), route);
    else route.key = this.#table.add(destination, route);
    this.generation++;
  }

  remove(route: RouteEntry): void {
    const { destination } = route;
    route.key = destination;
    if (route.proxy) this.#proxies.delete(this.#tree.delete(proxyKey(destination)));
    else this.#table.delete(destination);
  }

  find(destination: Prefix, proxy = false): RouteEntry | undefined {
    return this.at(proxy ? this.#tree.get(proxyKey(destination)) : this.#table.find(destination));
  }

  /** The best route for an address, or the best that holds all of a network. */
  match(query: Prefix): RouteEntry | undefined {
    const id = query.isHost
      ? this.#table.lookup(query.address, query.address.length)
      : (this.#table.covering(query)[0] ?? -1);
    return id < 0 ? undefined : this.#table.valueAt(id);
  }

  /** In key order, best first. The table may change on the way. */
  *walk(from?: Prefix): IterableIterator<RouteEntry> {
    for (const id of this.#tree.walk({ from: from && this.domain.sockaddrOf(from.address) }))
      yield this.at(id) as RouteEntry;
  }

  at(id: number): RouteEntry | undefined {
    return this.#tree.has(id) ? (this.#proxies.get(id) ?? this.#table.valueAt(id)) : undefined;
  }

  prefixAt(id: number): Prefix {
    return this.#table.prefixAt(id);
  }
}

function proxyKey({ domain, address }: Prefix): Sockaddr {
  return domain.sockaddrOf(address).fill(1, PROXY_BYTE, PROXY_BYTE + 1);
}

/** A link layer in the manner of ARP, for any family. It keeps the neighbours as host routes; the packets are yours. */
import { LinkAddress } from "@netradix/af-link";
import { Prefix } from "@netradix/domain";
import { RouteError } from "./errors.js";
import { RouteFlag } from "./flags.js";
import type { Interface, LinkHook, LinkSetup } from "./interface.js";
import { sameAddress } from "./prefixes.js";
import type { Route } from "./route.js";
import type { RoutingTable } from "./routing-table.js";

const RESOLVED_SECONDS = 20 * 60;
const UNRESOLVED_SECONDS = 5 * 60;

export interface ArpOptions {
  /** Asks you to send a request, at most once a second for each neighbour. Give the reply to `learn`. */
  onRequest?(address: Prefix, through: Interface): void;
}

export class Arp implements LinkHook {
  readonly #table: RoutingTable;
  readonly #options: ArpOptions;
  /** Each neighbour, and when it was last asked for. */
  readonly #entries: Map<Route, number> = new Map();

  /** Give it as the `hook` of any of the table's interfaces. */
  constructor(table: RoutingTable, options: ArpOptions = {}) {
    this.#table = table;
    this.#options = options;
  }

  /** Records a neighbour's hardware address for 20 minutes. A permanent entry stays as it is. */
  learn(address: string | Prefix, linkAddress: string | LinkAddress): Route {
    const table = this.#table;
    const gateway = toLink(linkAddress);
    const route = table.allocate(address);
    if (route !== undefined) table.release(route);
    if (route === undefined || !this.#entries.has(route))
      throw new RouteError("ENETUNREACH", "That address is not a neighbour.");
    if (isResolved(route) && route.metrics.expire === 0) return route;
    table.updateMetrics(route, { expire: table.now() + RESOLVED_SECONDS });
    return String(route.gateway) === String(gateway)
      ? route
      : table.change(route.destination, { gateway, interface: route.interface });
  }

  /** Adds a proxy entry: `answerFor` then answers for this IPv4 address, whatever its ordinary route is. */
  publish(address: string | Prefix, linkAddress: string | LinkAddress, through?: Interface | string): Route {
    const flags = RouteFlag.STATIC | RouteFlag.PROTO2;
    return this.#table.add(address, { gateway: toLink(linkAddress), interface: through, flags, proxy: true });
  }

  /** What to answer to a request that arrives on an interface: for an address of its own, or a published one. */
  answerFor(address: string | Prefix, on: Interface): LinkAddress | undefined {
    const host = address instanceof Prefix ? address : this.#table.notation.parseAddress(address);
    if (on.addresses.some((own) => sameAddress(own.address, host)))
      return new LinkAddress({ ...on.linkAddress, name: "" });
    const proxy = host.domain.name === "inet" ? this.#table.get(host, { proxy: true }) : undefined;
    return proxy?.interface === on && isResolved(proxy) ? (proxy.gateway as LinkAddress) : undefined;
  }

  /** Deletes the entries whose time is up. One that is in use stays, unresolved. Call it now and then. */
  expire(): void {
    for (const route of this.#entries.keys()) {
      if (!this.#isExpired(route)) continue;
      if (route.references === 0) this.#table.delete(route.destination, route);
      else if (isResolved(route))
        this.#table.change(route.destination, { interface: route.interface, proxy: route.proxy });
    }
  }

  setUp(route: Route): LinkSetup | undefined {
    const { destination, interface: through } = route;
    const link = new LinkAddress({ index: through.index, type: through.linkAddress.type });
    if (!destination.isHost)
      return route.parent === undefined ? { flags: RouteFlag.CLONING, gateway: link } : undefined;
    this.#entries.set(route, -1);
    const flags = RouteFlag.LLINFO;
    if (!route.proxy && through.addresses.some((own) => sameAddress(own.address, destination))) {
      const loopback = this.#table.interfaces.find(({ kind }) => kind === "loopback");
      return {
        flags,
        gateway: new LinkAddress({ ...link, bytes: through.linkAddress.bytes }),
        interface: loopback,
        expire: 0,
      };
    }
    return isResolved(route)
      ? { flags }
      : { flags, gateway: link, expire: this.#table.now() + UNRESOLVED_SECONDS };
  }

  tearDown(route: Route): void {
    this.#entries.delete(route);
  }

  resolve(route: Route, nextHop: Prefix): LinkAddress | undefined {
    const group = groupAddress(nextHop, route.address?.connected);
    if (group !== undefined)
      return new LinkAddress({ index: route.interface.index, bytes: Uint8Array.from(group) });
    if (isResolved(route) && !this.#isExpired(route)) return route.gateway as LinkAddress;
    const now = this.#table.now();
    if (route.interface.kind === "loopback" || this.#entries.get(route) === now) return undefined;
    if (this.#entries.has(route)) this.#entries.set(route, now);
    this.#options.onRequest?.(nextHop, route.interface);
    return undefined;
  }

  #isExpired({ metrics: { expire } }: Route): boolean {
    return expire !== 0 && expire <= this.#table.now();
  }
}

function toLink(address: string | LinkAddress): LinkAddress {
  const { bytes } = typeof address === "string" ? LinkAddress.parse(address) : address;
  if (bytes.length === 0) throw new RouteError("EINVAL", `${address} is not a hardware address.`);
  return new LinkAddress({ bytes });
}

function isResolved({ gateway }: Route): boolean {
  return gateway instanceof LinkAddress && gateway.bytes.length > 0;
}

/** Ethernet's fixed mappings for IP multicast and broadcast. */
function groupAddress({ domain, address }: Prefix, network: Prefix | undefined): number[] | undefined {
  if (domain.name === "inet6") return address[0] === 0xff ? [0x33, 0x33, ...address.slice(12)] : undefined;
  if (domain.name !== "inet") return undefined;
  if (address[0] >> 4 === 14) return [1, 0, 0x5e, address[1] & 0x7f, address[2], address[3]];
  const mask = network !== undefined && (network.length ?? 32) < 31 ? network.maskBytes() : undefined;
  const directed = mask?.every(
    (byte, at) => address[at] === (((network as Prefix).address[at] | ~byte) & 0xff),
  );
  return directed || address.every((byte) => byte === 0xff) ? new Array(6).fill(0xff) : undefined;
}

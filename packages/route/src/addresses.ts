/** Interface addresses, the routes that they install, and interfaces going up and down. */
import { Prefix } from "@netradix/domain";
import { RouteError } from "./errors.js";
import { RouteFlag } from "./flags.js";
import type { AddressOptions, InterfaceAddress } from "./interface.js";
import type { InterfaceState } from "./interfaces.js";
import { retire } from "./lifetime.js";
import { sameAddress } from "./prefixes.js";
import { addRoute } from "./requests.js";
import type { State } from "./state.js";

/** Reads `address/length` or `address/mask`, whose host bits count. */
export function addAddress(
  state: State,
  owner: InterfaceState,
  text: string,
  { peer }: AddressOptions,
): InterfaceAddress {
  const address = state.address(typeof text === "string" ? text.replace(/\/.*/s, "") : text);
  if (owner.addresses.some((other) => sameAddress(other.address, address))) {
    throw new RouteError(
      "EEXIST",
      `${owner.name} already has the address ${state.notation.format(address)}.`,
    );
  }
  if (peer === undefined && !text.includes("/") && owner.kind !== "loopback") {
    const needed = owner.kind === "broadcast" ? "a length or a mask" : "a peer";
    throw new RouteError(
      "EINVAL",
      `The address ${state.notation.format(address)} of ${owner.name} needs ${needed}.`,
    );
  }
  const network = text.includes("/") ? state.notation.parsePrefix(text) : address;
  const connected = peer !== undefined ? state.address(peer) : owner.kind === "loopback" ? address : network;
  if (connected.domain.family !== address.domain.family)
    throw new RouteError("EINVAL", "An address and its peer must be of one family.");

  const added = { interface: owner, address, connected };
  state.interfaces.attach(added);
  state.announce({ type: "NEWADDR", address: added });
  if (owner.up) install(state, added);
  return added;
}

/** Routes that depended on the address move to another one of its interface that reaches their gateway, or go. */
export function removeAddress(state: State, owner: InterfaceState, address: Prefix): void {
  const removed = owner.addresses.find((other) => sameAddress(other.address, address));
  if (removed === undefined)
    throw new RouteError("EADDRNOTAVAIL", `${owner.name} has no address ${state.notation.format(address)}.`);
  uninstall(state, removed);
  state.interfaces.detach(removed);
  for (const family of state.families.values()) {
    for (const route of family.walk()) {
      if (route.address !== removed) continue;
      route.address = state.interfaces.connectedTo(
        route.gateway instanceof Prefix ? route.gateway : route.destination,
        owner,
      );
      if (
        route.address !== undefined &&
        !(route.gateway instanceof Prefix && sameAddress(route.gateway, address))
      )
        continue;
      if (route.parent === undefined) state.announce({ type: "DELETE", route });
      retire(state, route);
    }
  }
  state.announce({ type: "DELADDR", address: removed });
  installAll(state);
}

/** Other routes through an interface that is down stay in the table, and sending on them fails. */
export function setUp(state: State, owner: InterfaceState, up: boolean): void {
  if (owner.up === up) return;
  owner.up = up;
  state.announce({ type: "IFINFO", interface: owner });
  if (!up) {
    for (const address of owner.addresses) uninstall(state, address);
    for (const clone of state.clones) if (clone.interface === owner) retire(state, clone);
  }
  installAll(state);
}

/** Two addresses may be on one network. When the route of one goes, the other installs its own. */
function installAll(state: State): void {
  for (const { up, addresses } of state.interfaces.all)
    if (up) for (const address of addresses) install(state, address);
}

function install(state: State, own: InterfaceAddress): void {
  if (state.ownRoutes.has(own)) return;
  let route = state.familyOf(own.connected).find(own.connected);
  if (route?.parent !== undefined) retire(state, route);
  if (!route?.has(RouteFlag.UP)) {
    route = addRoute(state, own.connected, { gateway: own.address, direct: true, interface: own.interface });
    state.announce({ type: "ADD", route });
  }
  // A direct route that is there already, as in a restored table, becomes the address's own.
  const owned = route.address !== undefined && state.ownRoutes.get(route.address) === route;
  if (owned || route.interface !== own.interface || route.has(RouteFlag.GATEWAY)) return;
  route.address = own;
  state.ownRoutes.set(own, route);
}

function uninstall(state: State, own: InterfaceAddress): void {
  const route = state.ownRoutes.get(own);
  if (route === undefined) return;
  retire(state, route);
  state.announce({ type: "DELETE", route });
}

/** A gateway's advice to use another gateway. */
import type { Prefix } from "@netradix/domain";
import { RouteError } from "./errors.js";
import { RouteFlag } from "./flags.js";
import { sameAddress } from "./prefixes.js";
import { addRoute, changeRoute } from "./requests.js";
import type { Route, RouteEntry } from "./route.js";
import type { State } from "./state.js";

export interface Redirect {
  /** A host, or a network with its length. */
  readonly destination: string | Prefix;
  readonly gateway: string | Prefix;
  /** Who sent it. */
  readonly from: string | Prefix;
}

/** Bad redirects arrive from the network every day, so they are a result and not an exception. */
export type RedirectResult =
  | { readonly outcome: "added" | "changed"; readonly route: Route }
  | { readonly outcome: "bad"; readonly error: RouteError };

export function redirect(state: State, advice: Redirect): RedirectResult {
  const [gateway, from] = [state.address(advice.gateway), state.address(advice.from)];
  const destination = state.destination(advice.destination, gateway);
  const current = state.familyOf(destination).match(destination);
  const error = faultOf(state, current, gateway, from);
  const result: RedirectResult =
    error === undefined ? follow(state, current, destination, gateway) : { outcome: "bad", error };
  const counter = (
    { added: "createdByRedirects", changed: "changedByRedirects", bad: "badRedirects" } as const
  )[result.outcome];
  state.statistics[counter]++;
  state.announce({
    type: "REDIRECT",
    destination,
    gateway,
    from,
    route: "route" in result ? result.route : undefined,
    error: error?.code,
  });
  return result;
}

function faultOf(
  { interfaces }: State,
  current: RouteEntry | undefined,
  gateway: Prefix,
  from: Prefix,
): RouteError | undefined {
  const connected = interfaces.connectedTo(gateway);
  if (connected === undefined)
    return new RouteError("ENETUNREACH", "The new gateway is on no connected network.");
  if (interfaces.owning(gateway) !== undefined)
    return new RouteError("EHOSTUNREACH", "The new gateway is our own address.");
  if (current === undefined) return undefined;
  if (!current.has(RouteFlag.GATEWAY)) return new RouteError("EHOSTUNREACH", "The current route is direct.");
  if (sameAddress(from, current.gateway as Prefix) && current.interface === connected.interface)
    return undefined;
  return new RouteError("EINVAL", "The sender is not the current gateway on the new gateway's interface.");
}

function follow(
  state: State,
  current: RouteEntry | undefined,
  destination: Prefix,
  gateway: Prefix,
): RedirectResult {
  const onlyDefault = current?.destination.length === 0 && destination.length !== 0;
  if (current === undefined || onlyDefault || (destination.isHost && !current.has(RouteFlag.HOST))) {
    return { outcome: "added", route: addRoute(state, destination, { gateway, flags: RouteFlag.DYNAMIC }) };
  }
  changeRoute(state, current, { gateway, flags: current.flags | RouteFlag.MODIFIED });
  return { outcome: "changed", route: current };
}

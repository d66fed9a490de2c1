export { Arp, type ArpOptions } from "./arp.js";
export { ERRNO, type ErrnoName, RouteError } from "./errors.js";
export type { RouteEvent, Statistics } from "./events.js";
export { formatFlags, parseFlags, RouteFlag } from "./flags.js";
export type {
  AddressOptions,
  Interface,
  InterfaceAddress,
  InterfaceOptions,
  LinkHook,
  LinkSetup,
} from "./interface.js";
export { type IpRouteEntry, ipRouteTable } from "./ip-route-table.js";
export { LOCKABLE_METRICS, type Locks, type MetricName, type Metrics } from "./metrics.js";
export type { Redirect, RedirectResult } from "./redirect.js";
export type { Gateway, Route } from "./route.js";
export type { RouteChange, RouteOptions } from "./route-options.js";
export { RoutingTable, type RoutingTableOptions } from "./routing-table.js";
export type { Decision, RouteCache } from "./sending.js";

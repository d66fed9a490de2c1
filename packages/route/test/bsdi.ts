/** The reference host, built as its start-up scripts and its first packets would build it. */
import { inet } from "@netradix/af-inet";
import { inet6 } from "@netradix/af-inet6";
import { iso } from "@netradix/af-iso";
import { ns } from "@netradix/af-ns";
import { Prefix } from "@netradix/domain";
import { Arp, formatFlags, RouteFlag, RoutingTable } from "@netradix/route";

export function bsdi(options = {}) {
  const clock = { seconds: 1000 };
  const table = new RoutingTable([inet, inet6, ns, iso], { clock: () => clock.seconds * 1000, ...options });
  const asked = [];
  const arp = new Arp(table, { onRequest: (address) => asked.push(table.notation.format(address)) });
  table.addInterface({ name: "le0", linkAddress: "0:0:c0:6f:2d:40", hook: arp });
  table.addInterface({ name: "sl0", kind: "point-to-point" });
  table.addInterface({ name: "lo0", kind: "loopback" });
  table.addAddress("le0", "140.252.13.35/27");
  table.addAddress("sl0", "140.252.13.66", { peer: "140.252.13.65" });
  table.addAddress("lo0", "127.0.0.1/8");
  table.add("default", { gateway: "140.252.13.33", flags: RouteFlag.STATIC });
  table.add("127.0.0.0/8", { gateway: "127.0.0.1", flags: RouteFlag.STATIC | RouteFlag.REJECT });
  table.add("128.32.33.5", { gateway: "140.252.13.33", flags: RouteFlag.STATIC });
  table.add("224.0.0.0/8", { gateway: "140.252.13.35", direct: true });
  arp.learn("140.252.13.33", "8:0:20:3:f6:42");
  arp.learn("140.252.13.34", "0:0:c0:c2:9b:26");
  table.send("140.252.13.35");
  table.send("224.0.0.1");

  const text = (address) => (address instanceof Prefix ? table.notation.format(address) : String(address));
  const row = (route) =>
    `${text(route.destination)} ${text(route.gateway)} ${formatFlags(route.flags)} ${route.interface.name}`;
  const events = [];
  table.subscribe((event) =>
    events.push(
      `${event.type} ${text(event.route?.destination ?? event.destination ?? event.address?.address ?? event.interface.name)}`,
    ),
  );
  return {
    table,
    arp,
    clock,
    asked,
    events,
    text,
    row,
    rows: (family = undefined) => Array.from(table.routes(family), row),
  };
}

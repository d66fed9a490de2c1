/** A small table in each format: its name, the format, the content, and the rows that it holds. */
import { expect } from "vitest";

const u16 = (value) => [value >> 8, value & 255];
const u32 = (value) => [...u16(value >>> 16), ...u16(value & 65535)];
const record = (type, subtype, body) => [
  ...u32(1_700_000_000),
  ...u16(type),
  ...u16(subtype),
  ...u32(body.length),
  ...body,
];
const pathAttribute = (size, ...segments) => {
  const path = segments.flatMap(([kind, ...members]) => [kind, members.length, ...members.flatMap(size)]);
  return [...u16(path.length + 3), 0x40, 2, path.length, ...path];
};
const PEERS = record(13, 1, [
  192,
  0,
  2,
  1,
  ...u16(0),
  ...u16(1),
  2,
  192,
  0,
  2,
  2,
  192,
  0,
  2,
  2,
  ...u32(64500),
]);
const rib = (subtype, prefix, pathId, ...segments) =>
  record(13, subtype, [
    ...u32(0),
    ...prefix,
    ...u16(1),
    ...u16(0),
    ...u32(0),
    ...pathId,
    ...pathAttribute(u32, ...segments),
  ]);

export const MRT_UPDATE = Buffer.from(record(16, 4, new Array(40).fill(0)));

export const SAMPLES = [
  [
    "a list",
    "list",
    "# comment\n10.0.0.0/8 corp net # why\n192.0.2.1\n172.16.0.0 255.240.0.0 private\n10.0.0.1-10.0.0.3 r\n10.0.1.0 - 10.0.1.255\n::ffff:1.2.3.0/120\niso:47.0005/24 x\n",
    [
      "10.0.0.0/8 corp net",
      "192.0.2.1",
      "172.16.0.0/12 private",
      "10.0.0.1/32 r",
      "10.0.0.2/31 r",
      "10.0.1.0/24",
      "1.2.3.0/24",
      "iso:47.0005/24 x",
    ],
  ],
  [
    "a Spamhaus list",
    "list",
    "; DROP list\n192.0.2.0/24 ; SBL1\n198.51.100.0/24 ; SBL2\n",
    ["192.0.2.0/24", "198.51.100.0/24"],
  ],
  [
    "a pyasn file",
    "list",
    "; IP-ASN32-DAT file\n192.0.2.0/24\t64500\n2001:db8::/32\t64501\n",
    ["192.0.2.0/24 64500", "2001:db8::/32 64501"],
  ],
  [
    "CSV with a header",
    "csv",
    'site,network,owner\nZürich,10.0.0.0/8,"ops, east"\nOslo,2001:db8::/32,dev\n',
    ["10.0.0.0/8 site=Zürich owner=ops, east", "2001:db8::/32 site=Oslo owner=dev"],
  ],
  [
    "CSV of addresses and masks",
    "csv",
    "name,address,netmask\na,10.0.0.0,255.0.0.0\nb,10.1.0.0,255.255.0.0\n",
    ["10.0.0.0/8 a", "10.1.0.0/16 b"],
  ],
  [
    "CSV of ranges without a header",
    "csv",
    "10.0.0.0,10.0.0.255,AU\n10.0.1.0,10.0.3.255,CN\n",
    ["10.0.0.0/24 AU", "10.0.1.0/24 CN", "10.0.2.0/23 CN"],
  ],
  ["TSV", "csv", "asn\tprefix\n64500\t192.0.2.0/24\n", ["192.0.2.0/24 64500"]],
  ["a JSON array", "json", '["10.0.0.0/8",\n "2001:db8::1"]', ["10.0.0.0/8", "2001:db8::1"]],
  [
    "JSON keyed by prefix",
    "json",
    '{\n"10.0.0.0/8": "a",\n"10.1.0.0/16": 7\n}',
    ["10.0.0.0/8 a", "10.1.0.0/16 7"],
  ],
  [
    "JSON Lines",
    "jsonl",
    '{"prefix":"10.0.0.0/8","value":"a"}\n{"cidr":"10.1.0.0/16","value":"b"}\n',
    ["10.0.0.0/8 a", "10.1.0.0/16 b"],
  ],
  [
    "AWS ranges",
    "json",
    JSON.stringify(
      {
        syncToken: "1",
        createDate: "2026-01-01",
        prefixes: [{ ip_prefix: "192.0.2.0/24", region: "eu-west-1", service: "S3" }],
        ipv6_prefixes: [{ ipv6_prefix: "2001:db8::/32", region: "GLOBAL", service: "EC2" }],
      },
      null,
      2,
    ),
    ["192.0.2.0/24 region=eu-west-1 service=S3", "2001:db8::/32 region=GLOBAL service=EC2"],
  ],
  [
    "Google Cloud ranges",
    "json",
    JSON.stringify({
      syncToken: "1",
      prefixes: [{ ipv4Prefix: "192.0.2.0/24", service: "Google Cloud", scope: "us-east1" }],
    }),
    ["192.0.2.0/24 service=Google Cloud scope=us-east1"],
  ],
  [
    "Azure service tags",
    "json",
    JSON.stringify(
      {
        changeNumber: 1,
        cloud: "Public",
        values: [
          {
            name: "Sql.WestUS",
            id: "Sql.WestUS",
            properties: {
              changeNumber: 2,
              region: "westus",
              regionId: 4,
              platform: "Azure",
              systemService: "AzureSQL",
              addressPrefixes: ["192.0.2.0/24"],
              networkFeatures: ["API"],
            },
          },
        ],
      },
      null,
      1,
    ),
    [expect.stringMatching(/^192.0.2.0\/24 .*westus.*AzureSQL/)],
  ],
  [
    "ip -j route",
    "json",
    '[{"dst":"default","gateway":"192.0.2.1","dev":"eth0","metric":5,"flags":[]},{"type":"blackhole","dst":"10.0.0.0/8","flags":[]}]',
    ["0.0.0.0/0 via 192.0.2.1 dev eth0 metric 5", "10.0.0.0/8 blackhole"],
  ],
  [
    "ip route",
    "ip-route",
    "default via 192.0.2.1 dev eth0 metric 100\nunreachable 10.0.0.0/8\n10.1.0.0/16\n\tnexthop via 192.0.2.1 dev eth0 weight 1\n\tnexthop via 192.0.2.2 dev eth0 weight 2\n",
    [
      "0.0.0.0/0 via 192.0.2.1 dev eth0 metric 100",
      "10.0.0.0/8 unreachable",
      "10.1.0.0/16 nexthop via 192.0.2.1 dev eth0 weight 1 nexthop via 192.0.2.2 dev eth0 weight 2",
    ],
  ],
  [
    "ip -6 route",
    "ip-route",
    "default dev tun0 metric 9 pref medium\n2001:db8::/64 dev eth0 metric 256 pref medium\n",
    ["::/0 dev tun0 metric 9", "2001:db8::/64 dev eth0 metric 256"],
  ],
  [
    "BSD netstat -rn",
    "bsd",
    `Routing tables

Internet:
Destination        Gateway            Flags     Netif Expire
default            192.0.2.1          UGS         em0
10/8               link#1             UC          em0
127                127.0.0.1          UGRS        lo0

Internet6:
Destination                             Gateway        Flags     Netif Expire
::ffff:0.0.0.0/96                       ::1            UGRS        lo0
`,
    [
      "0.0.0.0/0 via 192.0.2.1 dev em0 flags UGS",
      "10.0.0.0/8 via link#1 dev em0 flags UC",
      "127.0.0.0/8 via 127.0.0.1 dev lo0 flags UGRS",
      "::ffff:0.0.0.0/96 via ::1 dev lo0 flags UGRS",
    ],
  ],
  [
    "Linux route -n",
    "linux-route",
    `Kernel IP routing table
Destination     Gateway         Genmask         Flags Metric Ref    Use Iface
0.0.0.0         192.0.2.1       0.0.0.0         UG    100    0        0 eth0
192.0.2.0       0.0.0.0         255.255.255.0   U     0      0        0 eth0
`,
    ["0.0.0.0/0 via 192.0.2.1 dev eth0 flags UG metric 100", "192.0.2.0/24 dev eth0 flags U metric 0"],
  ],
  [
    "/proc/net/route",
    "proc",
    "Iface\tDestination\tGateway \tFlags\tRefCnt\tUse\tMetric\tMask\t\tMTU\tWindow\tIRTT\neth0\t0000000A\t010200C0\t0003\t0\t0\t7\t000000FF\t0\t0\t0\n",
    ["10.0.0.0/8 via 192.0.2.1 dev eth0 flags UG metric 7"],
  ],
  [
    "/proc/net/ipv6_route",
    "proc",
    `20010db8${"0".repeat(24)} 20 ${"0".repeat(32)} 00 fe80${"0".repeat(27)}1 00000400 00000001 00000000 00000003     eth0\n`,
    ["2001:db8::/32 via fe80::1 dev eth0 flags UG metric 1024"],
  ],
  [
    "Windows route print",
    "windows",
    `IPv4 Route Table
=====================
Active Routes:
Network Destination        Netmask          Gateway       Interface  Metric
          0.0.0.0          0.0.0.0        192.0.2.1       192.0.2.9     25
=====================
Persistent Routes:
  None

IPv6 Route Table
=====================
Active Routes:
 If Metric Network Destination      Gateway
  7    281 2001:db8:aaaa:bbbb:cccc:dddd:eeee:1/128
                                    On-link
`,
    [
      "0.0.0.0/0 via 192.0.2.1 dev 192.0.2.9 metric 25",
      "2001:db8:aaaa:bbbb:cccc:dddd:eeee:1/128 via On-link dev 7 metric 281",
    ],
  ],
  [
    "Cisco show ip route",
    "cisco",
    `Codes: L - local, C - connected, S - static, O - OSPF

Gateway of last resort is 192.0.2.1 to network 0.0.0.0

S*    0.0.0.0/0 [1/0] via 192.0.2.1
      172.16.0.0/26 is subnetted, 1 subnets
O        172.16.1.0 [110/20] via 192.0.2.2, 00:01:02, GigabitEthernet0/1
`,
    [
      expect.stringMatching(/^0.0.0.0\/0 via 192.0.2.1/),
      expect.stringMatching(/^172.16.1.0\/26 via 192.0.2.2 dev GigabitEthernet0\/1 .*metric 20/),
    ],
  ],
  [
    "MRT TABLE_DUMP",
    "mrt",
    Buffer.from(
      record(12, 1, [
        0,
        0,
        0,
        0,
        10,
        0,
        0,
        0,
        8,
        1,
        ...u32(0),
        192,
        0,
        2,
        2,
        ...u16(64500),
        ...pathAttribute(u16, [2, 64500, 64501]),
      ]),
    ),
    ["10.0.0.0/8 64501"],
  ],
  [
    "MRT TABLE_DUMP_V2, with add-path and an AS set",
    "mrt",
    Buffer.from([
      ...PEERS,
      ...rib(2, [8, 10], [], [2, 64500, 4200000000]),
      ...rib(10, [32, 0x20, 1, 0xd, 0xb8], u32(1), [2, 64500], [1, 64501, 64502]),
    ]),
    ["10.0.0.0/8 4200000000", "2001:db8::/32 {64501,64502}"],
  ],
];

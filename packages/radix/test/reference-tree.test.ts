import { describe, expect, it } from "vitest";
import {
  checkTree,
  inspectMasks,
  inspectNode,
  MaskTree,
  NO_ENTRY,
  RadixTree,
  traceMatch,
} from "../src/index.js";

const key = (text) => Uint8Array.of(16, 2, 0, 0, ...text.split(".").map(Number), 0, 0, 0, 0, 0, 0, 0, 0);

const BSDI = [
  "0.0.0.0/0",
  "127.0.0.0/8",
  "127.0.0.1",
  "128.32.33.5",
  "140.252.13.32/27",
  "140.252.13.33",
  "140.252.13.34",
  "140.252.13.35",
  "140.252.13.65",
  "224.0.0.0/8",
  "224.0.0.1",
];

function build(routes) {
  const tree = new RadixTree(new MaskTree(16), { offset: 32, maxKeyLength: 16 });
  const names = [];
  for (const route of routes) {
    const [address, length] = route.split("/");
    names[tree.add(key(address), length && Number(length))] = route;
  }
  const hex = ({ bytes }) => Buffer.from(bytes.subarray(4)).toString("hex").padEnd(8, "0");
  const draw = (id) => {
    const node = inspectNode(tree, id);
    if (node.kind === "leaf") {
      return [...(node.endMarker ? ["end"] : []), ...node.entries.map((entry) => names[entry])].join(", ");
    }
    return [[node.bit, ...node.masks.map(hex)].join(" "), draw(node.left), draw(node.right)];
  };
  return { tree, names, draw, match: (address) => names[tree.match(key(address))] };
}

const reference = ({
  loopback = ["63 ff000000", "127.0.0.0/8", "127.0.0.1"],
  multicast = ["63 ff000000", "224.0.0.0/8", "224.0.0.1"],
}) => [
  "32 00000000",
  ["33", "end, 0.0.0.0/0", loopback],
  [
    "33",
    [
      "36",
      "128.32.33.5",
      [
        "57",
        [
          "62 ffffffe0",
          ["63", "140.252.13.32/27", "140.252.13.33"],
          ["63", "140.252.13.34", "140.252.13.35"],
        ],
        "140.252.13.65",
      ],
    ],
    ["35", multicast, "end"],
  ],
];

describe("the tree of the reference host", () => {
  it("starts as the top and two end markers", () => {
    expect(build([]).draw()).toEqual(["32", "end", "end"]);
  });

  it("is the original's, node for node, in either order of adding", () => {
    expect(build(BSDI).draw()).toEqual(reference({}));
    expect(build(BSDI.toReversed()).draw()).toEqual(reference({}));
  });

  it("gives each mask the position of its first zero bit as its index", () => {
    expect(inspectMasks(build(BSDI).tree).map((mask) => mask.index)).toEqual([0, 40, 59]);
  });

  it.each([
    ["127.0.0.1", "32 33 63", "exact", "127.0.0.1"],
    ["140.252.13.35", "32 33 36 57 62 63", "exact", "140.252.13.35"],
    ["127.0.0.2", "32 33 63", "leaf", "127.0.0.0/8"],
    ["140.252.13.60", "32 33 36 57 62 63", "leaf", "140.252.13.32/27"],
    ["10.1.2.3", "32 33", "leaf", "0.0.0.0/0"],
    ["127.0.0.3", "32 33 63", "63", "127.0.0.0/8"],
    ["112.0.0.1", "32 33 63", "63 fails, 32", "0.0.0.0/0"],
    ["140.252.13.188", "32 33 36 57 62 63", "leaf fails, 62 fails, 32", "0.0.0.0/0"],
    ["224.0.0.5", "32 33 35 63", "63", "224.0.0.0/8"],
  ])("looks up %s through bits %s, then %s", (address, descent, then, answer) => {
    const { tree, names, match } = build(BSDI);
    const steps = traceMatch(tree, key(address));
    const tries = steps.flatMap((step) => {
      if (step.kind === "exact") return step.matched ? ["exact"] : [];
      if (!("matched" in step)) return [];
      return `${step.kind === "leaf-mask" ? "leaf" : inspectNode(tree, step.node).bit}${step.matched ? "" : " fails"}`;
    });
    expect(steps.flatMap((step) => (step.kind === "test" ? step.bit : [])).join(" ")).toBe(descent);
    expect(tries.join(", ")).toBe(then);
    expect(names[steps.at(-1).entry]).toBe(answer);
    expect(match(address)).toBe(answer);
  });

  it("moves ff000000 up to a new node for bit 61 when 224.0.0.5 is added", () => {
    const multicast = ["61 ff000000", ["63", "224.0.0.0/8", "224.0.0.1"], "224.0.0.5"];
    expect(build([...BSDI, "224.0.0.5"]).draw()).toEqual(reference({ multicast }));
  });

  it("chains 127.0.0.0/24 before the /8 and lists both masks", () => {
    const { draw, match } = build([...BSDI, "127.0.0.0/24"]);
    const loopback = ["63 ffffff00 ff000000", "127.0.0.0/24, 127.0.0.0/8", "127.0.0.1"];
    expect(draw()).toEqual(reference({ loopback }));
    expect([match("127.0.0.2"), match("127.0.2.3")]).toEqual(["127.0.0.0/24", "127.0.0.0/8"]);
  });

  it("refuses the same key and mask twice", () => {
    const { tree } = build(BSDI);
    expect(tree.add(key("127.9.9.9"), key("255.0.0.0"))).toBe(NO_ENTRY);
    expect(tree.size).toBe(11);
    checkTree(tree);
  });

  it("tells a proxy entry from the ordinary one by the key's last field", () => {
    const { tree, names } = build(BSDI);
    const proxy = key("140.252.13.33").with(14, 1);
    const id = tree.add(proxy);
    expect(tree.match(proxy)).toBe(id);
    expect(names[tree.match(key("140.252.13.33"))]).toBe("140.252.13.33");
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkTree, FIRST_ENTRY, fillTree, inspectNode, MaskTree, RadixTree } from "../src/index.js";

function shape(tree, id = undefined) {
  const node = inspectNode(tree, id);
  if (node.kind === "leaf")
    return [node.endMarker, ...node.entries.map((entry) => `${tree.keyOf(entry)}/${tree.maskOf(entry)}`)];
  return [
    node.bit,
    node.masks.map((mask) => mask.prefixLength),
    shape(tree, node.left),
    shape(tree, node.right),
  ];
}

describe("fillTree", () => {
  it("makes the tree that adding one by one makes", () => {
    const prefix = fc.tuple(
      fc.array(fc.constantFrom(0, 1, 128, 255), { minLength: 5, maxLength: 5 }),
      fc.nat(40),
    );
    const property = fc.property(fc.array(prefix, { maxLength: 40, size: "max" }), (prefixes) => {
      const [added, filled] = [0, 1].map(
        () => new RadixTree(new MaskTree(6), { offset: 8, maxKeyLength: 6 }),
      );
      for (const [bytes, length] of prefixes) added.add(Uint8Array.of(0, ...bytes), length);
      const ids = [...added.walk({ widestFirst: true })];
      const keys = Uint8Array.from(ids.flatMap((id) => [...added.keyOf(id), 0, 0, 0, 0, 0].slice(1, 6)));

      fillTree(
        filled,
        keys,
        Uint16Array.from(ids, (id) => added.maskOf(id)),
      );
      checkTree(filled);
      expect(shape(filled)).toEqual(shape(added));
      expect([...filled.walk({ widestFirst: true })]).toEqual(ids.map((_, at) => FIRST_ENTRY + at));
    });
    fc.assert(property, { seed: 5, numRuns: 400 });
  });

  it.each([
    ["falling keys", [2, 1], [8, 8]],
    ["a repeat", [1, 1], [8, 8]],
    ["the longer prefix first", [0, 0], [8, 4]],
  ])("refuses %s and stays empty", (_, keys, lengths) => {
    const masks = new MaskTree(1);
    const tree = new RadixTree(masks, { offset: 0, maxKeyLength: 1 });
    expect(() => fillTree(tree, Uint8Array.from(keys), Uint16Array.from(lengths))).toThrow(
      "Prefix 1 is out of order",
    );
    expect([tree.size, masks.size]).toEqual([0, 0]);
  });
});

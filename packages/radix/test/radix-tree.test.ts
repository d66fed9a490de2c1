import { describe, expect, it } from "vitest";
import { checkTree, inspectMasks, inspectNode, MaskTree, RadixTree } from "../src/index.js";
import { insert } from "../src/insert.js";
import { Key, Layout } from "../src/key.js";
import { TOP } from "../src/nodes.js";
import { Tree } from "../src/tree.js";

const layout = { offset: 0, maxKeyLength: 4 };

describe("RadixTree", () => {
  it("refuses bad arguments and stays as it was", () => {
    const masks = new MaskTree(4);
    const tree = new RadixTree(masks, layout);
    expect(() => tree.add(new Uint8Array(5), 8)).toThrow("5 bytes is longer than this tree's limit of 4");
    expect(() => tree.add(new Uint8Array(4), new Uint8Array(5))).toThrow("longer");
    expect(() => tree.add(new Uint8Array(4), 33)).toThrow("from 0 to 32");
    expect(() => tree.add("10.0.0.0")).toThrow(TypeError);
    expect(() => tree.keyOf(0)).toThrow("no entry 0");
    expect(() => inspectNode(tree, 40)).toThrow("no node 40");
    expect(() => new RadixTree(masks, { offset: 0, maxKeyLength: 5 })).toThrow("do not fit");
    expect([tree.size, masks.size]).toEqual([0, 0]);
  });

  it("reuses the ids, and so the space, of deleted entries", () => {
    const tree = new RadixTree(new MaskTree(4), layout);
    const ids = new Set();
    for (let round = 0; round < 1000; round++) {
      const key = Uint8Array.of(round >> 8, round);
      ids.add(tree.add(key, 16));
      tree.delete(key, 16);
    }
    expect(ids.size).toBe(1);
  });

  it("stores a mask once for all trees, until the last lets go", () => {
    const masks = new MaskTree(8);
    const wide = new RadixTree(masks, { offset: 16, maxKeyLength: 8 });
    const narrow = new RadixTree(masks, { offset: 32, maxKeyLength: 8 });
    wide.add(new Uint8Array(8), 24);
    narrow.add(new Uint8Array(8), 8);
    expect([masks.size, masks.usersOf(inspectMasks(wide)[0].id)]).toEqual([1, 2]);
    wide.clear();
    expect(masks.size).toBe(1);
    narrow.delete(new Uint8Array(8), 8);
    expect(masks.size).toBe(0);
  });
});

describe("the invariant checker", () => {
  it.each([
    ["a lost mask list", (tree) => tree.nodes.setMaskList(TOP, -1), "listed on the highest ancestor"],
    ["a wrong mask count", (tree) => tree.masks.acquire(0), "counts its entries"],
    ["a leaked node", (tree) => tree.nodes.create(9, 1, 3, -1), "every inner node"],
    ["swapped children", (tree) => tree.nodes.setChild(TOP, 0, tree.nodes.child(TOP, 1)), "first bit"],
  ])("notices %s", (_, damage, message) => {
    const tree = new Tree(new MaskTree(4), new Layout(layout));
    insert(tree, new Key(tree.layout), tree.masks.acquire(0));
    checkTree({ state: tree });
    damage(tree);
    expect(() => checkTree({ state: tree })).toThrow(message);
  });
});

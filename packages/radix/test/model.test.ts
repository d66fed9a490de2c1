import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkTree, MaskTree, NO_ENTRY, RadixTree } from "../src/index.js";

const WIDTH = 7;
const toNumber = (bytes, offset) =>
  BigInt(
    `0x${Buffer.from(bytes)
      .toString("hex")
      .padEnd(WIDTH * 2, "0")}`,
  ) &
  ((1n << BigInt(WIDTH * 8 - offset)) - 1n);

/** Entries as numbers in a list, searched one by one. */
function modelEntry(key, mask, offset) {
  if (mask === undefined) return { key: toNumber(key, offset), length: key.length };
  const bits = WIDTH * 8 - offset;
  const ones =
    typeof mask === "number" ? ((1n << BigInt(mask)) - 1n) << BigInt(bits - mask) : toNumber(mask, offset);
  return { key: toNumber(key, offset) & ones, mask: ones };
}
const same = (a, b) => a.key === b.key && a.mask === b.mask && a.length === b.length;
const byRank = (a, b) => {
  if (a.mask === undefined) return b.mask === undefined ? a.length - b.length : -1;
  return b.mask === undefined ? 1 : Number(b.mask - a.mask);
};
const byKey = (a, b) => Number(a.key - b.key) || byRank(a, b);
function holds(outer, inner, offset) {
  if (outer.mask === undefined) return same(outer, inner);
  const known = inner.mask ?? toNumber(new Uint8Array(inner.length).fill(255), offset);
  return (outer.mask & known) === outer.mask && (inner.key & outer.mask) === outer.key;
}

const bytes = (...choices) =>
  fc
    .array(fc.constantFrom(...choices), { minLength: 1, maxLength: WIDTH })
    .map((list) => Uint8Array.from(list));
const keys = bytes(0, 0, 0, 1, 0x80, 0xff);
const lengths = fc.oneof(fc.constantFrom(0, 1, 8, 9, 16, 32, 33), fc.nat(WIDTH * 8 - 8));
const contiguous = fc.option(lengths, { nil: undefined, freq: 3 });
const anyMasks = fc.oneof(contiguous, bytes(0, 0xff, 0xff, 0x81, 0x0f));

describe.each([
  ["contiguous masks", contiguous],
  ["any masks", anyMasks],
])("a tree with %s", (_, masks) => {
  const step = fc.record({ key: keys, mask: masks, remove: fc.option(fc.nat(), { freq: 2 }) });
  const steps = fc.array(step, { maxLength: 50, size: "max" });
  const offsets = fc.constantFrom(0, 3, 8);

  function start(offset) {
    const shared = new MaskTree(WIDTH);
    const tree = new RadixTree(shared, { offset, maxKeyLength: WIDTH });
    const model = [];
    const apply = ({ key, mask, remove }) => {
      const entry = modelEntry(key, mask, offset);
      if (remove !== null && remove % 2 === 0 && model.length > 0) {
        const [gone] = model.splice((remove / 2) % model.length, 1);
        expect(tree.delete(...gone.given)).toBe(gone.id);
      } else if (model.some((other) => same(other, entry))) {
        expect(tree.add(key, mask)).toBe(NO_ENTRY);
      } else {
        expect(tree.delete(key, mask)).toBe(NO_ENTRY);
        model.push({ ...entry, id: tree.add(key, mask), given: [key, mask] });
      }
    };
    return { shared, tree, model, apply };
  }

  it("agrees with a brute-force model after every step", () => {
    const property = fc.property(offsets, steps, (offset, script) => {
      const { shared, tree, model, apply } = start(offset);
      script.forEach((next, index) => {
        apply(next);
        checkTree(tree);
        checkTree(shared.tree);
        expect(shared.size).toBe(new Set(model.flatMap((entry) => entry.mask ?? [])).size);
        expect([...tree.walk()]).toEqual(model.toSorted(byKey).map((entry) => entry.id));
        for (const { key, mask } of [next, script[(index * 7) % script.length], script[index >> 1]]) {
          for (const bound of [undefined, mask]) {
            const query = modelEntry(key, bound, offset);
            const matches = model.filter((entry) => holds(entry, query, offset)).sort(byRank);
            expect(tree.matchAll(key, bound)).toEqual(matches.map((entry) => entry.id));
            expect(tree.match(key, bound)).toBe(matches[0]?.id ?? NO_ENTRY);
            expect(tree.get(key, bound)).toBe(model.find((entry) => same(entry, query))?.id ?? NO_ENTRY);
            if (bound === undefined) continue;
            const inside = model.filter((entry) => holds(query, entry, offset)).sort(byKey);
            expect([...tree.walk({ within: { key, mask } })]).toEqual(inside.map((entry) => entry.id));
          }
        }
      });
    });
    fc.assert(property, { seed: 44, numRuns: 150 });
  });

  it("walks every entry that stays, once and in order, while others come and go", () => {
    const property = fc.property(
      offsets,
      steps,
      steps,
      fc.boolean(),
      (offset, before, during, widestFirst) => {
        const { tree, model, apply } = start(offset);
        before.forEach(apply);
        const original = [...model];
        const seen = [];
        for (const id of tree.walk({ widestFirst })) {
          seen.push(model.find((entry) => entry.id === id));
          if (seen.length <= during.length) apply(during[seen.length - 1]);
        }
        const order = (a, b) => Number(a.key - b.key) || (widestFirst ? byRank(b, a) : byRank(a, b));
        expect(seen.every((entry, index) => index === 0 || order(seen[index - 1], entry) < 0)).toBe(true);
        expect(original.filter((entry) => model.includes(entry) && !seen.includes(entry))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 45, numRuns: 150 });
  });

  it("empties itself and the mask tree when the walk deletes the entry in hand", () => {
    const property = fc.property(offsets, steps, (offset, script) => {
      const { shared, tree, apply } = start(offset);
      script.forEach(apply);
      for (const id of tree.walk()) expect(tree.delete(tree.keyOf(id), tree.maskOf(id))).toBe(id);
      expect([tree.size, shared.size]).toEqual([0, 0]);
      checkTree(tree);
    });
    fc.assert(property, { seed: 46, numRuns: 100 });
  });
});

/** Checks the invariants stated in tree.ts by recomputing everything from the leaves. */
import { isMarker, ONES_MARKER, ZEROS_MARKER } from "./entries.js";
import { Key } from "./key.js";
import { isBetter, isSubset, type Mask } from "./masks.js";
import { type EntryId, firstEntryOf, isInner, LEFT, type NodeId, RIGHT, TOP } from "./nodes.js";
import type { ReadonlyRadixTree } from "./radix-tree.js";
import { NONE } from "./records.js";
import type { Tree } from "./tree.js";

interface Census {
  innerNodes: number;
  listCells: number;
  entries: number;
  readonly leaves: EntryId[];
  readonly maskUses: Map<Mask, number>;
}

function ensure(holds: boolean, invariant: string): void {
  if (!holds) throw new Error(`Radix tree invariant broken: ${invariant}.`);
}

/** Throws if the tree breaks an invariant. It visits every node: use it in tests. */
export function checkTree(radixTree: ReadonlyRadixTree): void {
  const tree = radixTree.state;
  const { layout, nodes, masks } = tree;
  const census: Census = { innerNodes: 0, listCells: 0, entries: 0, leaves: [], maskUses: new Map() };
  ensure(nodes.testedBit(TOP) === layout.offset - layout.firstBit, "the top tests the offset");
  checkSubtree(tree, TOP, NONE, census);
  ensure(
    census.leaves[0] === ZEROS_MARKER && census.leaves.at(-1) === ONES_MARKER,
    "end markers stand at the ends",
  );
  ensure(census.innerNodes === nodes.count, "every inner node is in the tree");
  ensure(census.entries === tree.entries.size, "every entry is in the tree");
  ensure(census.listCells === tree.lists.count, "every mask list is in the tree");
  const held = [...masks.all()];
  ensure(held.length === census.maskUses.size, "the tree holds the masks of its entries and no others");
  for (const mask of held) ensure(mask.uses === census.maskUses.get(mask), "a mask counts its entries");
  const nonContiguous = held.filter((mask) => mask.prefixLength === undefined);
  ensure(nonContiguous.length === masks.nonContiguousCount, "non-contiguous masks are counted");
}

/** Returns the masks below `node` that some node above it has to list, once for each entry. */
function checkSubtree(tree: Tree, node: NodeId, parentBit: number, census: Census): Mask[] {
  if (!isInner(node)) return checkChain(tree, node, census).filter((mask) => mask.index <= parentBit);
  const bit = tree.nodes.testedBit(node);
  ensure(bit > parentBit, "tested bits grow on the way down");
  census.innerNodes++;

  const left = checkSubtree(tree, tree.nodes.child(node, LEFT), bit, census);
  const boundary = census.leaves.length;
  const right = checkSubtree(tree, tree.nodes.child(node, RIGHT), bit, census);
  // Neighbouring leaves that first differ at their common ancestor's bit put every key in its right place.
  const before = keyOf(tree, census.leaves[boundary - 1]);
  const inPlace =
    tree.entries.firstDifference(census.leaves[boundary], before) === bit && before.bit(bit) === 0;
  ensure(inPlace, "a node tests the first bit in which its keys differ");

  const below = [...left, ...right];
  checkList(
    tree,
    node,
    below.filter((mask) => mask.index > parentBit),
    census,
  );
  return below.filter((mask) => mask.index <= parentBit);
}

function checkList({ nodes, lists }: Tree, node: NodeId, expected: Mask[], census: Census): void {
  let previous: Mask | undefined;
  let uses = 0;
  for (let cell = nodes.maskList(node); cell !== NONE; cell = lists.next(cell)) {
    const mask = lists.mask(cell);
    ensure(previous === undefined || isBetter(previous, mask), "a mask list is sorted best first");
    const count = expected.filter((other) => other === mask).length;
    ensure(count > 0 && count === lists.uses(cell), "a listed mask counts the entries that need it there");
    uses += count;
    previous = mask;
    census.listCells++;
  }
  ensure(uses === expected.length, "a mask is listed on the highest ancestor that reaches its index");
}

function checkChain(tree: Tree, leaf: NodeId, census: Census): Mask[] {
  const first = firstEntryOf(leaf);
  const key = keyOf(tree, first);
  const masks: Mask[] = [];
  census.leaves.push(first);
  let previous = isMarker(first) ? first : NONE;
  for (const entry of tree.chain(leaf)) {
    const mask = tree.maskOf(entry);
    ensure(tree.entries.has(entry), "a chain holds live entries");
    ensure(keyOf(tree, entry).words.join() === key.words.join(), "a chain has one key");
    ensure(
      previous === NONE || tree.precedes(previous, mask, tree.entries.hostEnd(entry)),
      "a chain is sorted",
    );
    census.entries++;
    previous = entry;
    if (mask === undefined) continue;
    ensure(isSubset(key.words, mask.words), "a key has no bit outside its mask");
    census.maskUses.set(mask, (census.maskUses.get(mask) ?? 0) + 1);
    masks.push(mask);
  }
  return masks;
}

function keyOf(tree: Tree, entry: EntryId): Key {
  return tree.entries.readKey(entry, new Key(tree.layout));
}

/**
 * Building a tree from sorted prefixes in one pass. Two neighbouring keys meet at the node for their first difference,
 * so no key is searched for, and a node is made only once its subtree and its mask list are final.
 */
import { NO_DIFFERENCE, ONES_MARKER, ZEROS_MARKER } from "./entries.js";
import { listChainMasks } from "./insert.js";
import { Key } from "./key.js";
import { type EntryId, firstEntryOf, LEFT, leafOf, type NodeId, RIGHT, TOP } from "./nodes.js";
import type { RadixTree } from "./radix-tree.js";
import { NONE } from "./records.js";
import type { Tree } from "./tree.js";

/** The least id that an entry can have. */
export const FIRST_ENTRY: EntryId = 2;

/**
 * Fills an empty tree, much faster than `add` would. `keys` holds equally many bytes for each prefix, from the byte of
 * the offset on. The prefixes are distinct, and in order by key and then shortest first.
 * Their ids count up from `FIRST_ENTRY`.
 */
export function fillTree(tree: RadixTree, keys: Uint8Array, lengths: Uint16Array): void {
  if (tree.size > 0) throw new RangeError("Only an empty tree can be filled.");
  if (keys.length % (lengths.length || 1) !== 0) throw new RangeError("The keys must be equally long.");
  tree.clear();
  try {
    fill(tree.state, keys, lengths);
  } catch (error) {
    tree.clear();
    throw error;
  }
}

function fill(tree: Tree, keys: Uint8Array, lengths: Uint16Array): void {
  const { layout, entries, nodes, masks } = tree;
  const width = keys.length / lengths.length;
  const key = new Key(layout);
  const spine = new Spine(tree);
  let longest = 0;
  for (let index = 0; index < lengths.length; index++) longest = Math.max(longest, lengths[index]);
  entries.widenTo(Math.min(layout.wordCount, ((layout.offset & 7) + longest + 31) >> 5));
  // Room for the fixed nodes too, and for some growth.
  for (const records of [entries, nodes]) records.growTo(lengths.length + (lengths.length >> 4) + 4);

  let head = ZEROS_MARKER;
  for (let index = 0; index < lengths.length; index++) {
    const mask = masks.acquire(lengths[index]);
    const start = index * width;
    key.loadRange(keys, start, start + Math.min(width, mask.end - layout.firstByte), mask.words);
    const bit = entries.firstDifference(head, key);
    if (bit === NO_DIFFERENCE ? index > 0 && lengths[index] <= lengths[index - 1] : key.bit(bit) === 0) {
      throw new RangeError(`Prefix ${index} is out of order.`);
    }

    const entry = entries.create(key, mask.slot);
    if (bit !== NO_DIFFERENCE) {
      spine.branch(leafOf(head), bit);
      head = entry;
    } else if (head === ZEROS_MARKER) {
      entries.setNext(entry, entries.next(head));
      entries.setNext(head, entry);
    } else {
      entries.setNext(entry, head);
      head = entry;
    }
  }
  spine.branch(leafOf(head), entries.firstDifference(ONES_MARKER, key));
  spine.branch(leafOf(ONES_MARKER), NONE);
}

/** The nodes that still wait for their right child, from the top down. */
class Spine {
  readonly #tree: Tree;
  /** For each: its bit, its left child, and the first leaf below it. */
  readonly #waiting: number[] = [NONE, NONE, NONE];
  #top = 0;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  /** Takes the latest leaf, and the first bit in which the next key differs from it. */
  branch(leaf: NodeId, bit: number): void {
    const waiting = this.#waiting;
    let top = this.#top;
    let subtree = leaf;
    let firstLeaf = leaf;
    for (; waiting[top] > bit; top -= 3) {
      // A prefix's key goes left at every node that could list its mask, so only the first leaf has any to give.
      firstLeaf = waiting[top + 2];
      const parentBit = Math.max(bit, waiting[top - 3]);
      const list = listChainMasks(this.#tree, firstEntryOf(firstLeaf), parentBit, waiting[top]);
      subtree = this.#makeNode(waiting[top], waiting[top + 1], subtree, list, parentBit === NONE);
    }
    this.#top = top + 3;
    waiting[top + 3] = bit;
    waiting[top + 4] = subtree;
    waiting[top + 5] = firstLeaf;
  }

  #makeNode(bit: number, left: NodeId, right: NodeId, list: number, isTop: boolean): NodeId {
    const { nodes } = this.#tree;
    if (!isTop) return nodes.create(bit, left, right, list);
    nodes.setChild(TOP, LEFT, left);
    nodes.setChild(TOP, RIGHT, right);
    nodes.setMaskList(TOP, list);
    return TOP;
  }
}

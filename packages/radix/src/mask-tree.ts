/** The store of masks that many trees share: itself a radix tree with offset 0, whose hosts are the masks. */
import type { EntryId } from "./nodes.js";
import { RadixTree, type ReadonlyRadixTree } from "./radix-tree.js";
import { NONE } from "./records.js";

/**
 * Holds each mask once, for as long as some tree uses it. A mask is stored with ones before its tree's offset and
 * without trailing zero bytes, so its first zero bit is its index in any family. The all-zero mask is empty.
 */
export class MaskTree {
  /** The longest key of any tree that shares this one, in bytes. */
  readonly maxKeyLength: number;
  readonly #tree: RadixTree;
  readonly #users: number[] = [0, 0];

  constructor(maxKeyLength: number) {
    this.maxKeyLength = maxKeyLength;
    this.#tree = new RadixTree(this, { offset: 0, maxKeyLength });
  }

  get size(): number {
    return this.#tree.size;
  }

  /** The masks as a tree: an entry's id is a mask's id, and its key is the mask. */
  get tree(): ReadonlyRadixTree {
    return this.#tree;
  }

  /** How many trees use a mask. */
  usersOf(id: EntryId): number {
    return this.#users[id] ?? 0;
  }

  /** @internal */
  find(mask: Uint8Array): EntryId {
    return this.#tree.get(mask);
  }

  /** @internal */
  acquire(mask: Uint8Array): EntryId {
    let id = this.find(mask);
    if (id === NONE) id = this.#tree.add(mask);
    this.#users[id] = this.usersOf(id) + 1;
    return id;
  }

  /** @internal */
  release(id: EntryId): void {
    if (--this.#users[id] === 0) this.#tree.delete(this.#tree.keyOf(id));
  }
}

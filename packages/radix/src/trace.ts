/** Writes down what `match` does, as it does it. */
import { describeMask, type MaskView } from "./inspect.js";
import { Key } from "./key.js";
import type { Mask } from "./masks.js";
import { match } from "./match.js";
import type { EntryId, NodeId } from "./nodes.js";
import type { ReadonlyRadixTree } from "./radix-tree.js";
import { NONE } from "./records.js";
import type { Tree } from "./tree.js";

/** One step of a match. Bits count from the key's first byte; `entry` is `NO_ENTRY` where there is none. */
export type MatchStep =
  | { readonly kind: "test"; readonly node: NodeId; readonly bit: number; readonly set: boolean }
  | { readonly kind: "leaf"; readonly node: NodeId }
  | { readonly kind: "exact"; readonly entry: EntryId; readonly matched: boolean }
  | {
      readonly kind: "leaf-mask";
      readonly entry: EntryId;
      readonly mask: MaskView;
      readonly matched: boolean;
    }
  | { readonly kind: "climb"; readonly node: NodeId; readonly bit: number }
  | {
      readonly kind: "listed-mask";
      readonly node: NodeId;
      readonly mask: MaskView;
      readonly maskedKey: Uint8Array;
      /** Where the search with the masked key ended. */
      readonly leaf: NodeId;
      readonly entry: EntryId;
      readonly matched: boolean;
    }
  | { readonly kind: "result"; readonly entry: EntryId };

/** The steps that the tree's `match` takes for a key. The last one is the result. */
export function traceMatch(radixTree: ReadonlyRadixTree, key: Uint8Array): MatchStep[] {
  const tree = radixTree.state;
  const tracer = new Tracer(tree);
  const entry = match(tree, new Key(tree.layout).load(key, tree.layout.keyEnd(key)), { tracer });
  return [...tracer.steps, { kind: "result", entry }];
}

export class Tracer {
  readonly steps: MatchStep[] = [];
  readonly #tree: Tree;

  constructor(tree: Tree) {
    this.#tree = tree;
  }

  descended(key: Key, leaf: NodeId): void {
    const { path, depth, nodes, layout } = this.#tree;
    for (const node of path.slice(0, depth)) {
      const bit = nodes.testedBit(node);
      this.steps.push({ kind: "test", node, bit: layout.firstBit + bit, set: key.bit(bit) === 1 });
    }
    this.steps.push({ kind: "leaf", node: leaf });
  }

  triedExact(entry: EntryId): void {
    this.steps.push({ kind: "exact", entry, matched: entry !== NONE });
  }

  triedLeafMask(entry: EntryId, mask: Mask, matched: boolean): void {
    this.steps.push({ kind: "leaf-mask", entry, mask: describeMask(this.#tree, mask), matched });
  }

  climbed(node: NodeId): void {
    this.steps.push({
      kind: "climb",
      node,
      bit: this.#tree.layout.firstBit + this.#tree.nodes.testedBit(node),
    });
  }

  triedListedMask(node: NodeId, mask: Mask, masked: Key, leaf: NodeId, entry: EntryId): void {
    this.steps.push({
      kind: "listed-mask",
      node,
      mask: describeMask(this.#tree, mask),
      maskedKey: this.#tree.layout.toBytes((index) => masked.words[index], masked.end),
      leaf,
      entry,
      matched: entry !== NONE,
    });
  }
}

/** A tree to be drawn, and the words for its nodes. */
import type { NodeId, NodeView, ReadonlyRadixTree } from "@netradix/radix";

export interface Drawing {
  readonly tree: ReadonlyRadixTree;
  /** The node to start at. The default is the top. */
  readonly root?: NodeId;
  /** Masks are padded to this many bytes. */
  readonly maskBytes: number;
  label(entry: number): string;
}

/** An inner node's bit and its mask list. */
export function innerParts({ tree, maskBytes }: Drawing, node: NodeView & { kind: "inner" }): string[] {
  const masks = node.masks.map(({ bytes }) =>
    Buffer.from(bytes.subarray(tree.offset >> 3))
      .toString("hex")
      .padEnd(maskBytes * 2, "0"),
  );
  return masks.length > 0 ? [`bit ${node.bit}`, `[${masks.join(", ")}]`] : [`bit ${node.bit}`];
}

/** A leaf's chain of duplicate keys, best first. */
export function leafParts({ label }: Drawing, node: NodeView & { kind: "leaf" }): string[] {
  return [...(node.endMarker === undefined ? [] : ["end"]), ...node.entries.map(label)];
}

/** A tree as lines of text, left child first. A node with two leaves has them on its own line. */
import { inspectNode, type NodeView } from "@netradix/radix";
import { type Drawing, innerParts, leafParts } from "./drawing.js";

export function* drawText(drawing: Drawing): Iterable<string> {
  const pending: [NodeView, string, string][] = [[inspectNode(drawing.tree, drawing.root), "", ""]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [node, branch, indent] = next;
    if (node.kind === "leaf") {
      yield `${branch}${leafParts(drawing, node).join(", ")}\n`;
      continue;
    }
    const [left, right] = [node.left, node.right].map((child) => inspectNode(drawing.tree, child));
    const title = branch + innerParts(drawing, node).join(" ");
    if (left.kind === "leaf" && right.kind === "leaf") {
      yield `${title} ─ ${leafParts(drawing, left).join(", ")} | ${leafParts(drawing, right).join(", ")}\n`;
    } else {
      yield `${title}\n`;
      pending.push([right, `${indent}└─ `, `${indent}   `], [left, `${indent}├─ `, `${indent}│  `]);
    }
  }
}

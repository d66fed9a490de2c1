export { checkTree } from "./check.js";
export { fillTree } from "./fill.js";
export { inspectMasks, inspectNode, type MaskView, type NodeView } from "./inspect.js";
export type { KeyLayout } from "./key.js";
export { MaskTree } from "./mask-tree.js";
export type { MaskInput } from "./masks.js";
export type { EntryId, NodeId } from "./nodes.js";
export { NO_ENTRY, RadixTree, type ReadonlyRadixTree, type WalkOptions } from "./radix-tree.js";
export { type MatchStep, traceMatch } from "./trace.js";

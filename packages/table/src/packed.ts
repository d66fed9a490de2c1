/** One family's entries in arrays, in address order, for the operations that read them all. */
import type { Prefix } from "@netradix/domain";
import { type PackedTree, packTree } from "@netradix/radix";
import { FamilyTable } from "./family-table.js";
import type { FamilyView } from "./family-view.js";

/** A view that holds its entries so already. */
export interface PackedView {
  packed(): PackedTree;
}

export function pack(view: FamilyView<unknown>): PackedTree {
  return view instanceof FamilyTable
    ? packTree(view.tree, view.domain.maxAddressBytes)
    : (view as unknown as PackedView).packed();
}

/** Text that sorts the entries of one key as they are packed: masks as numbers, then hosts, longest first. */
export function rankOf(prefix: Prefix): string {
  return prefix.isHost
    ? String.fromCharCode(0x200 - prefix.address.length)
    : String.fromCharCode(...prefix.maskBytes());
}

export { FamilyTable } from "./family-table.js";
export type { FamilyView } from "./family-view.js";
export { LiveTable } from "./live-table.js";
export { PrefixTable, type TableOptions } from "./prefix-table.js";
export type { Match, ReadonlyPrefixTable } from "./readonly-table.js";

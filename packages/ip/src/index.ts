export { AddressError, type AddressErrorCode } from "@netradix/domain";
export type { Match } from "@netradix/table";
export { IpTable, type IpTableOptions } from "./ip-table.js";

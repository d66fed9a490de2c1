export { isSnapshot, SnapshotError, type SnapshotErrorCode } from "./snapshot/container.js";
export { type OpenOptions, Snapshot } from "./snapshot/open.js";
export { type SaveOptions, saveSnapshot } from "./snapshot/save.js";

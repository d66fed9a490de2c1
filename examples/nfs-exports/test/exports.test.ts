import { expect, it } from "vitest";
import { Exports } from "../exports.js";

it("keeps each mount point's clients apart, on one mask tree", () => {
  const exports = new Exports();
  exports.allow("/usr", "140.252.13.32/27", "read-only");
  exports.allow("/home", "140.252.13.32/27", "read-write");
  exports.allow("/home", "140.252.13.34", "none");
  exports.allow("/home", "iso:47.0005/24", "read-only");

  const clients = ["140.252.13.33", "::ffff:140.252.13.34", "iso:47.0005.80"];
  expect(clients.map((client) => exports.accessFor("/usr", client))).toEqual([
    "read-only",
    "read-only",
    "none",
  ]);
  expect(clients.map((client) => exports.accessFor("/home", client))).toEqual([
    "read-write",
    "none",
    "read-only",
  ]);
  expect(exports.registry.masks.size).toBe(3);
  exports.unmount("/home");
  expect(exports.registry.masks.size).toBe(1);
});

/** The packages that are published. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "./workspace.js";

/**
 * @typedef {object} Manifest
 * @property {string} name
 * @property {string} version
 * @property {Record<string, string | Record<string, string>>} exports
 * @property {Record<string, Record<string, string>>} [imports]
 * @property {Record<string, string>} [dependencies]
 */

/** @type {{ name: string, folder: string, manifest: Manifest }[]} Each name is without its scope. */
export const packages = [
  ...readdirSync(join(root, "packages")).map((name) => join(root, "packages", name)),
  join(root, "apps/netradix"),
].map((folder) => {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return { name: manifest.name.replace("@netradix/", ""), folder, manifest };
});

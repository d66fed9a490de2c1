/** Packs every package into a folder: `tarballs/`, unless another is named. */
import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { packages } from "./packages.js";
import { pnpm, root } from "./workspace.js";

const destination =
  process.argv[2] === undefined
    ? resolve(root, "tarballs")
    : resolve(process.env.INIT_CWD ?? ".", process.argv[2]);
mkdirSync(destination, { recursive: true });
const filters = packages.flatMap(({ manifest }) => ["--filter", manifest.name]);
const { status, stdout, stderr } = pnpm([...filters, "pack", "--pack-destination", destination], "pipe");
console.error(status === 0 ? `Packed ${packages.length} tarballs into ${destination}.` : stdout + stderr);
process.exitCode = status ?? 1;

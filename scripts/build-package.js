/**
 * Builds the package in the current folder: tsc checks it and writes its declarations, and rolldown joins its modules.
 * V8 folds a constant only within the module that declares it, so the joined code is a quarter faster than tsc's.
 */
import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { basename, isAbsolute } from "node:path";
import { build } from "rolldown";

/** @typedef {Record<string, string | Record<string, string>>} Targets */
/** @type {{ exports: Targets, imports?: Targets, bin?: Record<string, string> }} */
const { exports, imports, bin } = JSON.parse(readFileSync("package.json", "utf8"));
const outputs = [
  ...Object.values({ ...exports, ...imports }).flatMap((target) =>
    Object.values(target).filter((path) => path.endsWith(".js")),
  ),
  ...Object.values(bin ?? {}),
];

rmSync("dist", { recursive: true, force: true });
const types = bin === undefined ? "--emitDeclarationOnly" : "--noEmit";
if (spawnSync(`tsc ${types}`, { shell: true, stdio: "inherit" }).status !== 0) process.exit(1);
await build({
  input: outputs.map((path) => `src/${basename(path, ".js")}.ts`),
  external: (id) => !id.startsWith(".") && !id.startsWith("src/") && !isAbsolute(id),
  platform: "neutral",
  output: { dir: "dist", comments: { jsdoc: false } },
});

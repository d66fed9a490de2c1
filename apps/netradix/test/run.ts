/** Runs the built command as a user would. */
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const MAIN = join(ROOT, "apps/netradix/dist/main.js");
export const CORPUS = process.env.NETRADIX_CORPUS;

export const folder = mkdtempSync(join(tmpdir(), "netradix-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));

export function file(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function netradix(args, input = "", encoding = "utf8") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [MAIN, ...args], {
    cwd: ROOT,
    input,
    maxBuffer: 2 ** 30,
  });
  return { status, stdout: stdout.toString(encoding), stderr: stderr.toString() };
}

export function lines(text) {
  return text.split("\n").slice(0, -1);
}

export function installed(tool) {
  return spawnSync("sh", ["-c", `command -v ${tool}`]).status === 0;
}

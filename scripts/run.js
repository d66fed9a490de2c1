/**
 * The entry of every root npm script: installs and builds when needed, then runs one of
 *   start ARGS…   the netradix command, in the folder where npm was called
 *   node ARGS…    Node, in the repository's root
 *   exec TOOL …   a development tool
 *   build         nothing more
 */
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { pnpm, root, setUp } from "./workspace.js";

const [task, ...args] = process.argv.slice(2);
setUp();

if (task === "start") {
  // In this process, so that signals reach the command itself.
  const command = join(root, "apps/netradix/dist/main.js");
  process.chdir(process.env.INIT_CWD ?? process.cwd());
  process.argv = [process.execPath, command, ...args];
  await import(pathToFileURL(command).href);
} else if (task === "node") {
  process.exitCode = spawnSync(process.execPath, args, { cwd: root, stdio: "inherit" }).status ?? 1;
} else if (task === "exec") {
  process.exitCode = pnpm(["exec", ...args], "inherit").status ?? 1;
} else if (task !== "build") {
  throw new Error(`Unknown task "${task}".`);
}

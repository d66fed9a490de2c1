/** `npm run bench -- [SECTION…] [TABLE]`. Each section runs in a process of its own, so that none warms or litters another. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { cpus } from "node:os";
import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { loadPrefixes } from "./data.js";

const SECTIONS: Readonly<Record<string, string>> = {
  text: "Lookups from text",
  load: "Loading with set",
  memory: "Memory",
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { table: { type: "string", short: "t" }, section: { type: "string" } },
});
const caller = process.env.INIT_CWD ?? ".";
const chosen = positionals.filter((word) => Object.hasOwn(SECTIONS, word));
const named = values.table ?? positionals.find((word) => !chosen.includes(word));
const corpus = process.env.NETRADIX_CORPUS && join(process.env.NETRADIX_CORPUS, "full-table.txt.gz");
const path = named || corpus ? resolve(caller, named || corpus || "") : undefined;

if (path !== undefined && !existsSync(path)) {
  console.error(`There is no file ${path}. The sections are ${Object.keys(SECTIONS).join(", ")}.`);
  process.exitCode = 2;
} else if (values.section !== undefined) {
  const section: { run(prefixes: readonly string[]): Promise<void> } = await import(
    `./sections/${values.section}.js`
  );
  await section.run(await loadPrefixes(path));
} else {
  console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0]?.model}`);
  console.log(
    `Table: ${path ?? "GENERATED, a million prefixes with an Internet-like spread of lengths. Name a file for a real one."}`,
  );
  for (const name of chosen.length > 0 ? chosen : Object.keys(SECTIONS)) {
    console.log(`\n${SECTIONS[name]} (${name})`);
    const args = [
      "--expose-gc",
      process.argv[1],
      "--section",
      name,
      ...(path === undefined ? [] : ["--table", path]),
    ];
    if (spawnSync(process.execPath, args, { stdio: "inherit" }).status !== 0) process.exitCode = 1;
  }
}

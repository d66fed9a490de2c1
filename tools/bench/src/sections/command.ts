/** Whole processes: `grep` beside grepcidr, start-up, and reading ten times the table. */
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  closeSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { inet } from "@netradix/af-inet";
import { drawAddresses, generatePrefixes, ofFamily } from "../data.js";
import { compare, medianOf, type Trial, timed } from "../measure.js";
import { seeded } from "../random.js";
import { duration, report, reportComparison, reportMissing } from "../report.js";

const MAIN = fileURLToPath(new URL("../../../../apps/netradix/dist/main.js", import.meta.url));
const LINES = 5_000_000;
/** Makes a Node process print its peak memory, in kilobytes, as it ends. */
const PRINT_PEAK = "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

export async function run(prefixes: readonly string[]): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "netradix-bench-"));
  const path = (name: string): string => join(folder, name);
  const running = (output: string, program: string, ...args: string[]): Trial =>
    timed(() => {
      const file = openSync(path(output), "w");
      const { status } = spawnSync(program, args, { cwd: folder, stdio: ["ignore", file, "inherit"] });
      closeSync(file);
      if (status !== 0 && status !== 1) throw new Error(`${program} failed.`);
    });
  const netradix = (...args: string[]): Trial => running("ours", process.execPath, MAIN, ...args);
  try {
    writeFileSync(path("table"), `${prefixes.join("\n")}\n`);
    writeFileSync(path("tiny"), "192.0.2.0/24\n");
    await netradix("compile", "-t", "table", "-o", "snapshot")();
    report("Node alone", duration(await medianOf(9, running("ours", process.execPath, "-e", "0"))));
    for (const name of ["tiny", "snapshot", "table"]) {
      report(
        `One lookup, with the ${name === "tiny" ? "smallest table" : `full ${name}`}`,
        duration(await medianOf(5, netradix("lookup", "-t", name, "192.0.2.1"))),
      );
    }

    if (spawnSync("grepcidr", ["-V"]).error) reportMissing("grepcidr", "install the grepcidr package");
    else {
      for (const [label, target, line] of LOGS) {
        writeLog(path("log"), prefixes, line);
        const result = await compare(
          3,
          netradix("grep", "-t", "table", "log"),
          running("theirs", "grepcidr", "-f", "table", "log"),
        );
        if (!readFileSync(path("ours")).equals(readFileSync(path("theirs"))))
          throw new Error(`${label}: the outputs differ.`);
        reportComparison(label, "grepcidr", result, 1, target);
      }
    }

    for (const count of [1e6, 1e7]) {
      writeFileSync(path("table"), `${generatePrefixes(count).join("\n")}\n`);
      const time = await medianOf(
        3,
        running("ours", process.execPath, "--import", PRINT_PEAK, MAIN, "lookup", "-t", "table", "192.0.2.1"),
      );
      const peak = Number(readFileSync(path("ours"), "utf8").trim().split("\n").at(-1));
      report(
        `Reading a generated file of ${count.toLocaleString("en")} prefixes`,
        `${duration(time)}; peak ${(peak / 1000).toFixed(0)} MB`,
      );
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const LOGS: readonly (readonly [string, number, (address: string, at: number) => string])[] = [
  [
    "grep, 5 million lines of a web log",
    1.5,
    (address, at) =>
      `${address} - - [01/Mar/2024:12:00:00 +0000] "GET /items/${at} HTTP/1.1" 200 ${at % 9000}`,
  ],
  ["grep, 5 million bare addresses", 1.5, (address) => address],
];

/** Half of the addresses are inside random IPv4 prefixes, and half are anywhere. */
function writeLog(
  path: string,
  prefixes: readonly string[],
  line: (address: string, at: number) => string,
): void {
  const own = ofFamily(prefixes, inet);
  const pools = [own.length > 0 ? own : ["0.0.0.0/0"], ["0.0.0.0/0"]].map(
    (within) => drawAddresses(within).texts,
  );
  const random = seeded(7);
  writeFileSync(path, "");
  for (let start = 0; start < LINES; start += 100_000) {
    const lines = Array.from({ length: 100_000 }, (_, at) =>
      line(pools[random(2)][random(pools[0].length)], start + at),
    );
    appendFileSync(path, `${lines.join("\n")}\n`);
  }
}

/** Compiles the named AssemblyScript file into src/generated/kernel.ts, which holds the WebAssembly as text. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const { error, stderr, binary } = await asc.compileString(readFileSync(process.argv[2], "utf8"), {
  optimizeLevel: 3,
  runtime: "stub",
  importMemory: true,
  noExportMemory: true,
  enable: ["simd"],
});
if (error !== null || binary === null) throw new Error(`${process.argv[2]} does not compile.\n${stderr}`);

mkdirSync("src/generated", { recursive: true });
writeFileSync(
  "src/generated/kernel.ts",
  `export const KERNEL_BASE64: string = "${Buffer.from(binary).toString("base64")}";\n`,
);

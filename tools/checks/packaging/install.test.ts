/** Installs the packages as users would, into empty folders outside the checkout. */
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { packages } from "../../../scripts/packages.js";
import { root } from "../../../scripts/workspace.js";

const scratch = mkdtempSync(join(tmpdir(), "netradix-packaging-"));
const tarballOf = (name) => join(scratch, `netradix-${name}-${packages[0].manifest.version}.tgz`);
// Without what pnpm and npm pass down to scripts, but with the user's own npm settings.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_(registry|cache|userconfig|nodedir))|PNPM_|INIT_CWD|NODE_PATH)/.test(name),
  ),
);

function run(folder, command, ...args) {
  try {
    return execFileSync(command, args, { cwd: folder, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

function install(...specifiers) {
  const folder = mkdtempSync(join(scratch, "user-"));
  writeFileSync(join(folder, "package.json"), '{"type": "module"}');
  run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", ...specifiers);
  return folder;
}

/** A package's tarball, and those of the siblings that it needs. */
function tarballsFor(name) {
  const { dependencies = {} } = packages.find((other) => other.name === name).manifest;
  const siblings = Object.keys(dependencies).flatMap((other) =>
    other.startsWith("@netradix/") ? tarballsFor(other.split("/")[1]) : [],
  );
  return [...new Set([tarballOf(name), ...siblings])];
}

/** The checkout as it stands, committed in a new repository. */
function copyRepository() {
  const folder = mkdtempSync(join(scratch, "repository-"));
  for (const file of run(root, "git", "ls-files", "-co", "--exclude-standard", "-z").split("\0")) {
    if (file !== "" && existsSync(join(root, file))) cpSync(join(root, file), join(folder, file));
  }
  run(
    folder,
    "sh",
    "-c",
    "git init -qb main && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm test",
  );
  return folder;
}

const evaluate = (folder, code) => run(folder, process.execPath, "--input-type=module", "-e", code).trim();

/** The code gives this output, and passes the type checker too. */
function expectToRunAndCheck(folder, code, output) {
  expect(evaluate(folder, code)).toBe(output);
  writeFileSync(join(folder, "use.ts"), code);
  const flags = ["--strict", "--noEmit", "--module", "nodenext"];
  expect(run(folder, join(root, "node_modules/.bin/tsc"), ...flags, "use.ts")).toBe("");
}

async function expectCommandToWork(folder) {
  const command = join(folder, "node_modules/.bin/netradix");
  expect(run(folder, command, "lookup", "-t", join(root, "examples/routes.txt"), "10.1.9.9")).toBe(
    "10.1.9.9\t10.1.0.0/16\tlab\n",
  );
  expect(run(folder, command, "netstat", "-t", join(root, "examples/bsdi.routes"))).toContain("link#1");
  const server = spawn(command, ["explore"], { cwd: folder });
  onTestFinished(() => server.kill());
  const url = String(await once(server.stdout, "data")).trim();
  expect((await fetch(`${url}explorer.js`)).status).toBe(200);
}

beforeAll(() => run(root, "npm", "run", "pack", "--", scratch));
afterAll(() => rmSync(scratch, { recursive: true }));

describe("the tarballs", () => {
  it.each(packages)("of $name pass publint and are-the-types-wrong", ({ name }) => {
    const tool = (command) => join(import.meta.dirname, "../node_modules/.bin", command);
    expect(run(scratch, tool("publint"), "--strict", tarballOf(name))).not.toMatch(/Errors|Warnings/);
    if (name !== "cli")
      expect(
        run(scratch, tool("attw"), "--profile", "esm-only", "--no-definitely-typed", tarballOf(name)),
      ).toContain("(ESM)");
  });

  it("give radix alone", () => {
    const code = `import { MaskTree, RadixTree } from "@netradix/radix";
      const tree = new RadixTree(new MaskTree(2), { offset: 0, maxKeyLength: 2 });
      console.log(tree.add(Uint8Array.of(10, 0), 8) === tree.match(Uint8Array.of(10, 7)), tree.match(Uint8Array.of(11, 0)));`;
    expect(evaluate(install(tarballOf("radix")), code)).toBe("true -1");
  });

  it("give af-iso with only domain and radix", () => {
    const code = `import { iso } from "@netradix/af-iso"; import { DomainRegistry } from "@netradix/domain";
      const tree = new DomainRegistry([iso]).start().table(iso.family);
      console.log(tree.add(iso.parse("47.0005"), 24) === tree.match(iso.parse("47.0005.80")));`;
    expect(evaluate(install(...["af-iso", "domain", "radix"].map(tarballOf)), code)).toBe("true");
  });

  it("give ip, with types that check", () => {
    const folder = install(...tarballsFor("ip"));
    const code = `import { IpTable } from "@netradix/ip"; import { IpSnapshot, saveSnapshot } from "@netradix/ip/snapshot";
      console.log(new IpSnapshot(saveSnapshot(new IpTable([["10.0.0.0/8", "corp"]]))).lookup("10.1.2.3"));`;
    expectToRunAndCheck(folder, code, "corp");
  });

  it("give the command", () => expectCommandToWork(install(...tarballsFor("cli"))));

  it("give a conformance suite that runs under node:test", () => {
    const folder = install(...tarballsFor("conformance"));
    cpSync(join(root, "examples/families/mac.js"), join(folder, "mac.js"));
    const code = `import { test } from "node:test"; import { testDomain } from "@netradix/conformance"; import { mac } from "./mac.js";
      testDomain(test, { domain: mac, samples: ["00:00:5e:00:53:01"] });`;
    writeFileSync(join(folder, "mac.test.js"), code);
    expect(run(folder, process.execPath, "--test", "--test-reporter=tap")).toMatch(/# pass 19\n# fail 0/);
  });
});

describe("the repository", () => {
  it("installs from a git URL, with the command and every package", async () => {
    const folder = install(`git+file://${copyRepository()}`);
    const entries = Object.keys(JSON.parse(readFileSync(join(root, "package.json"), "utf8")).exports).filter(
      (entry) => entry !== "./package.json",
    );
    const code = `${entries.map((entry) => `import "netradix${entry.slice(1)}";`).join("")} import { IpTable } from "netradix/ip";
      console.log(new IpTable([["10.0.0.0/8", "corp"]]).lookup("10.1.2.3"));`;
    expectToRunAndCheck(folder, code, "corp");
    await expectCommandToWork(folder);
  });

  it("gets one version for all packages from changeset version", () => {
    const folder = copyRepository();
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"));
    writeFileSync(join(folder, ".changeset/test.md"), '---\n"@netradix/radix": patch\n---\n\nA change.\n');
    run(folder, join(root, "node_modules/.bin/changeset"), "version");
    const versions = new Set(
      packages.map(
        (other) =>
          JSON.parse(readFileSync(join(other.folder.replace(root, `${folder}/`), "package.json"), "utf8"))
            .version,
      ),
    );
    expect([versions.size, versions.has(packages[0].manifest.version)]).toEqual([1, false]);
  });
});

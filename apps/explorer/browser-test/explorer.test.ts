import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { get } from "node:http";
import { fileURLToPath } from "node:url";
import { type Browser, chromium } from "playwright-core";
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from "vitest";

const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
const CORPUS = process.env.NETRADIX_CORPUS;
let browser: Browser;

beforeAll(async () => {
  const executablePath =
    process.env.CHROMIUM ??
    execSync("command -v chromium || command -v chromium-browser", { encoding: "utf8" }).trim();
  browser = await chromium.launch({ executablePath });
});
afterAll(() => browser?.close());

async function explore(...args) {
  const child = spawn(process.execPath, ["apps/netradix/dist/main.js", "explore", ...args], { cwd: ROOT });
  onTestFinished(() => child.kill());
  return String(await once(child.stdout, "data")).trim();
}

/** Opens the page, and fails the test if it throws or asks anything of another origin. */
async function open(url = undefined, options = {}) {
  const address = url ?? (await explore());
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, ...options });
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  page.on(
    "request",
    (request) =>
      request.url().startsWith(new URL(".", address).href) ||
      request.url().startsWith("blob:") ||
      faults.push(request.url()),
  );
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(address);
  await page.waitForSelector(".node");
  const sees = (selector) =>
    expect.poll(async () => (await page.locator(selector).allTextContents()).join(" | "));
  return { page, sees };
}

function drop(page, name, bytes) {
  return page.evaluate(
    ([fileName, base64]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], fileName),
      );
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    },
    [name, Buffer.from(bytes).toString("base64")],
  );
}

describe("the explorer", () => {
  it("opens on the reference host, even from a file, with each family a click away", async () => {
    const { page, sees } = await open(new URL("../dist/index.html", import.meta.url).href);
    await sees(".winner code").toBe("0.0.0.0/0");
    expect(await page.locator(".node").count()).toBe(23);
    for (const [name, winner] of [
      ["IPv6", "2001:db8:1::/48"],
      ["XNS", "ns:8e1H/32"],
      ["ISO", "iso:47.0005/24"],
    ]) {
      await page.getByRole("button", { name, exact: true }).click();
      await sees(".winner code").toBe(winner);
    }
  });

  it("steps through a match by keyboard, marking the tested bit", async () => {
    const { page, sees } = await open();
    await page.fill("#address", "127.0.0.3");
    await sees(".entry.answer").toBe("127.0.0.0/8");
    await page.keyboard.press("Enter");
    const marked = [];
    for (const key of ["Home", "ArrowRight", "Enter"]) {
      await page.keyboard.press(key);
      marked.push([
        await page.getAttribute("#bits .current", "title"),
        await page.textContent(".node.current > text"),
      ]);
    }
    expect(marked).toEqual([32, 33, 63].map((bit) => [`Bit ${bit}`, String(bit)]));
    await sees(".entry.answer").toBe("");
  });

  it("redraws the tree when a route is added or deleted", async () => {
    const { page, sees } = await open();
    await page.fill("#prefix", "127.0.0.0/24");
    await page.keyboard.press("Enter");
    await sees(".masks text").toContain("/24 /8");
    await page.getByRole("button", { name: "Delete 127.0.0.1/32" }).click();
    await sees(".winner code").toBe("127.0.0.0/24");
  });

  it("shows each error at its input, and keeps the table", async () => {
    const { page, sees } = await open();
    await page.fill("#address", "010.1.1.1");
    await sees("#address-error").toContain("leading zero");
    await page.fill("#prefix", "10.0.0.0/33");
    await page.keyboard.press("Enter");
    await sees("#prefix-error").toContain("from 0 to 32");
    await drop(page, "bad.txt", "10.0.0.0/8\n10.0.0.256\n");
    await sees("dialog[open] #load-error").toContain("bad.txt:2:");
    await page.keyboard.press("Escape");
    await page.fill("#address", "224.0.0.5");
    await sees(".winner code").toBe("224.0.0.0/8");
  });

  it("reads a pasted table, and shows its values as text", async () => {
    const { page, sees } = await open();
    await page.click("#open");
    await page.fill(
      "#pasted",
      "network,metric,note\n10.0.0.0/8,9,worse\n10.0.0.0/8,1,<img src=x><b>bold</b>\n",
    );
    await page.getByRole("button", { name: "Load" }).click();
    await sees(".winner .value").toBe("metric=1 note=<img src=x><b>bold</b>");
    expect(await page.locator("img, b").count()).toBe(0);
    await drop(page, "ranges.json", '{"10.0.0.0/8": "from JSON"}');
    await sees(".winner .value").toBe("from JSON");
  });

  it("pans and zooms by pointer and by keyboard", async () => {
    const { page } = await open();
    const places = new Set();
    const moves = [
      async () => {},
      () => page.press("#tree", "+"),
      () => page.press("#tree", "ArrowLeft"),
      () =>
        page.dragAndDrop("#tree", "#tree", {
          sourcePosition: { x: 20, y: 20 },
          targetPosition: { x: 90, y: 60 },
        }),
      () => page.click("#fit"),
    ];
    for (const move of moves) {
      await move();
      places.add(await page.getAttribute("#tree > g", "transform"));
    }
    expect(places.size).toBe(moves.length - 1);
  });

  it("fits a phone, and follows the colour scheme", async () => {
    const { page, sees } = await open(undefined, {
      viewport: { width: 360, height: 700 },
      colorScheme: "dark",
    });
    await page.getByRole("button", { name: "IPv6" }).click();
    await sees(".winner code").toBe("2001:db8:1::/48");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const red = async () =>
      Number(/\d+/.exec(await page.evaluate(() => getComputedStyle(document.body).backgroundColor)));
    expect(await red()).toBeLessThan(40);
    await page.emulateMedia({ colorScheme: "light" });
    expect(await red()).toBeGreaterThan(220);
  });

  it.skipIf(!CORPUS)("loads the full table off the main thread, and draws only near the path", async () => {
    const { page, sees } = await open();
    await drop(page, "full.gz", readFileSync(`${CORPUS}/full-table.txt.gz`));
    await page.click("#first");
    expect([await page.textContent("#position"), await page.isVisible("#progress")]).toEqual([
      "1 of 18",
      true,
    ]);
    await sees("#summary").toContain("1,062,046 routes");
    await page.fill("#address", "8.8.8.8");
    await sees(".entry.answer").toBe("8.8.8.0/24");
    expect(await page.locator(".node").count()).toBeLessThan(100);
  });
});

describe("netradix explore", () => {
  it("serves the table that it is given, in a loaded family too", async () => {
    const { page, sees } = await open(
      await explore("--domain", "examples/families/e164.js", "-t", "examples/families/dial-plan.txt"),
    );
    await page.fill("#address", "e164:+44-20-7946-0000");
    await sees(".winner .value").toBe("London");
    await page.fill("#address", "e164:44");
    await sees("#address-error").toContain("write a plus");
  });

  it("listens on loopback, and serves nothing else", async () => {
    const url = new URL(await explore());
    const status = async (path, headers = {}) =>
      (await once(get({ host: url.hostname, port: url.port, path, headers }), "response"))[0].resume()
        .statusCode;
    const others = [
      "/table.nrx",
      "/main.js",
      "/../package.json",
      "/%2e%2e/main.js",
      "/family?name=inet&parse=1.2.3.4",
    ];
    expect([url.hostname, await status("/"), await status("/", { host: "example.com" })]).toEqual([
      "127.0.0.1",
      200,
      403,
    ]);
    expect(await Promise.all(others.map((path) => status(path)))).toEqual(others.map(() => 404));
  });
});

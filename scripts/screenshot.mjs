// npm run screenshot [NAME...]: makes the manual's pictures in docs/pictures, all from simulated data.

import { join } from "node:path";
import { buildSite } from "./lib/parts.mjs";
import { Failure, main, root } from "./lib/run.mjs";
import { SCENES } from "./lib/scenes.mjs";
import { findChromium, installNodeModules, installTools, wasmTools } from "./lib/tools.mjs";

const MARGIN = 6;

/**
 * Saves the rectangle around the parts, once they are drawn.
 * @param {import("@playwright/test").Page} page
 * @param {import("@playwright/test").Locator[]} parts
 * @param {string} path
 */
async function photograph(page, parts, path) {
  for (const part of parts) await part.waitFor();
  await page.mouse.move(0, 0);
  // Charts draw some frames after their data arrive, and send no event.
  await page.waitForTimeout(2000);
  await page.locator("[aria-busy=true]:visible").first().waitFor({ state: "detached" });
  const boxes = await Promise.all(
    parts.map((part) => part.evaluate((element) => element.getBoundingClientRect().toJSON())),
  );
  const x = Math.max(0, Math.min(...boxes.map(({ left }) => left)) - MARGIN);
  const y = Math.max(0, Math.min(...boxes.map(({ top }) => top)) - MARGIN);
  const width = Math.max(...boxes.map(({ right }) => right)) + MARGIN - x;
  const height = Math.max(...boxes.map(({ bottom }) => bottom)) + MARGIN - y;
  await page.screenshot({ path, clip: { x, y, width, height } });
}

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SCENES);
  const unknown = names.find((name) => !Object.hasOwn(SCENES, name));
  if (unknown)
    throw new Failure(`There is no picture "${unknown}". Choose from ${Object.keys(SCENES).join(", ")}.`);
  installTools(wasmTools);
  installNodeModules();
  await buildSite();
  const { preview } = await import("vite");
  const { chromium } = await import("@playwright/test");
  const server = await preview({ configFile: join(root, "vite.config.ts"), logLevel: "warn" });
  // Without this, Chromium on Linux has no Web Bluetooth, and the list of devices says so.
  const args = ["--enable-experimental-web-platform-features"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    for (const name of names) {
      // Tall enough that nothing scrolls.
      const viewport = { width: 1000, height: 2400 };
      const baseURL = server.resolvedUrls?.local[0];
      const page = await browser.newPage({ baseURL, viewport, timezoneId: "UTC", serviceWorkers: "block" });
      page.setDefaultTimeout(120_000);
      await page.goto("/");
      await photograph(page, await SCENES[name](page), join(root, "docs/pictures", `${name}.png`));
      await page.close();
      console.log(`docs/pictures/${name}.png`);
    }
  } finally {
    await browser.close();
    await server.close();
  }
});

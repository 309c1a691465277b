// npm run screenshot: makes docs/screenshot.png from the simulated example.

import { join } from "node:path";
import { buildSite } from "./lib/parts.mjs";
import { main, root } from "./lib/run.mjs";
import { findChromium, installNodeModules, installTools, wasmTools } from "./lib/tools.mjs";

await main(async () => {
  installTools(wasmTools);
  installNodeModules();
  await buildSite();
  const { preview } = await import("vite");
  const { chromium } = await import("@playwright/test");
  const server = await preview({ configFile: join(root, "vite.config.ts"), logLevel: "warn" });
  const browser = await chromium.launch({ executablePath: findChromium() });
  try {
    const page = await browser.newPage({ viewport: { width: 1200, height: 1000 }, deviceScaleFactor: 1.5 });
    await page.goto(String(server.resolvedUrls?.local[0]));
    await page.getByRole("button", { name: "Try an example" }).click();
    await page.locator("eupnea-moment canvas").last().waitFor();
    await page.locator("eupnea-moment [aria-busy=true]").waitFor({ state: "detached" });
    await page.locator("eupnea-tracks [aria-busy=true]").waitFor({ state: "detached" });
    const bottom = await page
      .locator("eupnea-evidence")
      .evaluate((charts) => charts.getBoundingClientRect().bottom);
    const clip = {
      x: 0,
      y: 0,
      width: await page.evaluate(() => document.body.clientWidth),
      height: bottom + 10,
    };
    await page.screenshot({ path: join(root, "docs/screenshot.png"), clip });
  } finally {
    await browser.close();
    await server.close();
  }
});

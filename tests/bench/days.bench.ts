// The page's memory while two weeks of one lead open, in Chromium on Linux.

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { buildSite } from "../../scripts/lib/parts.mjs";
import { findChromium } from "../../scripts/lib/tools.mjs";
import { simulate } from "../../wasm/src/engine/simulator.ts";
import { serve } from "../support/serve.ts";
import { root } from "../support/shared.ts";
import { check, report } from "./measure.ts";

const SAMPLE_RATE = 125;
const HOURS = 14 * 24;

async function writePatch(folder: string) {
  const breathing = { rate: 13, endRate: 18, rampSeconds: 3600, variation: 0.1 };
  const { leads } = await simulate(
    { sampleRate: SAMPLE_RATE, breathing, heart: { ectopicShare: 0.01 } },
    3600,
  );
  const hour = Int16Array.from(leads[0], (value) => Math.round(1000 * value));
  const [header, data] = ["patch.hea", "patch.dat"].map((name) => join(folder, name));
  writeFileSync(
    header,
    `patch 1 ${SAMPLE_RATE} ${HOURS * hour.length} 10:00:00 04/03/2024\npatch.dat 16 1000/mV\n`,
  );
  await writeFile(data, Array(HOURS).fill(Buffer.from(hour.buffer)));
  return [header, data];
}

await buildSite();
const folder = mkdtempSync(join(tmpdir(), "eupnea-days-"));
const site = await serve(join(root, "dist/site"));
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const session = await browser.newBrowserCDPSession();
  /** The most that the tab's process has held, workers and the browser's own code included. */
  const peakMegabytes = async () => {
    const { processInfo } = await session.send("SystemInfo.getProcessInfo");
    const kilobytes = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${id}/status`, "utf8"))[1]));
    return (1024 * Math.max(...kilobytes)) / 1e6;
  };
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, serviceWorkers: "block" });
  page.setDefaultTimeout(600_000);
  await page.goto(site.origin);
  await page.locator("#files").waitFor({ state: "attached" });
  report("The first screen", await peakMegabytes(), "MB");
  await page.locator("#files").setInputFiles(await writePatch(folder));
  await page.locator("eupnea-night canvas").first().waitFor();
  await page.locator("eupnea-moment canvas").first().waitFor();
  check("14 days open, with their nights", await peakMegabytes(), "MB", { atMost: 500 });
  await page.getByRole("button", { name: "Export" }).click();
  await page.getByRole("button", { name: "One-page report" }).click();
  await page.locator("article canvas").first().waitFor();
  report("And their report", await peakMegabytes(), "MB");
} finally {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}

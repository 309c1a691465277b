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
let timer: NodeJS.Timeout;
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, serviceWorkers: "block" });
  page.setDefaultTimeout(900_000);
  await page.goto(site.origin);
  await page.locator("#files").waitFor({ state: "attached" });
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  /** Of the tab's process, which holds the workers too. */
  const megabytes = (field: string) => {
    const sizes = processInfo
      .filter(({ type }) => type === "renderer")
      .map(({ id }) => new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${id}/status`, "utf8")));
    return (1024 * Math.max(...sizes.map((size) => Number(size[1])))) / 1e6;
  };
  report("The first screen, with the browser's shared code", megabytes("VmHWM"), "MB");
  let own = 0;
  timer = setInterval(() => {
    own = Math.max(own, megabytes("RssAnon"));
  }, 100);
  await page.locator("#files").setInputFiles(await writePatch(folder));
  await page.locator("eupnea-night canvas").first().waitFor();
  await page.locator("eupnea-moment canvas").first().waitFor();
  check("14 days and their nights, at the peak", megabytes("VmHWM"), "MB", { atMost: 500 });
  report("  without the browser's shared code", own, "MB");
} finally {
  clearInterval(timer);
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}

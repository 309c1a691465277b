// The page's main thread while a day's recording loads and is browsed, in Chromium without a GPU.

import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { buildSite } from "../../scripts/lib/parts.mjs";
import { findChromium } from "../../scripts/lib/tools.mjs";
import { ecg, saved, wfdb } from "../e2e/page/recordings.ts";
import { serve } from "../support/serve.ts";
import { root } from "../support/shared.ts";
import { check, report, timed } from "./measure.ts";

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** In microseconds: by the clock, and of the thread's own processor time. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

const nextFrame = (page: Page) => page.evaluate(() => new Promise(requestAnimationFrame));

/** Traces the work and reports its longest task, also in processor time, which a busy machine stretches less. */
async function measure(page: Page, label: string, work: () => Promise<unknown>) {
  const browser = page.context().browser();
  await browser.startTracing(page, { categories: ["toplevel"] });
  const seconds = await timed(work);
  const events: TraceEvent[] = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const thread = ({ pid, tid }: TraceEvent) => `${pid} ${tid}`;
  const main = new Set(events.filter(({ args }) => args?.name === "CrRendererMain").map(thread));
  const tasks = events.filter((event) => event.name.endsWith("RunTask") && main.has(thread(event)));
  if (tasks.length === 0) throw new Error("The trace holds no task of the main thread.");
  const longest = (field: "dur" | "tdur") =>
    tasks.reduce((max, task) => Math.max(max, task[field] ?? 0), 0) / 1000;
  report(label, seconds, "s");
  check("  longest main-thread task", longest("dur"), "ms", { atMost: 100 });
  report("  longest in processor time", longest("tdur"), "ms");
}

async function browse(page: Page) {
  const axis = page.locator("eupnea-evidence").getByRole("slider");
  const { x, y, width } = await axis.boundingBox();
  for (const key of [...Array(17).fill("+"), ...Array(17).fill("-")]) {
    await axis.press(key);
    await axis.press("PageDown");
    await page.mouse.move(x + width * 0.6, y + 50);
    await page.mouse.down();
    await page.mouse.move(x + width * 0.3, y + 50, { steps: 4 });
    await page.mouse.up();
    await nextFrame(page);
  }
}

await buildSite();
const folder = mkdtempSync(join(tmpdir(), "eupnea-page-"));
const site = await serve(join(root, "dist/site"));
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const breathing = { endRate: 20, rampSeconds: 1800, variation: 0.1, pauses: [{ start: 900, end: 925 }] };
  const halfHour = (await ecg(12, 1800, { breathing, heart: { ectopicShare: 0.02 } })).fill(0, 0, 15_000);
  const files = saved(folder, wfdb("day", halfHour, { repeats: 48 }));
  const page = await browser.newPage({ viewport: { width: 1280, height: 1000 }, serviceWorkers: "block" });
  page.setDefaultTimeout(300_000);
  await page.goto(site.origin);
  await page.locator("#files").waitFor({ state: "attached" });
  await measure(page, "Loading 24 h of one lead at 250 Hz", async () => {
    await page.locator("#files").setInputFiles(files);
    await page.locator("eupnea-moment canvas").first().waitFor();
    await nextFrame(page);
  });
  await measure(page, "Zooming to one beat and back, panning at each step", () => browse(page));
} finally {
  await browser.close();
  site.close();
  rmSync(folder, { recursive: true });
}

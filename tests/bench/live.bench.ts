// Plays 8 h from a fake Olimex board into the site, with storage on, as fast as the page takes it.
// After each hour it lets the board run in real time, and measures the memory and the frames.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Browser, chromium, type Page } from "@playwright/test";
import { buildSite } from "../../scripts/lib/parts.mjs";
import { findChromium } from "../../scripts/lib/tools.mjs";
import { sum } from "../../wasm/src/base/statistics.ts";
import { connectFake } from "../e2e/live/live-page.ts";
import { signalFor } from "../support/devices/signals.ts";
import { serve } from "../support/serve.ts";
import { root } from "../support/shared.ts";
import { check, report, timed } from "./measure.ts";

const HOURS = 8;
const LOOP_SECONDS = 600;
const FRAME_SECONDS = 3;

function playUntil(page: Page, seconds: number) {
  return page.evaluate(async (end) => {
    for (let time = element.status.live.duration; time < end; ) {
      time = Math.min(end, time + 60);
      fake.player.windTo(time);
      while (!(log.estimate.at(-1)?.end > time - 15)) await new Promise((resolve) => setTimeout(resolve));
      log.estimate.splice(0, log.estimate.length - 1);
    }
  }, seconds);
}

/** The 95th percentile of the time between frames, in ms. */
function frameTime(page: Page) {
  return page.evaluate(async (seconds) => {
    const times = [await new Promise(requestAnimationFrame)];
    while (times.at(-1) - times[0] < 1000 * seconds) times.push(await new Promise(requestAnimationFrame));
    const steps = times.slice(1).map((time, i) => time - times[i]);
    return steps.sort((a, b) => a - b)[Math.floor(0.95 * steps.length)];
  }, FRAME_SECONDS);
}

/** The frames' timing, and the share of the time that the page's thread spends on the processor meanwhile. */
async function drawing(page: Page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Performance.enable", { timeDomain: "threadTicks" });
  const threadTime = async () =>
    (await devTools.send("Performance.getMetrics")).metrics.find(({ name }) => name === "ThreadTime").value;
  const [before, started] = [await threadTime(), performance.now()];
  const frame = await frameTime(page);
  const busy = (1000 * ((await threadTime()) - before)) / (performance.now() - started);
  await devTools.detach();
  return { frame, busy };
}

/** The page's JavaScript objects and array buffers after a collection, in MB. */
async function heap(page: Page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("HeapProfiler.collectGarbage");
  const { usedSize, backingStorageSize } = await devTools.send("Runtime.getHeapUsage");
  await devTools.detach();
  return (usedSize + backingStorageSize) / 1e6;
}

/** The private memory of the page's process, its worker and canvases included, in MB. NaN but on Linux. */
async function processMemory(browser: Browser) {
  if (process.platform !== "linux") return Number.NaN;
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const [busiest] = processInfo
    .filter(({ type }) => type === "renderer")
    .sort((a, b) => b.cpuTime - a.cpuTime);
  return Number(/RssAnon:\s+(\d+)/.exec(readFileSync(`/proc/${busiest.id}/status`, "utf8"))[1]) / 1000;
}

await buildSite();
const site = await serve(join(root, "dist/site"));
const browser = await chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu"] });
try {
  const page = await browser.newPage({ baseURL: site.origin });
  await connectFake(page, "olimex", await signalFor("olimex", LOOP_SECONDS));
  await page.evaluate(() => Object.assign(fake.player, { loops: true }));
  const hours = [];
  let playing = 0;
  for (let hour = 1; hour <= HOURS; hour++) {
    playing += await timed(() => playUntil(page, 3600 * hour));
    const figures = {
      ...(await drawing(page)),
      heap: await heap(page),
      all: await processMemory(browser),
    };
    hours.push(figures);
    const note = `process ${figures.all.toFixed(0)} MB, 95% of frames within ${figures.frame.toFixed(0)} ms, thread ${(100 * figures.busy).toFixed(0)}% busy`;
    report(`Heap after ${hour} h`, figures.heap, "MB", note);
  }
  // One hour's figures swing with the garbage collector, so the two halves are compared.
  const total = (half, name: string) => sum(half.map((figures) => figures[name]));
  const growth = (name: string) =>
    total(hours.slice(HOURS / 2), name) / total(hours.slice(0, HOURS / 2), name);
  report("Speed", (3600 * HOURS) / playing, "x real time");
  check("Heap, last 4 h against first", growth("heap"), "x", { atMost: 1.1 });
  check("Process memory, last 4 h against first", growth("all"), "x", { atMost: 1.25 });
  check("Cost of drawing, last 4 h against first", growth("busy"), "x", { atMost: 1.25 });
  check("Time between frames, last 4 h against first", growth("frame"), "x", { atMost: 1.25 });
} finally {
  await browser.close();
  site.close();
}

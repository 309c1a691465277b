// What each picture of the manual shows. A scene works the page as a user would, and returns the parts to frame.

import { join } from "node:path";
import { root } from "./run.mjs";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("../../wasm/src/engine/simulator.ts").SimulatorOptions} SimulatorOptions */
/** @typedef {{ name: string, mimeType: string, buffer: Buffer }} UploadedFile */

const SAMPLE_RATE = 250;
const PHASE_S = 150;

/** @type {Promise<{ module: typeof import("../../wasm/src/engine/simulator.ts") }> | undefined} */
let simulator;

/**
 * One lead, in mV.
 * @param {SimulatorOptions} options
 * @param {number} seconds
 */
async function ecg(options, seconds) {
  const { runnerImport } = await import("vite");
  simulator ??= runnerImport(join(root, "wasm/src/engine/simulator.ts"));
  const { leads } = await (await simulator).module.simulate({ sampleRate: SAMPLE_RATE, ...options }, seconds);
  return Array.from(leads[0]);
}

/**
 * @param {string} name
 * @param {number[]} samples
 * @param {number} [start] In milliseconds since 1970. Without it, the file has no date.
 * @returns {UploadedFile}
 */
function csv(name, samples, start) {
  const rows = samples.map((mv, i) => {
    const time = start
      ? new Date(start + (1000 * i) / SAMPLE_RATE).toISOString().slice(0, -1)
      : i / SAMPLE_RATE;
    return `${time},${mv.toFixed(3)}`;
  });
  return { name, mimeType: "text/csv", buffer: Buffer.from(["time,ECG (mV)", ...rows].join("\n")) };
}

/**
 * @param {Page} page
 * @param {string} name
 */
function button(page, name) {
  return page.getByRole("button", { name, exact: true });
}

/**
 * @param {Page} page
 * @param {UploadedFile[]} files
 */
async function openStudy(page, files) {
  const chooser = page.waitForEvent("filechooser");
  await button(page, "Open a file").click();
  await (await chooser).setFiles(files);
  await button(page, "Export table").waitFor();
}

/**
 * Four people who rest, and then breathe faster in a task.
 * @param {Page} page
 */
async function restAndTask(page) {
  const people = [
    [11, 17],
    [14, 22],
    [13, 16],
    [16, 20],
  ].map(async ([rate, endRate], i) => {
    const breathing = { rate, endRate, rampSeconds: 2 * PHASE_S };
    const person = {
      breathing,
      heart: { rate: 62 + 4 * i },
      coupling: { heartRate: 0.07 - 0.01 * i },
      seed: i + 1,
    };
    return csv(`simulated-${i + 1}.csv`, await ecg(person, 2 * PHASE_S));
  });
  await openStudy(page, await Promise.all(people));
  await button(page, "Phases and method").click();
  for (const [i, name] of ["rest", "task"].entries()) {
    if (i > 0) await button(page, "Add a phase").click();
    for (const [field, text] of Object.entries({ Name: name, From: i * PHASE_S, To: (i + 1) * PHASE_S }))
      await page.getByLabel(`${field}, phase ${i + 1}`, { exact: true }).fill(String(text));
  }
  await button(page, "Apply to all recordings").click();
  await page.getByRole("cell", { name: "task" }).nth(3).waitFor();
  await button(page, "Export table").waitFor();
  await button(page, "Phases and method").click();
}

/**
 * Plays 100 s to the element as a live recording, without waiting for them to pass.
 * @param {Page} page
 * @param {number} rate
 * @param {{ end: boolean }} then
 */
async function record(page, rate, { end }) {
  await page.evaluate(async () => void (await customElements.whenDefined("eupnea-analyzer")));
  await page.locator("eupnea-analyzer").evaluate(
    async (/** @type {HTMLElementTagNameMap["eupnea-analyzer"]} */ element, { samples, sampleRate, end }) => {
      const feed = element.feed({ sampleRate, leads: ["II"], simulated: true });
      feed.push([Float32Array.from(samples)]);
      if (end) await feed.end();
    },
    { samples: await ecg({ breathing: { rate } }, 100), sampleRate: SAMPLE_RATE, end },
  );
}

/** @type {Record<string, (page: Page) => Promise<import("@playwright/test").Locator[]>>} */
export const SCENES = {
  async page(page) {
    await button(page, "Try an example").click();
    await page.locator("eupnea-moment canvas").last().waitFor();
    return [page.locator("eupnea-summary"), page.locator("eupnea-evidence")];
  },

  async study(page) {
    await page.setViewportSize({ width: 1240, height: 2400 });
    await restAndTask(page);
    return [page.locator("eupnea-batch")];
  },

  async manuscript(page) {
    await restAndTask(page);
    await button(page, "For a manuscript").click();
    await page.getByLabel("Measure", { exact: true }).selectOption("rate");
    return [page.locator("eupnea-manuscript section").first()];
  },

  async night(page) {
    await button(page, "Or try a whole night").click();
    return [page.locator("eupnea-night .figures"), page.locator("eupnea-night eupnea-plot").nth(4)];
  },

  async trend(page) {
    const rates = [14, 13.5, 14.5, 14, 13, 14.5, 19, 22, 18, 15, 14, 13.5];
    const mornings = rates.map(async (rate, i) =>
      csv(
        `simulated-${i + 1}.csv`,
        await ecg({ breathing: { rate }, seed: i + 1 }, 45),
        Date.UTC(2024, 2, i + 1, 7),
      ),
    );
    await openStudy(page, await Promise.all(mornings));
    return [page.locator("eupnea-trend-card")];
  },

  async workout(page) {
    await button(page, "Or a ramp test").click();
    return [page.locator("eupnea-workout .figures"), page.locator("eupnea-workout eupnea-plot").nth(2)];
  },

  async live(page) {
    await record(page, 12, { end: false });
    await page
      .locator("eupnea-live-vitals eupnea-readout .value")
      .filter({ hasText: /\d/ })
      .first()
      .waitFor();
    return [page.locator("eupnea-live section").filter({ has: page.locator("eupnea-live-vitals") })];
  },

  async devices(page) {
    await button(page, "Connect a device").click();
    return [page.locator("eupnea-device-picker")];
  },

  async storage(page) {
    for (const rate of [12, 15]) {
      await record(page, rate, { end: true });
      await page.reload();
    }
    await button(page, "Table of all").waitFor();
    return [page.locator("eupnea-recordings")];
  },

  async measurement(page) {
    await page.goto("/?layout=measure");
    await page.locator("eupnea-measure").waitFor();
    await page
      .locator("eupnea-analyzer")
      .evaluate((/** @type {HTMLElementTagNameMap["eupnea-analyzer"]} */ element) => void element.measure());
    await record(page, 14, { end: false });
    await page.locator("eupnea-measure .value").waitFor();
    return [page.locator("eupnea-measure section").first()];
  },

  async portal(page) {
    await page.goto("/portal.html");
    await page.frameLocator("iframe").locator("eupnea-measure").waitFor();
    return [page.locator("#with-element"), page.locator("#with-iframe")];
  },
};

import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { which } from "../../../scripts/lib/run.mjs";
import { ecg, saved, wfdb } from "./recordings.ts";

// Playwright drives only its own build of Firefox, so this test speaks WebDriver BiDi through Puppeteer.
const firefox = which("firefox-esr") ?? which("firefox");

test("files work in Firefox", async ({ baseURL }, info) => {
  test.skip(!firefox, "Firefox is not installed.");
  const paths = saved(info.outputPath(), wfdb("night", await ecg(17, 90)));
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: firefox, timeout: 120_000 });
  try {
    const page = await browser.newPage();
    const faults = [];
    // Puppeteer's own waiting does not notice changes inside shadow roots.
    const find = async (selector: string) => {
      await expect.poll(async () => (await page.$(selector)) !== null).toBe(true);
      return page.$(selector);
    };
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(baseURL);
    await (await find("eupnea-analyzer >>> input#files")).uploadFile(...paths);

    const rate = await find("eupnea-analyzer >>> eupnea-summary >>> .value");
    expect(Number(await rate.evaluate(({ textContent }) => textContent))).toBeCloseTo(17, 0);
    const spectrogram = await find("eupnea-analyzer >>> eupnea-tracks >>> canvas");
    const colours = (canvas) =>
      new Set(new Uint32Array(canvas.getContext("2d").getImageData(200, 0, 20, canvas.height).data.buffer))
        .size;
    await expect.poll(() => spectrogram.evaluate(colours)).toBeGreaterThan(20);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});

import { readFile } from "node:fs/promises";
import { expect, type Page, test } from "@playwright/test";
import { BREATHING_RATE, signalFor } from "../../support/devices/signals.ts";
import { connectFake, liveStatus, openSite, readout, untilStatus, windTo } from "./live-page.ts";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

async function reviewed(page: Page) {
  await page.waitForFunction(() => element.result);
  return page.evaluate(() => ({ ...element.result.source, rate: element.result.summary.rate?.typical }));
}

test("a killed page's recording is offered back, and can be exported and deleted", async ({
  page,
  context,
}) => {
  const signal = await signalFor("polar-h10", 200);
  await connectFake(page, "polar-h10", signal);
  await windTo(page, 60);
  await expect.poll(async () => (await liveStatus(page)).duration).toBeGreaterThanOrEqual(62);

  const next = await context.newPage();
  await openSite(next);
  await expect(next.getByRole("listitem").filter({ hasText: "Polar H10" })).toContainText("Recording");
  await expect(button(next, "Open it")).toHaveCount(0);

  const devTools = await context.newCDPSession(page);
  const played = await page.evaluate(() => {
    fake.player.stop();
    return fake.player.position / fake.player.signal.rate;
  });
  await Promise.race([devTools.send("Page.crash").catch(() => {}), page.waitForEvent("crash")]);
  await expect.poll(() => next.evaluate(async () => (await navigator.locks.query()).held)).toEqual([]);

  await openSite(next);
  await button(next, "Open it").click();
  const { duration, rate } = await reviewed(next);
  expect(duration).toBeGreaterThan(played - 5);
  expect(Math.abs(rate - BREATHING_RATE)).toBeLessThan(1);

  await openSite(next);
  const [download] = await Promise.all([next.waitForEvent("download"), button(next, "CSV").click()]);
  const rows = (await readFile(await download.path(), "utf8")).trim().split("\r\n").slice(1);
  expect(rows.length / signal.rate).toBeGreaterThan(played - 5);
  expect(rows.map((row) => Math.round(1000 * row.split(",")[1]))).toEqual(
    signal.values.slice(0, rows.length),
  );
  await expect(button(next, "Open it")).toHaveCount(0);
  await button(next, "Delete").click();
  await button(next, "Delete for good").click();
  await expect(next.getByText("Recordings in this browser", { exact: true })).toBeHidden();
});

test("a strap's intervals are stored and reopened, and the switch turns storage off", async ({ page }) => {
  const signal = await signalFor("heart-rate", 70);
  await connectFake(page, "heart-rate", signal);
  await windTo(page, 70);
  await button(page, "Disconnect").click();
  await button(page, "Open").click();
  expect(await reviewed(page)).toMatchObject({ sampleRate: null, duration: expect.closeTo(69, -0.7) });

  await openSite(page);
  await page.getByRole("button", { name: /device/i }).click();
  await page.getByLabel("Save live recordings").uncheck();
  await connectFake(page, "heart-rate", signal);
  await windTo(page, 70);
  await expect(page.getByText("Not being saved")).toBeVisible();
  await page.evaluate(() => element.disconnect());
  await openSite(page);
  await expect(button(page, "Open")).toHaveCount(1);
});

test("full storage gives a warning, and the analysis goes on", async ({ page, context, baseURL }) => {
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.overrideQuotaForOrigin", { origin: baseURL, quotaSize: 1 });
  await connectFake(page, "cyton", await signalFor("cyton", 200));
  await expect(page.getByText(/storage is full/)).toBeVisible();
  await windTo(page, 60);
  await expect(readout(page)).toHaveText(/^1[678]\.\d$/);
  await untilStatus(page, { state: "streaming", storing: false });
});

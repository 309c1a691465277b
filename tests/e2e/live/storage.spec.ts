import { readFile } from "node:fs/promises";
import { expect, type Page, test } from "@playwright/test";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { BREATHING_RATE, signalFor } from "../../support/devices/signals.ts";
import {
  button,
  connectFake,
  liveStatus,
  openSite,
  pass,
  readout,
  untilStatus,
  wear,
  windTo,
} from "./live-page.ts";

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

test("recordings show their rate, also those stored without one, and a trend across days", async ({
  page,
}) => {
  await openSite(page);
  const days = [12, 20].map(async (rate, day) => ({
    startTime: `2026-03-0${day + 1}T08:00:00+01:00`,
    json: JSON.stringify([...(await simulate({ breathing: { rate } }, 70)).leads[0]]),
  }));
  await page.evaluate(
    async (recordings) => {
      for (const { startTime, json } of recordings) {
        const feed = element.feed({ sampleRate: 250, startTime });
        feed.push([JSON.parse(json)]);
        await feed.end();
      }
      const request = indexedDB.open("eupnea");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const store = request.result.transaction("recordings", "readwrite").objectStore("recordings");
      store.getAll().onsuccess = ({ target }) => {
        const { outcome, simulated, ...released } = target.result[0];
        store.put(released);
      };
      await new Promise((resolve) => store.transaction.addEventListener("complete", resolve));
    },
    await Promise.all(days),
  );
  await openSite(page);
  await expect(page.getByRole("listitem")).toContainText([/(19|20)\.\d\s+breaths/, /1[12]\.\d\s+breaths/]);
  await expect(page.getByRole("img", { name: /by day.* 08:00: 1[12]\.\d.* 08:00: (19|20)/ })).toBeVisible();
});

async function countRecordings() {
  const done = (request) =>
    new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
  const database = await done(indexedDB.open("eupnea"));
  const count = await done(database.transaction("recordings").objectStore("recordings").count());
  database.close();
  return count;
}

test("saving goes on after the browser has closed the database by force", async ({
  page,
  context,
  baseURL,
}) => {
  await wear(page, "cyton", await signalFor("cyton", 30));
  await pass(page, 5);
  await expect.poll(() => page.evaluate(() => indexedDB.databases())).toHaveLength(1);
  await expect.poll(() => page.evaluate(countRecordings)).toBe(1);
  const devTools = await context.newCDPSession(page);
  await devTools.send("Storage.clearDataForOrigin", { origin: baseURL, storageTypes: "indexeddb" });
  await pass(page, 10);
  await button(page, "Disconnect").click();
  await expect(page.getByRole("listitem")).toContainText(/1[56] s/);
  await expect(page.getByText("only part of this recording was saved")).toBeVisible();
});

test("saving that another tab turns off is owned up to, and both windows follow a deletion", async ({
  page,
  context,
}) => {
  await wear(page, "polar-h10", await signalFor("polar-h10", 70));
  await pass(page, 16);
  const other = await context.newPage();
  await openSite(other);
  await expect(other.getByRole("listitem")).toContainText("Recording");
  await other.getByRole("button", { name: /device/i }).click();
  await other.getByLabel("Save live recordings").uncheck();
  await page.waitForFunction(() => localStorage.getItem("eupnea.v1.storage") === "off");
  await pass(page, 45);
  await expect(readout(page)).toHaveText(/^1[678]\.\d$/);
  await button(page, "Disconnect").click();
  await expect(page.getByText(/Partly saved/)).toBeVisible();
  await expect(page.getByText(/Saving was turned off/)).toBeVisible();
  for (const each of [page, other])
    await expect(each.getByRole("listitem")).toContainText(/1\d s\s*No reliable rate/);

  await button(other, "Delete").dblclick();
  await expect(button(other, "Delete for good")).toBeEnabled();
  expect(await other.evaluate(countRecordings)).toBe(1);
  await button(other, "Delete for good").click();
  await expect(page.getByRole("listitem")).toHaveCount(0);
  await expect(page.getByText(/Not saved/)).toBeVisible();
});

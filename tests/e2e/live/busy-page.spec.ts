import { expect, type Page, test } from "@playwright/test";
import { BREATHING_RATE, signalFor } from "../../support/devices/signals.ts";
import { button, estimatesOf, liveStatus, pass, untilStatus, wear } from "./live-page.ts";

/** For so many seconds the page reads at half the device's pace, with the next packet always waiting. It then catches up. */
function fallBehind(page: Page, seconds: number) {
  return page.evaluate(async (length) => {
    const { player } = fake;
    const from = player.position / player.signal.rate;
    const { port1, port2 } = new MessageChannel();
    const turn = () =>
      new Promise((resolve) => Object.assign(port1, { onmessage: resolve }) && port2.postMessage(0));
    player.tick = () => {};
    for (let time = 1.5; time <= length; time += 1.5) {
      clock.now += 1500;
      player.windTo(from + time / 2);
      await turn();
    }
    player.windTo(from + length);
    delete player.tick;
  }, seconds);
}

function watchNotices(page: Page) {
  return page.evaluate(() => {
    window.notices = new Set();
    element.addEventListener("status", ({ detail }) =>
      detail.live?.notices.map(({ code }) => notices.add(code)),
    );
  });
}

const noticesSeen = (page: Page) => page.evaluate(() => [...notices]);

async function expectAllRight(page: Page) {
  await page.evaluate(() => element.disconnect());
  const estimates = await estimatesOf(page);
  expect(estimates.length).toBeGreaterThan(4);
  expect(estimates.map(({ start }) => start)).toEqual(estimates.map((_, i) => 5 * i));
  expect(
    estimates.filter(({ reliable, rate }) => !reliable || Math.abs(rate - BREATHING_RATE) > 1.5),
  ).toEqual([]);
}

for (const [id, before] of [
  ["polar-h10", 8],
  ["cyton", 8],
  ["serial-text", 1],
] as const) {
  test(`${id}: a page that falls behind gives late, right rates, and no gap`, async ({ page }) => {
    const signal = await signalFor(id, 70);
    await wear(page, id, signal);
    await watchNotices(page);
    await pass(page, before);
    await fallBehind(page, 42);
    await pass(page, 12);
    await untilStatus(page, { sampleRate: expect.closeTo(signal.rate, -0.5), notices: [] });
    const sent = await page.evaluate(() => fake.player.position / fake.player.signal.rate);
    expect(sent - (await liveStatus(page)).duration).toBeCloseTo(0.5, -0.3);
    expect(await noticesSeen(page)).toEqual(["page-behind"]);
    await expectAllRight(page);
  });
}

test("a board's rate that was measured wrongly is refined, and its recording analysed again", async ({
  page,
}) => {
  await wear(page, "serial-text", await signalFor("serial-text", 70));
  await watchNotices(page);
  // The system holds the bytes back, which the page cannot see.
  await page.evaluate(async () => {
    const { player } = fake;
    const from = player.position / player.signal.rate;
    player.tick = () => {};
    for (let time = 0.25; time <= 6; time += 0.25) {
      clock.now += 250;
      player.windTo(from + 0.85 * time);
      await clock.settle();
    }
    window.early = element.status.live.sampleRate;
    player.windTo(from + 6);
    delete player.tick;
  });
  expect(await page.evaluate(() => early)).toBeLessThan(330);
  await pass(page, 56);
  await untilStatus(page, { sampleRate: 360 });
  expect(await noticesSeen(page)).toEqual([]);
  await expectAllRight(page);
  await expect(page.getByRole("listitem")).toContainText(/1 min [1-5] s/);
});

test("the trial of baud rates is named, and blames no cable", async ({ page }) => {
  await wear(page, "serial-text", await signalFor("sparkfun", 30), "sparkfun");
  await watchNotices(page);
  await pass(page, 6);
  await expect(page.getByText(/baud rate: trying/)).toBeVisible();
  await page.waitForFunction(() => fake.player.streaming);
  await pass(page, 2);
  await untilStatus(page, { state: "streaming" });
  expect(await noticesSeen(page)).toEqual(["finding-baud-rate"]);
});

for (const id of ["polar-h10", "heart-rate"]) {
  test(`${id}: time runs on while the link is down, and Disconnect keeps that stretch`, async ({ page }) => {
    await wear(page, id, await signalFor(id, 30));
    await pass(page, 20);
    await page.evaluate(() => fake.drop());
    await pass(page, 25);
    await expect(page.locator("eupnea-live-vitals")).toContainText(/0:4[4-7]/);
    await button(page, "Disconnect").click();
    await expect(page.locator("eupnea-live-ended header")).toContainText(/4[4-8] s/);
    await expect(page.getByRole("listitem")).toContainText(/4[4-8] s/);
    await button(page, "See the full analysis").click();
    await page.waitForFunction(() => element.result);
    expect(await page.evaluate(() => element.result.source.duration)).toBeGreaterThan(
      id === "heart-rate" ? 18 : 44,
    );
  });
}

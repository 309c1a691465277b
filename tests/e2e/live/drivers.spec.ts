import { expect, test } from "@playwright/test";
import { DEVICE_IDS } from "../../../web/src/devices/ids.ts";
import { BREATHING_RATE, signalFor } from "../../support/devices/signals.ts";
import { BATTERY_PERCENT } from "../../support/devices/straps.ts";
import {
  expectRatesOfFile,
  liveStatus,
  openSite,
  pass,
  readout,
  untilRecording,
  untilStatus,
  wear,
  windTo,
} from "./live-page.ts";

const SECONDS = 65;

for (const id of DEVICE_IDS.filter((each) => each !== "simulator")) {
  test(`${id} gives the rates of the same samples in a file, and stops on disconnect`, async ({ page }) => {
    const signal = await signalFor(id, SECONDS);
    // On a stopped clock, a busy machine cannot bend the rate that is measured from the arrivals.
    await wear(page, id, signal);
    await pass(page, 10);
    await untilRecording(page);
    if (id === "polar-h10" || id === "heart-rate") await untilStatus(page, { battery: BATTERY_PERCENT });
    await windTo(page, SECONDS);
    await expect.poll(async () => (await liveStatus(page)).duration).toBeGreaterThanOrEqual(SECONDS - 3);
    await page.evaluate(() => element.disconnect());

    const estimates = await expectRatesOfFile(page, signal, id === "heart-rate");
    expect(Math.abs(estimates.at(-1).rate - BREATHING_RATE)).toBeLessThan(1.5);
    const hasStopCommand = ["polar-h10", "movesense", "cyton", "bitalino", "chords"].includes(id);
    expect(
      await page.evaluate(() => [fake.connected, fake.player.streaming, fake.player.complaints, log.error]),
    ).toEqual([false, !hasStopCommand, [], []]);
  });
}

test("the simulated device is picked by hand, counts down, and leaves no worker behind", async ({ page }) => {
  await openSite(page);
  await page.getByRole("button", { name: /device/i }).click();
  await page.getByLabel("Simulated device").check();
  await page.getByRole("button", { name: "Connect", exact: true }).click();
  await expect(page.getByText(/First rate in about \d+ s/)).toBeVisible();
  await expect(readout(page)).toHaveText("–");
  await untilStatus(page, { quality: "good", heartRate: expect.any(Number), storing: true });
  await page.evaluate(() => element.remove());
  await expect.poll(() => page.workers().length).toBe(0);
});

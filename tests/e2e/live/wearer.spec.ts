import { expect, type Page, test } from "@playwright/test";
import { signalFor } from "../../support/devices/signals.ts";
import {
  button,
  installFake,
  liveStatus,
  openSite,
  pass,
  passTo,
  readout,
  untilStatus,
  violations,
  wear,
} from "./live-page.ts";

test.use({ viewport: { width: 360, height: 740 } });

const NUMBER = /^1[678]\.\d$/;
const STRAP = "polar-h10";

/** How far the breathing chart's data reaches, in seconds behind the newest sample. */
function traceLag(page: Page) {
  return page.locator("eupnea-live").evaluate(({ session: { history } }) => {
    const { start, waveform } = history.provisional ?? { start: 0, waveform: [] };
    return history.duration - start - waveform.findLastIndex(Number.isFinite) / 4;
  });
}

test("the first minute shows a provisional trace and rate, and events hold only final values", async ({
  page,
}) => {
  await wear(page, STRAP, await signalFor(STRAP, 60));
  await passTo(page, 12);
  await expect.poll(() => traceLag(page)).toBeLessThanOrEqual(2.25);
  await expect(page.getByText("Provisional", { exact: true })).toBeVisible();
  await expect(readout(page)).toHaveText("–");
  await passTo(page, 22);
  await expect(page.getByText("Provisional rate", { exact: true })).toBeVisible();
  await expect(readout(page)).toHaveText(/^1[5-9]\.\d$/);
  expect([(await liveStatus(page)).estimate, await page.evaluate(() => log.estimate)]).toEqual([null, []]);
  await passTo(page, 42);
  await expect(page.getByText(/% confidence/)).toBeVisible();
  await untilStatus(page, { provisionalRate: null, countdown: null });
  await expect.poll(() => traceLag(page)).toBeLessThanOrEqual(2.25);
});

test("a strap that comes off and sends noise loses its rate within 5 s", async ({ page }) => {
  const signal = await signalFor(STRAP, 130);
  let seed = 1;
  for (let i = Math.round(50 * signal.rate); i < 70 * signal.rate; i++) {
    seed = (seed * 16807) % 2147483647;
    signal.values[i] = (seed % 1200) - 600;
  }
  await wear(page, STRAP, signal);
  await passTo(page, 50);
  await expect(readout(page)).toHaveText(NUMBER);
  await passTo(page, 55);
  await untilStatus(page, { estimate: null, heartRate: null, quality: "poor" });
  await expect(page.getByText(/Check the strap/)).toBeVisible();
  await expect(readout(page)).toHaveText("–");
  await passTo(page, 80);
  await expect(page.getByText(/Next rate in about/)).toBeVisible();
  await passTo(page, 125);
  await expect(readout(page)).toHaveText(NUMBER);
});

test("a hold shows with its seconds, alerts while it lasts, and clears within two breaths", async ({
  page,
}) => {
  await wear(
    page,
    STRAP,
    await signalFor(STRAP, 140, { breathing: { rate: 15, pauses: [{ start: 60, end: 90 }] } }),
  );
  await page.getByText("Alerts").first().click();
  await page.getByLabel("Pause of at least").fill("15");
  await page.getByLabel("Pause of at least").blur();
  await passTo(page, 85);
  await expect(page.getByRole("timer")).toHaveText(/^2\d s$/);
  await expect(page.getByRole("alert")).toContainText("possible pause");
  await expect(readout(page)).toHaveText("–");
  expect(await page.evaluate(() => log.pause)).toEqual([]);
  await passTo(page, 98);
  await untilStatus(page, { pause: null, estimate: null });
  await expect(page.getByText(/Next rate in about/)).toBeVisible();
  await expect(page.getByText("Possible pause", { exact: true })).toBeHidden();
  await passTo(page, 140);
  await expect(readout(page)).toHaveText(/^1[456]\.\d$/);
  expect(await page.evaluate(() => [log.alert.length, log.pause.length])).toEqual([1, 1]);
});

test("the pacer keeps its pace, and is drawn with the breathing", async ({ page }) => {
  await wear(page, STRAP, await signalFor(STRAP, 60));
  await expect(
    page.getByText(/Disconnect before you take the strap off/).filter({ visible: true }),
  ).toBeVisible();
  await pass(page, 3);
  await button(page, "Pacer").click();
  await page.getByRole("slider").fill("10");
  for (const [seconds, cue] of [
    [2.5, "Breathe in"],
    [1, "Breathe out"],
    [3, "Breathe in"],
  ] as const) {
    await pass(page, seconds);
    await expect(page.getByText(cue)).toBeVisible();
  }
  await expect(page.locator(".legend").getByText("Pacer")).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await button(page, "Pacer").click();
  await expect(page.getByRole("slider")).toBeHidden();
});

test("a reload and Back ask first, and the end shows the recording's summary", async ({ page }) => {
  await wear(page, STRAP, await signalFor(STRAP, 60));
  await passTo(page, 55);
  await button(page, "Pacer").click(); // Browsers ask only once the user has touched the page.
  const asked = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await asked).type()).toBe("beforeunload");
  await (await asked).dismiss();
  await page.evaluate(() => history.back());
  await button(page, "Keep recording").click();
  await untilStatus(page, { state: "streaming" });
  await page.waitForFunction(() => history.state?.screensDeep === 2);
  await page.evaluate(() => history.back());
  await button(page, "End it").click();
  await expect(page.getByText("Recording ended")).toBeVisible();
  await expect(readout(page)).toHaveText(NUMBER);
  await expect(button(page, "Connect")).toBeHidden();
  const holdsPage = () =>
    page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
  await expect.poll(holdsPage).toBe(false);
  await button(page, "Delete").click();
  await button(page, "Delete for good").click();
  await expect(button(page, "See the full analysis")).toBeHidden();
});

test("the last device comes first, Connect is in reach, and what cannot be used is disabled", async ({
  page,
}) => {
  await wear(page, "cyton", await signalFor("cyton", 5));
  await page.evaluate(() => element.disconnect());
  await openSite(page);
  await installFake(page, "cyton", { values: [], rate: 250 });
  await page.evaluate(() => delete Navigator.prototype.bluetooth);
  await page.getByRole("button", { name: /Connect a device/ }).click();
  await expect(page.getByRole("radio").first()).toHaveAccessibleName(/Cyton/);
  await expect(page.getByRole("radio").first()).toBeChecked();
  await expect(page.getByText(/three electrodes/)).toBeVisible();
  await expect(button(page, "Connect")).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel("Polar H10")).toBeDisabled();
  expect(await violations(page)).toEqual([]);
});

test("limits that make no sense are off, and an alert shows wherever the page is scrolled to", async ({
  page,
}) => {
  await wear(page, STRAP, await signalFor(STRAP, 60));
  await page.getByText("Alerts").first().click();
  const armed = () => page.locator("eupnea-live").evaluate(({ session }) => JSON.stringify(session.limits));
  const type = async (label: string, text: string) => {
    await page.getByLabel(label).fill(text);
    await page.getByLabel(label).blur();
  };
  await type("Rate below", "25");
  await type("Rate above", "10");
  await expect(page.getByText(/Both rate limits are off/)).toBeVisible();
  expect(await armed()).toBe("{}");
  await type("Rate below", "5");
  await type("Rate below", "500");
  await expect(page.getByText(/“Rate below \(\/min\)” is off: it takes 3 to 70/)).toBeVisible();
  expect(await armed()).toBe('{"high":10}');
  await expect(button(page, "Disconnect")).not.toBeInViewport();
  await passTo(page, 45);
  await expect(page.getByRole("alert")).toBeInViewport({ ratio: 1 });
  await expect(page.getByLabel("Rate below")).toHaveValue("500");
});

test("a file that is dropped on a recording asks first", async ({ page }) => {
  const signal = await signalFor(STRAP, 40);
  await wear(page, STRAP, signal);
  await pass(page, 3);
  const drop = () =>
    page.evaluate(
      (rows) => {
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([rows], "dropped.csv"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
      },
      ["time,ECG", ...signal.values.map((value, i) => `${i / signal.rate},${value}`)].join("\n"),
    );
  await drop();
  await button(page, "Keep recording").click();
  await untilStatus(page, { state: "streaming" });
  await drop();
  await button(page, "End it and open").click();
  await page.waitForFunction(() => element.result?.source.name === "dropped.csv");
  expect(await page.evaluate(() => fake.connected)).toBe(false);
});

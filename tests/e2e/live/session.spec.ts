import { expect, test } from "@playwright/test";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { signalFor } from "../../support/devices/signals.ts";
import { estimatesOf, installFake, openSite, untilRecording, violations, windTo } from "./live-page.ts";

async function ecg(breathing: object, seconds: number) {
  return JSON.stringify([...(await simulate({ breathing }, seconds)).leads[0]]);
}

test("two elements analyse their hosts' samples apart, and one without `storage` keeps nothing", async ({
  page,
}) => {
  await openSite(page);
  const rates = await page.evaluate(
    async (signals) => {
      element.removeAttribute("storage");
      const elements = [element, document.body.appendChild(document.createElement("eupnea-analyzer"))];
      const last = [];
      const feeds = elements.map((each, i) => {
        each.addEventListener("estimate", ({ detail }) => last.splice(i, 1, detail.rate));
        last.push(null);
        return each.feed({ sampleRate: 250 });
      });
      const samples = signals.map((json) => JSON.parse(json));
      for (let at = 0; at < samples[0].length; at += 125) {
        for (const [i, feed] of feeds.entries()) feed.push([samples[i].slice(at, at + 125)]);
      }
      await Promise.all(feeds.map((feed) => feed.end()));
      return last;
    },
    [await ecg({ rate: 10 }, 60), await ecg({ rate: 24 }, 60)],
  );
  expect(Math.abs(rates[0] - 10)).toBeLessThan(1.5);
  expect(Math.abs(rates[1] - 24)).toBeLessThan(1.5);
  expect(await page.evaluate(() => indexedDB.databases())).toEqual([]);
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a host's mistakes get an error with a code", async ({ page }) => {
  await openSite(page);
  await page.evaluate(() => {
    const mistakes = [
      () => element.feed({ sampleRate: 50 }),
      () => element.feed({ sampleRate: 250 }).push([1, 2]),
      () => element.feed({ sampleRate: 250, startTime: "2026-03-09T22:15:07" }),
      () => element.feed({ sampleRate: 250, startTime: "2026-02-30T22:15:07Z" }),
    ];
    for (const mistake of mistakes)
      Promise.resolve()
        .then(mistake)
        .catch(() => {});
  });
  await page.evaluate(() => {
    element.method = "no-such-method";
    element.feed({ sampleRate: 250 }).push([new Float32Array(250)]);
  });
  await expect
    .poll(() => page.evaluate(() => log.error.map(({ code }) => code)))
    .toEqual([...Array(4).fill("bad-feed"), "unknown-method"]);
  await expect.poll(() => page.workers().length).toBe(0);
});

test("limits set on the page raise one alert for each excursion, and for a pause", async ({ page }) => {
  await openSite(page);
  await page.evaluate(() => Object.assign(window, { feed: element.feed({ sampleRate: 250 }) }));
  await page.getByText("Alerts", { exact: false }).first().click();
  await page.getByLabel("Rate above").fill("20");
  await page.getByLabel("Pause of at least").fill("12");
  await page.getByLabel("Play a sound").check();
  const signal = await ecg({ rate: 24, pauses: [{ start: 100, end: 125 }] }, 200);
  await page.evaluate((json) => feed.push([JSON.parse(json)]), signal);
  await expect(page.getByRole("alert")).toContainText("possible pause");
  expect(await page.evaluate(() => log.alert.map(({ kind }) => kind))).toEqual(["high", "pause"]);
  expect(await violations(page)).toEqual([]);
  await page.getByRole("button", { name: "Disconnect" }).click();
  await expect(page.getByText("Recording ended")).toBeVisible();
  expect(await violations(page)).toEqual([]);
  await page.getByRole("button", { name: "New recording" }).click();
  await expect(page.getByRole("button", { name: "Connect", exact: true })).toBeVisible();
  expect(await violations(page)).toEqual([]);
});

test("the screen is kept awake, and analysis needs neither frames nor timers", async ({ page }) => {
  await openSite(page);
  await installFake(page, "cyton", await signalFor("cyton", 120));
  await page.evaluate(() => {
    window.locks = 0;
    navigator.wakeLock.request = async () => ++window.locks && { release: async () => window.locks-- };
    // What a hidden tab comes to: no frames, and timers that wait for a minute.
    const { setInterval } = window;
    window.requestAnimationFrame = () => 0;
    window.setInterval = (task, ms) => setInterval(task, ms > 100 ? 3_600_000 : ms);
    return element.connect("cyton");
  });
  await untilRecording(page);
  await windTo(page, 110);
  await expect.poll(async () => (await estimatesOf(page)).length).toBeGreaterThanOrEqual(14);
  expect(await page.evaluate(() => window.locks)).toBe(1);
  await page.evaluate(() => element.disconnect());
  expect(await page.evaluate(() => window.locks)).toBe(0);
});

test("a host's start time and its word that the samples are simulated reach every event", async ({
  page,
}) => {
  await openSite(page);
  const origin = { startTime: "2026-03-09T22:15:07.000-03:30", simulated: true };
  const [status, estimates] = await page.evaluate(
    async ([options, json]) => {
      const feed = element.feed({ sampleRate: 250, ...options });
      feed.push([JSON.parse(json)]);
      const { live } = element.status;
      await feed.end();
      return [live, log.estimate];
    },
    [origin, await ecg({}, 40)],
  );
  expect([status, ...estimates]).toMatchObject([origin, origin, origin]);
  await expect(page.getByRole("listitem")).toContainText(/Simulated[\s\S]*2026-03-09 22:15/);
});

test("the live screen says that a host's samples are simulated", async ({ page }) => {
  await openSite(page);
  await page.evaluate(
    (json) => element.feed({ sampleRate: 250, simulated: true }).push([JSON.parse(json)]),
    await ecg({}, 5),
  );
  await expect(page.locator("header .facts").getByText("Simulated")).toBeVisible();
});

test("a rough rate shows with its range, live and in the list, and reaches no alert", async ({ page }) => {
  await openSite(page);
  await page.evaluate(() => {
    // Stands in for the engine, so that the test does not hang on what the model makes of a signal.
    window.Worker = class {
      postMessage({ type }) {
        const estimate = {
          start: 0,
          end: 32,
          rate: 41.2,
          low: 37.4,
          high: 45.5,
          confidence: 0.5,
          heartRate: 150,
        };
        const estimates = [{ ...estimate, reliable: false, reason: "unclear-breathing" }];
        const update = { estimates, beats: [], rejectedBeats: [], breaths: [], pauses: [], waveform: [] };
        const data = {
          start: { type: "started", method: { window: 32, step: 5 } },
          piece: { type: "update", update },
          finish: { type: "finished" },
        }[type];
        setTimeout(() => this.onmessage({ data }));
      }
      terminate() {}
    };
    window.feed = element.feed({ sampleRate: 250 });
  });
  await page.getByText("Alerts").first().click();
  await page.getByLabel("Rate above").fill("20");
  await page.getByLabel("Rate above").blur();
  await page.evaluate(() => feed.push([Float32Array.from({ length: 250 * 35 }, (_, i) => Math.sin(i))]));
  await expect(page.locator("eupnea-live-vitals")).toContainText(/about\s+41\s+\(37–46\)/);
  await page.evaluate(() => feed.end());
  await expect(page.locator("eupnea-live-ended")).toContainText(/about\s+41\s+\(37–46\)/);
  await expect(page.getByRole("listitem")).toContainText("about 41 (37–46)");
  expect(await page.evaluate(() => [log.estimate.length, log.alert])).toEqual([1, []]);
});

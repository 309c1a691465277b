import { join } from "node:path";
import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { build } from "vite";
import type { Signal } from "../../support/devices/player.ts";
import { root } from "../../support/shared.ts";

let bundle: Promise<string>;

async function bundleFakes() {
  const lib = {
    entry: join(root, "tests/support/devices/install.ts"),
    name: "fakes",
    formats: ["iife" as const],
  };
  const [{ output }] = await build({ configFile: false, logLevel: "silent", build: { write: false, lib } });
  return `${output[0].code};window.fakes = fakes;`;
}

/** A script that defines `fakes` in a page. */
export function fakesScript() {
  bundle ??= bundleFakes();
  return bundle;
}

/** Opens the site. In the page, `element` is the analyzer, and `log` has its events' details by type. */
export async function openSite(page: Page, url = "/") {
  await page.addInitScript(await fakesScript());
  await page.goto(url);
  await page.evaluate(async () => {
    await customElements.whenDefined("eupnea-analyzer");
    window.element = document.querySelector("eupnea-analyzer");
    window.log = { estimate: [], error: [], alert: [], pause: [] };
    for (const type in log) element.addEventListener(type, ({ detail }) => log[type].push(detail));
  });
}

/** In the page, `fake` is then the stand-in for `navigator.serial` or `navigator.bluetooth`. */
export function installFake(page: Page, firmware: string, signal: Signal) {
  return page.evaluate(
    ([name, json]) => {
      window.fake = fakes.install(name, JSON.parse(json));
    },
    [firmware, JSON.stringify(signal)],
  );
}

export const liveStatus = (page: Page) => page.evaluate(() => element.status.live);

export function untilStatus(page: Page, wanted: object) {
  return expect.poll(() => liveStatus(page), { intervals: [100] }).toMatchObject(wanted);
}

/** Waits until the recording has begun, which for a device without a clock takes some seconds of real time. */
export function untilRecording(page: Page) {
  return expect
    .poll(async () => (await liveStatus(page))?.countdown, { intervals: [100], timeout: 45_000 })
    .toBeGreaterThan(0);
}

export async function connectFake(page: Page, id: string, signal: Signal, firmware = id) {
  await openSite(page);
  await installFake(page, firmware, signal);
  await page.evaluate((device) => element.connect(device), id);
  await untilRecording(page);
}

export const windTo = (page: Page, seconds: number) =>
  page.evaluate((time) => fake.player.windTo(time), seconds);

/**
 * Stops the page's clocks, so that the device sends nothing until `pass` moves them. In the page,
 * `clock.slept` then moves the wall clock alone, in ms, and `clock.settle()` lets the page read all that has come.
 */
export function stopClock(page: Page) {
  return page.evaluate(() => {
    const lead = Date.now() - performance.now();
    const { port1, port2 } = new MessageChannel();
    const turn = () =>
      new Promise((onmessage) => Object.assign(port1, { onmessage }) && port2.postMessage(0));
    const settle = async () => {
      await new Promise((resolve) => setTimeout(resolve));
      for (let turns = 0; turns < 4; turns++) await turn();
    };
    window.clock = { now: performance.now(), slept: 0, settle };
    performance.now = () => clock.now;
    Date.now = () => Math.round(clock.now + lead + clock.slept);
  });
}

/** Lets seconds pass on a stopped clock, with the device's samples arriving every `step` seconds. */
export function pass(page: Page, seconds: number, step = 0.25) {
  return page.evaluate(
    async ([steps, ms]) => {
      for (let i = 0; i < steps; i++) {
        clock.now += ms;
        fake.player.tick();
        await clock.settle();
      }
    },
    [seconds / step, 1000 * step],
  );
}

/** The same, up to a time in the device's signal. */
export async function passTo(page: Page, seconds: number) {
  await pass(page, seconds - (await page.evaluate(() => fake.player.position / fake.player.signal.rate)));
}

/** Connects a fake whose time passes only by `pass` and `passTo`. */
export async function wear(page: Page, id: string, signal: Signal, firmware = id) {
  await openSite(page);
  await installFake(page, firmware, signal);
  await page.evaluate((device) => element.connect(device), id);
  await stopClock(page);
}

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

export const violations = async (page: Page) =>
  (await new AxeBuilder({ page }).analyze()).violations.map(({ id }) => id);

export function estimatesOf(page: Page) {
  return page.evaluate(() => log.estimate.map(({ spectrum, ...rest }) => rest));
}

/** Checks the page's estimates against those of the same samples in a file, and returns them. */
export async function expectRatesOfFile(page: Page, { values, rate }: Signal, intervals = false) {
  const rows = intervals ? ["rr_ms", ...values.map((ticks) => ticks / 1.024)] : ["ECG", ...values];
  const live = await estimatesOf(page);
  const fromFile = await page.evaluate(
    async ([csv, settings]) => {
      const { estimates } = await element.open([new File([csv], "same.csv")], settings);
      return estimates.map(({ spectrum, ...rest }) => rest);
    },
    [rows.join("\n"), intervals ? {} : { sampleRate: rate }],
  );
  expect(live.length).toBeGreaterThanOrEqual(4);
  expect(live).toMatchObject(
    fromFile.map(({ start, end, rate, reliable }) => ({
      start,
      end,
      rate: expect.closeTo(rate, 1),
      reliable,
    })),
  );
  return live;
}

/** The large number. */
export const readout = (page: Page) => page.locator("eupnea-live eupnea-readout .value");

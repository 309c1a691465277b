// The guided measurement, as a patient on a phone and a portal's developer meet it.

import { expect } from "@playwright/test";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { BREATHING_RATE } from "../../support/devices/signals.ts";
import { validateFhir } from "../../support/fhir.ts";
import { expectAccessible } from "../page/fixtures.ts";
import { csv, mount, PHONE, samples, test } from "./hosts.ts";
import { chooseFile, healthExport, sitFor, strap, watchFile, wearStrap } from "./patient.ts";

test.use(PHONE);

/** Seeded white noise, in the strap's counts. */
const noise = {
  ...strap,
  values: strap.values.map((_, i) => Math.round((43758.5453 * Math.sin(i + 1) * 1000) % 400)),
};
const ISO_WITH_OFFSET = /^\d{4}-\d\d-\d\dT[\d:.]+[+-]\d\d:\d\d$/;

for (const way of ["element", "iframe"]) {
  test(`the example portal goes from a strap to a valid transaction, with the ${way}`, async ({
    page,
    origins,
  }) => {
    await page.goto(`${origins.eupnea}/portal.html`);
    if (way === "iframe") await page.getByLabel("presses Send").check();
    await expect(page.frameLocator("iframe").getByRole("heading")).toBeVisible();
    const window = way === "iframe" ? page.frames()[1] : page;
    const received = page.locator(`#with-${way} output`);
    await wearStrap(window);
    await window.getByRole("button", { name: "Polar H10" }).click();
    await expect(window.getByText("Moisten the two pads")).toBeVisible();
    const before = Date.now();
    await window.getByRole("button", { name: "Start" }).click();
    await sitFor(window, 20);
    await expect(window.getByText("Good contact")).toBeVisible();
    await sitFor(window, 60);

    await expect(window.locator("eupnea-measure .value")).toHaveText(String(BREATHING_RATE));
    expect(await window.evaluate(() => fake.connected)).toBe(false);
    if (way === "iframe") {
      await expect(received).toHaveText("nothing yet");
      await page.getByLabel("server fails").check();
      await window.getByRole("button", { name: `Send to ${origins.eupnea}` }).click();
      await expect(window.getByRole("alert")).toContainText("could not be sent");
      await page.getByLabel("server fails").uncheck();
      await window.getByRole("button", { name: "Send again" }).click();
    }
    await expect(page.locator("pre")).toContainText("Bundle");
    await expect(window.getByText("Passed on to")).toBeVisible();
    await expect(received).toHaveText(/^1[67]\.\d breaths\/min$/);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBe(0);

    const bundle = JSON.parse(await page.locator("pre").textContent());
    expect(bundle.type).toBe("transaction");
    expect(validateFhir(bundle)).toEqual([]);
    expect(bundle.entry.map(({ resource }) => resource.code.coding[0].code)).toEqual(["9279-1", "8867-4"]);
    for (const { resource, request } of bundle.entry) {
      expect(resource.meta).toEqual({ profile: [expect.any(String)] });
      expect(validateFhir(resource)).toEqual([]);
      expect(request.ifNoneExist).toContain(resource.identifier[0].value);
      expect(Math.abs(Date.parse(resource.effectiveDateTime) - before)).toBeLessThan(60_000);
    }
  });
}

test("a frame that needs a click for the host's device asks for one, and reports no error", async ({
  page,
  origins,
}) => {
  await page.evaluate(async (src) => {
    const { EupneaFrame } = await import("/embed.js");
    globalThis.frame = new EupneaFrame(document.querySelector("main"), { src });
    globalThis.errors = [];
    frame.addEventListener("error", ({ detail }) => errors.push(detail.code));
    await frame.ready;
  }, `${origins.eupnea}/embed.html`);
  const window = page.frames()[1];
  await wearStrap(window);
  await window.evaluate(() => {
    fake.refusal = new DOMException("Must be handling a user gesture.", "SecurityError");
  });
  const measuring = page.evaluate(() => frame.measure({ device: "polar-h10" }));
  await expect(window.getByText("Moisten the two pads")).toBeVisible();
  await window.evaluate(() => delete fake.refusal);
  await window.getByRole("button", { name: "Start" }).click();
  await sitFor(window, 60);
  expect(await measuring).toMatchObject({
    rate: expect.closeTo(BREATHING_RATE, 0),
    device: "polar-h10",
    simulated: false,
  });
  expect(await page.evaluate(() => errors)).toEqual([]);
});

test("noise ends in advice and no value, and the second try needs no chooser", async ({ page }) => {
  const analyzer = await mount(page, "<eupnea-analyzer></eupnea-analyzer>");
  await wearStrap(page, { ...strap, values: [...noise.values, ...strap.values] });
  const measuring = analyzer.evaluate((element) => element.measure({ device: "polar-h10" }));
  await sitFor(page, 95);
  expect(await measuring).toMatchObject({
    rate: null,
    heartRate: null,
    reliable: false,
    reason: expect.stringMatching(/noise|few-beats/),
    duration: 90,
    device: "polar-h10",
    advice: expect.stringContaining("Moisten"),
    startTime: expect.stringMatching(ISO_WITH_OFFSET),
  });
  await expect(analyzer.getByText("Moisten the pads")).toBeVisible();
  await expect(analyzer.locator(".value")).toHaveCount(0);

  await page.evaluate((position) => {
    fake.refusal = new DOMException("User cancelled.", "NotFoundError");
    fake.player.position = position;
  }, noise.values.length);
  await analyzer.getByRole("button", { name: "Try again" }).click();
  await sitFor(page, 160);
  await expect(analyzer.locator(".value")).toHaveText(String(BREATHING_RATE));
  await expect
    .poll(() => analyzer.evaluate(({ heard }) => heard.measurement.map((one) => one.reliable)))
    .toEqual([false, true]);
});

test("a strap that falls silent ends the measurement, and Cancel rejects it", async ({ page }) => {
  await page.clock.install();
  const analyzer = await mount(
    page,
    '<eupnea-analyzer layout="measure" sources="polar-h10"></eupnea-analyzer>',
  );
  await wearStrap(page);
  const measure = () =>
    analyzer.evaluate((element) => element.measure({ device: "polar-h10" }).catch(({ code }) => code));
  const silent = measure();
  await sitFor(page, 10);
  await page.evaluate(() => fake.drop());
  await expect(analyzer.getByText("No signal from your device")).toBeVisible();
  await page.clock.runFor(30_000);
  expect(await silent).toMatchObject({ rate: null, reason: "no-signal" });

  await page.evaluate(() => fake.restore());
  const cancelled = measure();
  await analyzer.getByRole("button", { name: "Cancel" }).click();
  expect(await cancelled).toBe("cancelled");
  await expect(analyzer.getByRole("button", { name: "Start" })).toBeVisible();
});

test("a strap without beat intervals is not told to be charged", async ({ page }) => {
  await page.clock.install();
  const analyzer = await mount(
    page,
    '<eupnea-analyzer layout="measure" sources="heart-rate"></eupnea-analyzer>',
  );
  await wearStrap(page, { ...strap, rate: 1, values: Array(100).fill(900) }, "pulse-only");
  await analyzer.getByRole("button", { name: "Start" }).click();
  await expect(analyzer.getByText("Checking the contact")).toBeVisible();
  await page.evaluate(() => fake.player.windTo(15));
  await expect(analyzer.getByText("This device cannot show your breathing")).toBeVisible();
  await page.clock.fastForward(61_000);
  await expect(analyzer.getByText("does not send enough detail")).toBeVisible();
  expect(await analyzer.evaluate(({ heard }) => heard.measurement)).toMatchObject([
    { reason: "no-signal", advice: expect.stringContaining("Use another device") },
  ]);
});

test("the host's samples give one result however they are cut, marked if they are simulated", async ({
  page,
}) => {
  const analyzer = await mount(page, '<eupnea-analyzer sources=""></eupnea-analyzer>');
  const [whole, cut, short] = await analyzer.evaluate(async (element, samples) => {
    const results = [];
    for (const [block, length] of [
      [15000, 15000],
      [130, 15000],
      [250, 2500],
    ]) {
      const measuring = element.measure();
      const feed = element.feed({ sampleRate: 250, startTime: "2026-03-01T09:30:00+01:00", simulated: true });
      for (let first = 0; first < length; first += block) feed.push([samples.slice(first, first + block)]);
      await feed.end();
      results.push(await measuring);
    }
    return results;
  }, samples);
  expect(whole).toMatchObject({ rate: expect.closeTo(18, 0), device: "host", simulated: true, reason: null });
  expect(whole.startTime).toBe("2026-03-01T09:30:00.000+01:00");
  expect(whole.duration).toBeLessThan(45);
  expect(cut).toEqual(whole);
  expect(short).toMatchObject({ rate: null, reason: "too-short", duration: 10 });
  await expect(analyzer.getByText("Simulated, not a real measurement")).toBeVisible();
  expect(await analyzer.evaluate(({ heard }) => heard.estimate[0])).toMatchObject({
    startTime: whole.startTime,
    simulated: true,
  });
});

test("on a feed that is running, it measures from now on and leaves the feed alone", async ({ page }) => {
  const analyzer = await mount(page, '<eupnea-analyzer layout="tile" sources=""></eupnea-analyzer>');
  const slow = Array.from((await simulate({ breathing: { rate: 9 } }, 90)).leads[0]);
  const { measurement, status } = await analyzer.evaluate(
    async (element, [first, second]) => {
      const feed = element.feed({ sampleRate: 250, startTime: "2026-03-01T09:30:00Z" });
      feed.push([first]);
      const measuring = element.measure();
      feed.push([second]);
      return { measurement: await measuring, status: element.status };
    },
    [samples, slow],
  );
  expect(measurement.rate).toBeCloseTo(9, 0);
  expect(Date.parse(measurement.startTime)).toBe(Date.parse("2026-03-01T09:31:00Z"));
  expect(status).toMatchObject({ source: "host", measurement: "done" });
});

test("with confirm, no message holds a rate unless the patient presses Send", async ({ page, origins }) => {
  await page.evaluate(
    async ([src, samples]) => {
      const { EupneaFrame } = await import("/embed.js");
      globalThis.inbox = [];
      addEventListener("message", ({ data }) => inbox.push(data));
      globalThis.frame = new EupneaFrame(document.querySelector("main"), { src, sources: [], rawEcg: true });
      globalThis.measure = () => {
        const measuring = frame.measure({ confirm: true }).catch(({ code }) => code);
        frame.feed({ sampleRate: 250 }).push([samples]);
        return measuring;
      };
    },
    [`${origins.eupnea}/embed.html`, samples],
  );
  const frame = page.frameLocator("iframe");
  await expect(page.locator("iframe")).toHaveAttribute("allow", /screen-wake-lock/);
  const refused = page.evaluate(() => measure());
  await frame.getByRole("button", { name: "Do not send" }).click();
  expect(await refused).toBe("cancelled");
  await page.evaluate(() => frame.close());
  expect(await page.evaluate(() => JSON.stringify(inbox))).not.toMatch(/[rR]ate":(?!null|250)|"leads"/);

  const sent = page.evaluate(() => measure());
  await frame.getByRole("button", { name: /^Send to/ }).click();
  expect((await sent).rate).toBeCloseTo(18, 0);
});

test("of a phone's health export, the watch's newest 30 s are measured", async ({ page }) => {
  const analyzer = await mount(page, '<eupnea-analyzer layout="measure" sources="file"></eupnea-analyzer>');
  await expect(analyzer.getByText("Export All Health Data")).toBeVisible();
  await chooseFile(page, "ecg.pdf", "%PDF-1.7");
  await expect(analyzer.getByRole("alert")).toContainText("only a picture");
  await chooseFile(page, "ecg.csv", samples.join("\n"));
  await expect(analyzer.getByRole("alert")).toContainText("does not say its sampling rate");

  await page.clock.setFixedTime("2026-03-02T19:30:00+01:00");
  const ecgs = {
    "ecg_2026-02-01.csv": "",
    "ecg_2026-03-01.csv": await watchFile(12, "2026-03-01 08:00:00 +0100"),
    "ecg_2026-03-02.csv": await watchFile(20, "2026-03-02 19:15:00 +0100"),
    "ecg_2026-03-02_1.csv": await watchFile(12, "2026-03-02 08:00:00 +0100"),
  };
  await chooseFile(page, "export.zip", healthExport(ecgs));
  await expect(analyzer.locator(".value")).toHaveText("20");
  expect(await analyzer.evaluate(({ heard }) => heard.measurement)).toMatchObject([
    { device: "file", duration: 30, simulated: false, startTime: "2026-03-02T19:15:00+01:00" },
  ]);
});

test("wrong options are refused with a code", async ({ page }) => {
  const analyzer = await mount(page, '<eupnea-analyzer sources="polar-h10"></eupnea-analyzer>');
  const wrong = [
    { timeLimit: 10 },
    { timeLimit: "90" },
    "polar-h10",
    { files: [] },
    { device: "cyton" },
    { device: "kettle" },
  ];
  const codes = await analyzer.evaluate(async (element, wrong) => {
    const codes = [];
    for (const options of wrong) codes.push(await element.measure(options).catch(({ code }) => code));
    return codes;
  }, wrong);
  expect(codes).toEqual([
    ...Array(3).fill("bad-measure-option"),
    "no-recording",
    "device-not-allowed",
    "unknown-device",
  ]);
});

test("wrong attributes go to the host at once, and the patient goes on with what is right", async ({
  page,
  origins,
}) => {
  const analyzer = await mount(
    page,
    "<eupnea-analyzer layout='measure' sources='polar-h1O file' time-limit='20'></eupnea-analyzer>",
  );
  await expect
    .poll(() => analyzer.evaluate(({ heard }) => heard.error.map(({ code }) => code)))
    .toEqual(["bad-sources", "bad-measure-option"]);
  await chooseFile(page, "ecg.csv", csv);
  await expect(analyzer.locator(".value")).toHaveText("18");

  const code = await page.evaluate(async (src) => {
    const { EupneaFrame } = await import("/embed.js");
    const frame = new EupneaFrame(document.querySelector("main"), {
      src,
      layout: "measure",
      sources: ["strap"],
    });
    return new Promise((resolve) => frame.addEventListener("error", ({ detail }) => resolve(detail.code)));
  }, `${origins.eupnea}/embed.html`);
  expect(code).toBe("bad-sources");
  await expect(page.frameLocator("iframe").getByText("not available here")).toBeVisible();
});

test("it speaks the page's language, under the host's own texts", async ({ page, origins }) => {
  await page.evaluate(() => document.documentElement.setAttribute("lang", "de-CH"));
  const analyzer = await mount(
    page,
    '<eupnea-analyzer layout="measure" sources="polar-h10" recipient="Praxis"></eupnea-analyzer>',
  );
  await expect(analyzer.getByRole("heading")).toHaveText("Messen Sie Ihre Atmung");
  await expect(analyzer.getByText("Praxis erhält das Ergebnis")).toBeVisible();
  await analyzer.evaluate((element) =>
    Object.assign(element, { lang: "es", strings: { "measure.start": "Vamos" } }),
  );
  await expect(analyzer.getByRole("heading")).toHaveText("Mida su respiración");
  await expect(analyzer.getByRole("button")).toHaveText("Vamos");

  await page.evaluate(async (src) => {
    const { EupneaFrame } = await import("/embed.js");
    new EupneaFrame(document.querySelector("main"), { src, layout: "measure", lang: "fr" });
  }, `${origins.eupnea}/embed.html`);
  await expect(page.frameLocator("iframe").getByRole("heading")).toHaveText("Mesurez votre respiration");
  await expect(page.frameLocator("iframe").locator("#notice")).toContainText(`transmis à ${origins.host}`);

  await page
    .locator("iframe")
    .evaluate((iframe) =>
      iframe.setAttribute(
        "src",
        iframe.src.replace("layout=measure", "layout=tile").replace("lang=fr", "lang=de"),
      ),
    );
  await expect(page.frameLocator("iframe").locator("#notice:lang(de)")).toContainText(
    "Die Ergebnisse gehen an",
  );
});

test("the site offers it, and each step is accessible", async ({ page, origins }) => {
  await page.goto(origins.eupnea);
  await page.getByRole("link", { name: "Take one measurement" }).click();
  await expect(page.getByText("never leaves this device")).toBeVisible();
  await expectAccessible(page);
  await wearStrap(page);
  await page.getByRole("button", { name: "Polar H10" }).click();
  await expectAccessible(page);
  await page.getByRole("button", { name: "Start" }).click();
  await expectAccessible(page);
  await sitFor(page, 60);
  await expect(page.getByRole("heading", { name: "Your breathing rate" })).toBeFocused();
  await expectAccessible(page);
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save for a health record" }).click();
  expect((await download).suggestedFilename()).toBe("measurement.fhir.json");
});

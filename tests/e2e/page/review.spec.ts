import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { expect, inkOf, test } from "./fixtures.ts";
import { csv, ecg } from "./recordings.ts";

test("the summary gives the rates, and lists a pause that it jumps to", async ({ app, page }) => {
  const options = { heart: { rate: 80 }, breathing: { pauses: [{ start: 150, end: 175 }] } };
  await app.open([csv("hold.csv", { II: await ecg(14, 300, options) })]);
  await app.expectRate(14);
  await expect(app.summary).toContainText(/Heart rate\s*(79|80|81) beats\/min/);
  await app.summary.getByRole("button", { name: /s at 2:[23]\d/ }).click();
  await expect(app.extent).toContainText("· 1 min");
  expect(Math.abs((await app.cursor()) - 162)).toBeLessThan(6);
  await expect(page.locator("eupnea-moment")).toContainText("Possible pause");
  expect(await app.rate(page.locator("eupnea-moment"))).toBeNaN();
});

test("an unreliable stretch looks so, and the summary and the table say why", async ({ app, page }) => {
  await app.open([csv("off.csv", { II: (await ecg(15, 240)).fill(0, 120 * 250) })]);
  await expect(app.summary).toContainText(/Reliable\s*[345]\d% of the recording/);
  await expect(app.summary.getByRole("listitem").filter({ hasText: "Flat signal" })).toContainText(
    /[456]\d%/,
  );

  const chart = page.getByRole("img", { name: /^Spectrogram/ });
  await expect.poll(() => inkOf(chart)).toBeGreaterThan(0.003);
  const hues = await chart.locator("canvas").evaluate((canvas: HTMLCanvasElement) =>
    [0.2, 0.8].map((share) => {
      const { data } = canvas.getContext("2d").getImageData(canvas.width * share, 10, 20, canvas.height - 20);
      return data.reduce((sum, value, i) => sum + [value, 0, -value, 0][i % 4], 0) > 0 ? "amber" : "blue";
    }),
  );
  expect(hues).toEqual(["blue", "amber"]);

  await app.expand("Table of values");
  await expect(page.getByRole("row", { name: /^0:30 – 1:02 1[45]\.\d .* Reliable$/ })).toBeVisible();
  await expect(page.getByRole("row", { name: /^3:00 – 3:32 – .* Flat signal$/ })).toBeVisible();
});

test("a range has its own summary, and can be excluded and included again", async ({ app, page }) => {
  const signal = new Float32Array([...(await ecg(10, 200)), ...(await ecg(22, 120))]);
  await app.open([csv("two-rates.csv", { II: signal })]);
  await app.expectRate(10);
  await app.drag(0.75, 0.95);
  const range = page.getByRole("group", { name: "Selected range" });
  expect(Number(await range.locator(".rate").textContent())).toBeCloseTo(22, 0);

  await app.drag(0.001, 0.625);
  await app.button("Exclude it").click();
  await app.expectRate(22);
  await expect(app.summary).toContainText("Excluded by you");
  await app.button("Include again").click();
  await app.expectRate(10);
});

test("on a small laptop and on a phone, a selection's figures are in sight", async ({ app, page }) => {
  await app.open([csv("rest.csv", { II: await ecg(15, 200) })]);
  for (const viewport of [
    { width: 1366, height: 800 },
    { width: 360, height: 740 },
  ]) {
    await page.setViewportSize(viewport);
    await app.button("Select a range").click();
    await expect(page.getByRole("group", { name: "Selected range" }).locator(".rate")).toBeInViewport({
      ratio: 1,
    });
    await app.button("Clear the selection").click();
  }
  await expect(page.getByText("Shift-drag")).toBeHidden();
});

test("leads and method can be changed, and a choice that fails keeps the result", async ({ app, page }) => {
  const steady = { coupling: { heartRate: 0 } };
  await app.open([csv("leads.csv", { I: await ecg(10, 90, steady), II: await ecg(20, 90, steady) })]);
  await app.button("Leads and method").click();
  await page.getByRole("checkbox", { name: "I", exact: true }).uncheck();
  await app.button("Analyse again").click();
  await expect(page.getByText("II · 250 Hz · fusion method")).toHaveText(/s · II ·/);
  await app.expectRate(20);

  await page.getByRole("combobox", { name: "Method" }).selectOption("quaternion");
  await app.button("Analyse again").click();
  await expect(page.getByRole("alert")).toContainText(/leads/);
  await app.expectRate(20);

  await page.getByRole("combobox", { name: "Method" }).selectOption("qrs-slopes");
  await app.button("Analyse again").click();
  await expect(page.getByText("qrs-slopes method")).toBeVisible();
  await expect(page.getByRole("alert")).toHaveCount(0);

  await page.getByLabel("Sampling rate (Hz)").fill("200");
  await app.button("Analyse again").click();
  await expect(app.extent).toContainText("0:00 – 1:53");
  await app.expectRate(16);
});

test("inside are the series with their weights, and the papers' pictures at the cursor", async ({
  app,
  page,
}) => {
  await app.openExample();
  await app.expand("See inside");
  const inside = page.locator("eupnea-inside");
  await expect(inside.getByRole("img", { name: /^The series .* weight of \d+%/ }).first()).toBeVisible();
  for (const name of [/slopes: .*Upslope/, /dominant vector/, /threshold: .*IMF 1/, /^Poles.*Chosen pair/]) {
    await expect.poll(() => inkOf(inside.getByRole("img", { name }))).toBeGreaterThan(0);
  }
  await app.axis.press("End");
  await expect(inside.getByRole("status")).toContainText("At 5:00");
});

test("methods are compared with each other, and with the recorded breathing", async ({ app, page }) => {
  const { leads, breathing } = await simulate({ breathing: { rate: 16 } }, 150);
  await app.open([csv("belt.csv", { II: leads[0], Respiration: breathing })]);
  await app.expand("Compare methods");
  await expect(page.getByText("Scored against the breaths in Respiration")).toBeVisible();
  for (const method of ["fusion", "qrs-slopes", "emd-spectral", "pole-fusion"]) {
    const [typical, , error] = await page
      .getByRole("row", { name: method })
      .getByRole("cell")
      .allTextContents();
    expect(Math.abs(Number(typical) - 16), method).toBeLessThan(1);
    expect(Number(error), method).toBeLessThan(1);
  }
  await expect(page.getByRole("row", { name: "quaternion" })).toContainText(/leads/);
  await expect(page.getByRole("table").getByText(/leads/).filter({ visible: true })).toHaveCount(1);
  const table = (await app.download(app.button("Table as CSV"))).content.toString();
  expect(table).toMatch(/^qrs-slopes,reliable,1[56]/m);
  const rates = (await app.download(app.button("Rates as CSV"))).content.toString();
  expect(rates).toMatch(/^fusion,0,32,1[56].*,1[56][.\d]*\r$/m);
  await expect
    .poll(() => inkOf(page.getByRole("img", { name: /^Bland-Altman plot of fusion in 2\d windows/ })))
    .toBeGreaterThan(0);

  const overlay = page.getByRole("img", { name: /^The breathing rates of/ });
  await expect(overlay).toHaveAccessibleName(/qrs-slopes/);
  await page.getByRole("checkbox", { name: "qrs-slopes" }).uncheck();
  await expect(overlay).not.toHaveAccessibleName(/qrs-slopes/);
  await page.locator("eupnea-compare").getByRole("slider").press("End");
  await expect.poll(() => app.cursor()).toBe(150);
});

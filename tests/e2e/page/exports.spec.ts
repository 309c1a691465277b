import { expect, test } from "./fixtures.ts";
import { csv, ecg, wfdb } from "./recordings.ts";

const PERSONAL = "Name: Placeholder Patient, born 1961-07-23";

test("every export holds its data, and nothing personal from the header", async ({ app, page }) => {
  await app.open(wfdb("night", await ecg(15, 120, { heart: { rate: 60 } }), { comment: PERSONAL }));
  const texts = [];
  const tables = [
    [/^Breathing rates/, "night.rates.csv", 18],
    [/^Heartbeats/, "night.beats.csv", 120],
    [/^Breaths/, "night.breaths.csv", 30],
    [/^Breathing waveform/, "night.waveform.csv", 480],
  ] as const;
  for (const [item, fileName, rows] of tables) {
    const { name, content } = await app.export(item);
    texts.push(content.toString());
    expect(name).toBe(fileName);
    expect(Math.abs(texts.at(-1).trim().split("\n").length - 1 - rows)).toBeLessThanOrEqual(rows / 10);
  }

  texts.push((await app.export(/^Whole result/)).content.toString());
  expect(JSON.parse(texts.at(-1))).toMatchObject({
    schema: 1,
    version: expect.stringMatching(/^\d+\./),
    settings: { method: "fusion", channels: ["II"] },
  });

  await app.button("Export").click();
  await page.getByText("For a health record").click();
  await page.getByLabel("Patient reference").fill("Patient/7");
  texts.push((await app.download(app.button("Save FHIR bundle"))).content.toString());
  const observation = JSON.parse(texts.at(-1)).entry[10].resource;
  expect(observation).toMatchObject({
    subject: { reference: "Patient/7" },
    code: { coding: [{ code: "9279-1" }] },
  });
  expect(observation.valueQuantity.value).toBeCloseTo(15, 0);
  expect(texts.join()).not.toMatch(/Placeholder|1961-07/);
});

test("the picture shows the charts", async ({ app, page }) => {
  await app.openExample();
  const { name, content } = await app.export(/^Picture/);
  expect(name).toBe("Simulated example.charts.png");
  const { width, colours } = await page.evaluate(async (base64) => {
    const image = await createImageBitmap(new Blob([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))]));
    const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
    context.drawImage(image, 0, 0);
    const pixels = new Uint32Array(context.getImageData(0, 80, image.width, 150).data.buffer);
    return { width: image.width, colours: new Set(pixels).size };
  }, content.toString("base64"));
  expect(width).toBeGreaterThan(700);
  expect(colours).toBeGreaterThan(200);
});

test("the report prints on one page, and a name with markup stays text", async ({ app, page }) => {
  const name = `<b>bold<b> ${"long ".repeat(40)}.csv`;
  const pauses = [100, 200, 300, 400, 500, 600, 700].map((start) => ({ start, end: start + 20 }));
  await app.open([csv(name, { II: (await ecg(15, 900, { breathing: { pauses } })).fill(0, 850 * 250) })]);
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  await expect(page.getByRole("article").getByRole("heading")).toHaveText(name);
  await app.expectRate(15);
  await expect(page.getByRole("article").locator("canvas")).toHaveCount(3);
  for (const format of ["A4", "Letter"]) {
    const pdf = (await page.pdf({ format })).toString("latin1");
    expect(pdf.match(/\/Type \/Page\b/g)).toHaveLength(1);
  }
});

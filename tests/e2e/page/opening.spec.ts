import { readFileSync } from "node:fs";
import { hasShared, NO_SHARED, sharedData } from "../../support/shared.ts";
import { expect, inkOf, test } from "./fixtures.ts";
import { csv, ecg, file, saved, wfdb } from "./recordings.ts";

test("a dropped recording gives the labelled rate, and no request carries data out", async ({
  app,
  page,
  baseURL,
}) => {
  test.skip(!hasShared, NO_SHARED);
  const requests = [];
  page.context().on("request", (request) => requests.push(request));
  page.on("websocket", (socket) => requests.push(socket));
  await app.drop([sharedData("bidmc/bidmc01.hea"), sharedData("bidmc/bidmc01.dat")]);

  const [breaths] = JSON.parse(readFileSync(sharedData("bidmc/bidmc01.ref.json"), "utf8")).breaths;
  await app.expectRate((60 * (breaths.length - 1)) / (breaths.at(-1) - breaths[0]));
  await expect(app.summary).toContainText(/\d+% confidence/);
  for (const chart of [
    /^Spectrogram/,
    /^Breathing waveform/,
    /^ECG lead II from 0:00 to 8:00/,
    /^Spectrum/,
  ]) {
    await expect.poll(() => inkOf(page.getByRole("img", { name: chart }))).toBeGreaterThan(0.003);
  }
  expect(requests.length).toBeGreaterThan(0);
  for (const request of requests) {
    expect(request.url().replace(baseURL, "")).toMatch(/^\/(assets\/)?[\w.-]+$/);
    expect([request.method(), request.postData()]).toEqual(["GET", null]);
  }
});

test("the first screen offers three ways in, and the example says that it is simulated", async ({
  app,
  page,
}) => {
  await expect(page.getByRole("heading", { name: "Breathing rate from an ECG" })).toBeVisible();
  await expect(page.getByText("never leaves this device")).toBeVisible();
  await expect(page.getByText("not a certified medical device")).toBeVisible();
  await app.button("Connect a device").click();
  await expect(app.button("Connect")).toBeVisible();
  await app.button("Back").click();
  await app.openExample();
  await expect(page.getByRole("heading", { name: "Example Simulated" })).toBeVisible();
});

test("it asks for a rate that the file does not give, with a preview", async ({ app, page }) => {
  await app.choose([csv("bare.csv", { ecg: await ecg(18, 60) }, false)]);
  await expect(page.getByRole("heading", { name: "How fast was this recorded?" })).toBeVisible();
  await expect.poll(() => inkOf(page.getByRole("img", { name: /middle of ecg/ }))).toBeGreaterThan(0.003);
  await page.getByLabel("Sampling rate (Hz)").fill("20");
  await app.button("Analyse").click();
  await expect(page.getByText("The rate given is 20 Hz")).toBeVisible();
  await page.getByLabel("Sampling rate (Hz)").fill("250");
  await app.button("Analyse").click();
  await app.expectRate(18);
});

test("it asks which channel to take when two show different hearts", async ({ app, page }) => {
  await app.choose([csv("two.csv", { a: await ecg(10, 60), b: await ecg(22, 60, { heart: { rate: 97 } }) })]);
  await expect(page.getByRole("heading", { name: "Which channel holds the ECG?" })).toBeVisible();
  await expect(app.button("Analyse")).toBeDisabled();
  await page.getByRole("checkbox", { name: "b" }).check();
  await app.button("Analyse").click();
  await app.expectRate(22);
});

test("a missing companion is named, and adding it alone is enough", async ({ app, page }) => {
  const [header, data] = wfdb("night", await ecg(15, 60));
  await app.choose([header]);
  await expect(page.getByRole("alert")).toContainText("night.dat");
  await app.choose([data]);
  await app.expectRate(15);
});

test("a short recording shows its beats, and says how much is needed", async ({ app, page }) => {
  await app.open([csv("strip.csv", { II: await ecg(15, 10) })]);
  await expect(app.summary).toContainText("Too short for a breathing rate");
  await expect(page.getByRole("listitem").filter({ hasText: /20 s/ })).toBeVisible();
  await expect(page.getByRole("img", { name: /0:00 to 0:10, with 1[123] heartbeats/ })).toBeVisible();
});

test("long work shows progress, and cancelling ends its worker", async ({ app, page }, info) => {
  const paths = saved(info.outputPath(), wfdb("days", await ecg(15, 600), { repeats: 288 }));
  await app.choose(paths);
  // Done inside the page, so that the work cannot finish between seeing progress and cancelling.
  await page.locator("eupnea-working").evaluate(async ({ shadowRoot }) => {
    while (!shadowRoot.querySelector("progress").value) await new Promise((resolve) => setTimeout(resolve));
    shadowRoot.querySelector("button").click();
  });
  await expect(app.button("Open a file")).toBeVisible();
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a folder dropped anywhere gives a row for each recording, and a bad file stops no other", async ({
  app,
  page,
}, info) => {
  const folder = info.outputPath("study");
  const markup = "=1+1 <img src=x>.csv";
  const files = [
    file("broken.edf", "0       cut off"),
    csv(markup, { II: await ecg(10, 60) }),
    ...wfdb("c", await ecg(20, 60)).map((part) => ({ ...part, name: `later/${part.name}` })),
  ];
  saved(folder, files);
  let mostWorkers = 0;
  page.on("worker", () => {
    mostWorkers = Math.max(mostWorkers, page.workers().length);
  });
  await app.drop([folder], "h1");

  await expect(page.getByText("2 analysed, 1 not usable")).toBeVisible();
  expect(mostWorkers).toBeGreaterThan(1);
  const row = (name: string) => page.getByRole("row").filter({ hasText: name });
  expect(Number(await row(markup).locator(".rate").textContent())).toBeCloseTo(10, 0);
  await expect(row("broken.edf").getByRole("cell")).toContainText("broken.edf");
  await expect(page.getByRole("rowheader")).toHaveText([/=1\+1/, /broken/, /later\/c/]);
  await expect(page.locator("eupnea-batch img")).toHaveCount(0);
  const table = (await app.download(app.button("Export table"))).content.toString();
  expect(table.trim().split("\n")).toHaveLength(4);

  await row("later/c").getByRole("button").click();
  await app.expectRate(20);
  await app.button("Back").click();
  await expect(row(markup)).toBeVisible();
});

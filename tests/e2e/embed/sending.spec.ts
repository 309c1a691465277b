// The right result reaches the chart, once, and only with the patient's consent.

import { expect, type Page } from "@playwright/test";
import { BREATHING_RATE } from "../../support/devices/signals.ts";
import { fhirServer } from "../../support/fhir-server.ts";
import { csv, mount, PHONE, samples, test } from "./hosts.ts";
import { chooseFile, healthExport, sitFor, watchFile, wearStrap } from "./patient.ts";

test.use(PHONE);

const RESPIRATORY_RATE = "9279-1";
const FROM_FILES =
  '<eupnea-analyzer layout="measure" sources="file" recipient="the clinic"></eupnea-analyzer>';

const asksBeforeLeaving = (page: Page) =>
  page.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));

test("on the manual's page, a patient meets a failing server, sends again, and one rate is filed", async ({
  page,
}) => {
  const server = fhirServer({ transactions: true });
  const turns = [
    (route) => route.fulfill({ status: 503 }),
    // The server files it, and its answer is lost.
    (route) => server.post(route.request().postDataJSON()).then(() => route.abort()),
    async (route) => route.fulfill(await server.post(route.request().postDataJSON())),
  ];
  const posts = [];
  await page.route("**/fhir", (route) => posts.push(route));
  await page.goto(new URL("/measure.html", page.url()).href);
  await wearStrap(page);
  await page.getByRole("button", { name: "Start" }).tap();
  await sitFor(page, 60);
  await expect(page.locator(".value")).toHaveText(String(BREATHING_RATE));

  for (const [i, turn] of turns.entries()) {
    await expect(page.getByText(i === 0 ? "has not been sent yet" : "could not be sent")).toBeInViewport();
    expect(await asksBeforeLeaving(page)).toBe(true);
    expect(posts).toHaveLength(i);
    await page.getByRole("button", { name: i === 0 ? "Send to Riverside Clinic" : "Send again" }).tap();
    await expect(page.getByText("Sending to Riverside Clinic")).toBeVisible();
    await expect.poll(() => posts.length).toBe(i + 1);
    await turn(posts[i]);
  }
  await expect(page.getByText("Passed on to Riverside Clinic")).toBeInViewport();
  expect(await asksBeforeLeaving(page)).toBe(false);
  expect(await server.filed(RESPIRATORY_RATE)).toMatchObject([
    {
      meta: { profile: ["http://hl7.org/fhir/StructureDefinition/resprate"] },
      subject: { reference: "Patient/123" },
      valueQuantity: { value: expect.closeTo(BREATHING_RATE, 0) },
    },
  ]);
});

test("a double tap on Send sends once, and presses nothing else", async ({ page }) => {
  const analyzer = await mount(page, FROM_FILES.replace("layout", "confirm layout"));
  await chooseFile(page, "ecg.csv", csv);
  const { x, y, width, height } = await page.getByRole("button", { name: "Send to" }).boundingBox();
  await page.touchscreen.tap(x + width / 2, y + height - 2);
  await expect(page.getByText("Passed on")).toBeVisible();
  // Not every browser counts the second tap as the second of two.
  await page.mouse.click(x + width / 2, y + height - 2);
  await expect(page.getByText("Passed on")).toBeVisible();
  expect(await analyzer.evaluate(({ heard }) => heard.measurement)).toHaveLength(1);
});

test("a host that falls silent while sending has failed, and a report on another result is ignored", async ({
  page,
}) => {
  await page.clock.install();
  const analyzer = await mount(page, FROM_FILES);
  await chooseFile(page, "ecg.csv", csv);
  await expect(page.getByText("Passed on")).toBeVisible();
  await analyzer.evaluate((element) => {
    const [measurement] = element.heard.measurement;
    element.reportDelivery(measurement, "sending");
    element.reportDelivery({ ...measurement, rate: 12 }, "sent");
  });
  await expect(page.getByRole("button", { name: "Measure again" })).toBeDisabled();
  await page.clock.fastForward(60_000);
  await page.getByRole("button", { name: "Send again" }).click();
  const [first, second] = await analyzer.evaluate(({ heard }) => heard.measurement);
  expect(second).toEqual(first);
  await expect(analyzer.evaluate((element) => element.reportDelivery("failed"))).rejects.toThrow(
    /Give the measurement/,
  );
});

test("after Do not send, the next rate and its samples still wait for Send", async ({ page }) => {
  const analyzer = await mount(page, '<eupnea-analyzer layout="measure" sources=""></eupnea-analyzer>');
  const feed = () =>
    analyzer.evaluate((element, samples) => element.feed({ sampleRate: 250 }).push([samples]), samples);
  await analyzer.evaluate((element) => {
    element.heard.samples = [];
    element.addEventListener("samples", ({ detail }) => element.heard.samples.push(detail));
    element.measure({ confirm: true }).catch(() => {});
  });
  await feed();
  await page.getByRole("button", { name: "Do not send" }).click();
  expect(await asksBeforeLeaving(page)).toBe(false);
  await feed();
  await expect(page.getByRole("button", { name: "Send to" })).toBeVisible();
  expect(await analyzer.evaluate(({ heard }) => Object.values(heard).flat())).toEqual([]);
});

test("after Cancel in the full layout, what the patient opens stays theirs, and the host's own file does not", async ({
  page,
}) => {
  const analyzer = await mount(page, "<eupnea-analyzer></eupnea-analyzer>");
  await analyzer.evaluate((element) => void element.measure({ confirm: true }).catch(() => {}));
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText("Open a file")).toBeVisible();
  await chooseFile(page, "ecg.csv", csv);
  await expect(page.locator("eupnea-summary")).toBeVisible();
  expect(await analyzer.evaluate(({ heard }) => heard.estimate)).toEqual([]);
  await analyzer.evaluate((element, csv) => element.open([new File([csv], "ecg.csv")]), csv);
  await expect.poll(() => analyzer.evaluate(({ heard }) => heard.estimate.length)).toBe(6);
});

test("a rough rate is shown in the patient's language with advice, and reaches no host", async ({ page }) => {
  const analyzer = await mount(
    page,
    '<eupnea-analyzer layout="measure" sources="" lang="de" confirm></eupnea-analyzer>',
  );
  await analyzer.evaluate((element) => element.feed({ sampleRate: 250 }).push([Array(250).fill(0)]));
  await expect(page.getByRole("progressbar")).toBeVisible();
  // Which signals come out rough changes with each fit of the model, so the windows are scripted.
  await page.locator("eupnea-measure").evaluate(({ guide: { live } }) => {
    const rough = {
      rate: 41.2,
      low: 37.4,
      high: 45.5,
      confidence: 0.5,
      reliable: false,
      reason: "unclear-breathing",
    };
    for (let start = 0; start <= 50; start += 5) {
      const detail = { ...rough, start, end: start + 32, heartRate: 70, startTime: live.status.startTime };
      live.dispatchEvent(new CustomEvent("estimate", { detail }));
    }
  });
  await expect(page.getByText("etwa 41 (37–46)")).toBeInViewport();
  await expect(page.getByText("Sitzen Sie still, atmen Sie")).toBeVisible();
  await expect(page.getByRole("button", { name: /senden/ })).toHaveCount(0);
  const heard = await analyzer.evaluate(({ heard }) => heard);
  expect(heard.measurement).toMatchObject([{ rate: null, reliable: false, reason: "unclear-breathing" }]);
  expect(JSON.stringify(heard)).not.toMatch(/41\.2|37\.4|45\.5/);
});

test("confirm=true in a frame's address means on", async ({ page, origins }) => {
  const src = `${origins.eupnea}/embed.html?origin=${origins.host}&layout=measure&sources=file&confirm=true`;
  await page
    .locator("main")
    .evaluate((main, src) => main.append(Object.assign(document.createElement("iframe"), { src })), src);
  await expect(page.frameLocator("iframe").getByRole("heading")).toBeVisible();
  await chooseFile(page.frames()[1], "ecg.csv", csv);
  await expect(page.frameLocator("iframe").getByText("has not been sent yet")).toBeVisible();
});

test("an old recording, or one that stands in for the newest, is sent only after asking", async ({
  page,
}) => {
  await page.clock.setFixedTime("2026-03-02T19:30:00+01:00");
  const analyzer = await mount(page, FROM_FILES);
  const heard = () => analyzer.evaluate(({ heard }) => heard.measurement.map(({ startTime }) => startTime));
  await chooseFile(page, "ecg.csv", await watchFile(12, "2021-06-15 12:00:00 +0000"));
  await expect(page.getByText(/was made on Jun 1\d, 2021/)).toBeVisible();
  await page.getByRole("button", { name: "Do not send" }).click();

  const ecgs = {
    "ecg_2026-03-02.csv": await watchFile(20, "2026-03-02 08:00:00 +0100"),
    "ecg_2026-03-02_1.csv": "Name,\nRecorded Date,2026-03-02 19:15:00 +0100\nSample Ra",
  };
  await chooseFile(page, "export.zip", healthExport(ecgs));
  await expect(page.getByText("may be your newest could not be read")).toBeVisible();
  expect(await heard()).toEqual([]);
  await page.getByRole("button", { name: "Send to the clinic" }).click();
  expect(await heard()).toEqual(["2026-03-02T08:00:00+01:00"]);
});

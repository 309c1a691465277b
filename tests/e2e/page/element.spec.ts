import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { csv, ecg } from "./recordings.ts";

/** Replaces the site's analyzer with one for each set of attributes, as a host would make them. */
async function mount(page: Page, ...attributeSets: Record<string, string>[]) {
  await page.evaluate((sets) => {
    const elements = sets.map((attributes) => {
      const element = document.createElement("eupnea-analyzer");
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      element.heard = { estimate: [], pause: [], result: [], status: [], error: [] };
      for (const type in element.heard)
        element.addEventListener(type, ({ detail }) => element.heard[type].push(detail));
      return element;
    });
    document.querySelector("main").replaceChildren(...elements);
  }, attributeSets);
  return page.locator("eupnea-analyzer").all();
}

async function csvText(rate: number, seconds: number) {
  return csv("", { II: await ecg(rate, seconds) }).buffer.toString();
}

test("open resolves with the result after its events, by the method of the attribute", async ({
  app,
  page,
}) => {
  const [element] = await mount(page, { method: "qrs-slopes" });
  const outcome = await element.evaluate(
    async (analyzer, text) => {
      const result = await analyzer.open([new File([text], "rest.csv")]);
      const { estimate, status, result: results } = analyzer.heard;
      return {
        method: result.method,
        starts: [estimate, result.estimates].map((list) => list.map(({ start }) => start)),
        same: analyzer.result === result && results[0] === result,
        states: status.map(({ state, source }) => `${source} ${state}`),
      };
    },
    await csvText(15, 120),
  );
  expect(outcome).toMatchObject({
    method: "qrs-slopes",
    same: true,
    states: ["file analyzing", "file done"],
  });
  expect(outcome.starts[0].length).toBeGreaterThan(10);
  expect(outcome.starts[0]).toEqual(outcome.starts[1]);
  await app.expectRate(15);
});

test("open rejects with a code for bad input, and when a later call takes over", async ({ app, page }) => {
  const [element] = await mount(page, {});
  const outcome = await element.evaluate(
    async (analyzer, text) => {
      const codeOf = (files) =>
        analyzer.open(files).then(
          () => "resolved",
          ({ code }) => code,
        );
      const good = [new File([text], "rest.csv")];
      const [none, empty] = [await codeOf([]), await codeOf([new File([], "empty.csv")])];
      analyzer.addEventListener("status", () => analyzer.close(), { once: true });
      const closed = await codeOf(good);
      const race = await Promise.all([codeOf(good), codeOf(good)]);
      return { none, empty, closed, race, heard: analyzer.heard.error.map(({ code }) => code) };
    },
    await csvText(15, 40),
  );
  expect(outcome).toMatchObject({
    none: "no-recording",
    closed: "cancelled",
    race: ["cancelled", "resolved"],
    heard: [outcome.empty],
  });
  await app.expectRate(15);
});

test("two tiles take a host's samples without mixing or storing them", async ({ app, page }) => {
  const tiles = await mount(page, { layout: "tile", sources: "" }, { layout: "tile", sources: "" });
  await expect(page.getByRole("button")).toHaveCount(0);
  const hold = { breathing: { pauses: [{ start: 60, end: 85 }] } };
  const signals = [await ecg(10, 160), await ecg(22, 160, hold)].map((signal) => Array.from(signal));
  await page.evaluate((leads) => {
    const feeds = [...document.querySelectorAll("eupnea-analyzer")].map((each) =>
      each.feed({ sampleRate: 250 }),
    );
    // The samples keep coming, as from a device, since a rate that has gone stale is not shown.
    let sent = 0;
    const send = (count) => {
      for (const [i, feed] of feeds.entries()) feed.push([leads[i].slice(sent, sent + count)]);
      sent += count;
    };
    send(130 * 250);
    setInterval(send, 500, 25);
  }, signals);
  await app.expectRate(10, tiles[0]);
  await app.expectRate(22, tiles[1]);
  await expect(tiles[0].getByRole("img", { name: /^Trend/ })).toBeVisible();
  await expect(tiles[0]).toContainText(/good/i);
  await expectAccessible(page);
  const heard = (analyzer) => [
    analyzer.heard.pause.length,
    analyzer.status.source,
    analyzer.status.live.storing,
  ];
  await expect.poll(() => tiles[1].evaluate(heard)).toEqual([1, "host", false]);
  expect(await tiles[0].evaluate(heard)).toEqual([0, "host", false]);
});

test("attributes choose the sources, and the host sets colours and texts", async ({ app, page }) => {
  expect(await page.locator("eupnea-analyzer").evaluate(({ storage }) => storage)).toBe(true);
  const [own, plain] = await mount(page, { sources: "example", storage: "off" }, {});
  expect([
    await own.evaluate(({ storage }) => storage),
    await plain.evaluate(({ storage }) => storage),
  ]).toEqual([false, false]);
  await own.evaluate((analyzer) => {
    analyzer.style.setProperty("--eupnea-text", "rgb(90, 0, 120)");
    analyzer.strings = {
      "start.example": "Beispiel",
      "start.night": "Eine Nacht",
      "start.workout": "Ein Stufentest",
      "unit.rate": "<i>Atemzüge</i>",
    };
  });
  await expect(own.getByRole("button")).toHaveText(["Beispiel", "Eine Nacht", "Ein Stufentest"]);
  expect(await own.evaluate((analyzer) => analyzer.connect("simulator").catch(({ code }) => code))).toBe(
    "device-not-allowed",
  );
  await expect(own.getByRole("alert")).toBeVisible();
  await app.button("Beispiel").click();
  await expect(app.summary).toContainText("<i>Atemzüge</i>");
  await expect(app.summary.locator(".value")).toHaveCSS("color", "rgb(90, 0, 120)");
  await expect(plain.getByRole("button", { name: "Try an example" })).toBeVisible();
});

test("removing an element frees its worker and its device, and moving it does not", async ({ app, page }) => {
  const [files, device] = await mount(page, {}, { layout: "tile" });
  await files.evaluate(
    async (analyzer, text) => void (await analyzer.open([new File([text], "a.csv")])),
    await csvText(15, 40),
  );
  await device.evaluate((analyzer) => analyzer.connect("simulator"));
  await expect.poll(() => page.workers().length).toBeGreaterThanOrEqual(2);
  await files.evaluate((analyzer) => analyzer.parentElement.prepend(analyzer));
  await app.expectRate(15);

  const removed = await device.elementHandle();
  await page.evaluate(() => document.querySelector("main").replaceChildren());
  await expect.poll(() => page.workers().length).toBe(0);
  expect(await removed.evaluate(({ status }) => status.state)).toBe("idle");
});

import { expect, expectAccessible, inkOf, test } from "../page/fixtures.ts";
import { ecg } from "../page/recordings.ts";

/** Beat intervals that slow and quicken every 50 s from the second hour on, with breaths that wax and wane. */
function intervalFile(hours: number) {
  const lines = ["rr_ms"];
  for (let time = 0; time < hours * 3600; ) {
    const cycle = time > 3600 ? Math.sin((2 * Math.PI * time) / 50) : 0;
    const interval = 1 + 0.1 * cycle + 0.03 * (1 - 0.8 * cycle) * Math.sin((2 * Math.PI * time) / 4.3);
    lines.push(String(Math.round(1000 * interval)));
    time += interval;
  }
  return { name: "strap.txt", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) };
}

test("the simulated night: view, sleep period, a closer look, export and report", async ({ app, page }) => {
  test.slow();
  await app.button("Or try a whole night").click();
  const night = page.locator("eupnea-night");
  await expect(night).toContainText("of the 420 minutes judged", { timeout: 60_000 });
  await expect(night).toContainText("A calm result rules nothing out");
  await expect(app.summary).toContainText("Periodic breathing");
  await expect(night.locator("eupnea-plot")).toHaveCount(5);
  await expect.poll(() => inkOf(night.locator("eupnea-plot").nth(2))).toBeGreaterThan(0.05);
  await expect(night.getByRole("region", { name: "By sleep stage" }).getByRole("row")).toHaveCount(6);
  await expectAccessible(page);

  // The first apneas come at 00:42.
  await night.getByLabel("Asleep from").fill("23:20");
  await night.getByLabel("until").fill("9:00");
  await app.button("Set").click();
  expect(
    await night.getByLabel("until").evaluate((input: HTMLInputElement) => input.validationMessage),
  ).toContain("within the recording");
  await night.getByLabel("until").fill("0:30");
  await app.button("Set").click();
  await expect(night.locator(".figures")).toContainText(
    /Disturbed breathing\s+0 min per hour\s+in 0 of the 70 minutes/,
  );
  await app.button("As the file scores it").click();
  await expect(night).toContainText("23:18–05:48");

  await app.button("00:18–01:18").click();
  await expect(app.extent).toContainText("00:18");

  const { content } = await app.export(/by hour and stage/);
  expect(content.toString()).toMatch(/\nsleep period,1080,24480,390,390,/);
  await app.button("Export").click();
  await app.button(/report/i).click();
  await expect(page.getByRole("article")).toContainText("23:18–05:48");
});

test("a recording of 3 h is offered the view, and a shorter one is only told of periodic breathing", async ({
  app,
  page,
}) => {
  await app.open([intervalFile(1.5)]);
  await expect(app.summary).toContainText("waxes and wanes about every 50 s");
  await expect(page.getByRole("heading", { name: "Night" })).toHaveCount(0);

  await page.reload();
  await app.open([intervalFile(3.05)]);
  await app.expand("Night");
  const hours = page.getByRole("region", { name: "By hour" }).getByRole("row");
  const disturbed = (hour: number) => hours.nth(hour).getByRole("cell").nth(2);
  await expect(hours.nth(3)).toContainText("2:00–3:00");
  expect(Number(await disturbed(3).textContent())).toBeGreaterThan(55);
});

test("a live recording's summary, its stored entry and its tile all tell of periodic breathing", async ({
  app,
  page,
}) => {
  const pauses = Array.from({ length: 10 }, (_, i) => ({ start: 50 * i + 25, end: 50 * i + 50 }));
  const signal = await ecg(15, 500, { breathing: { pauses } });
  const analyzer = page.locator("eupnea-analyzer");
  await analyzer.evaluate(
    async (element, json) => {
      const feed = element.feed({ sampleRate: 250 });
      feed.push([JSON.parse(json)]);
      await feed.end();
    },
    JSON.stringify([...signal]),
  );
  await expect(page.locator("eupnea-live-ended")).toContainText(/waxes and wanes about every (49|5[01]) s/);
  await expect(page.getByRole("listitem")).toContainText("Periodic breathing");
  await expectAccessible(page);

  await app.button("See the full analysis").click();
  await app.button("Show the longest stretch").click();
  await analyzer.evaluate((element) => element.setAttribute("layout", "tile"));
  await expect(page.locator("eupnea-tile")).toContainText(/waxes and wanes about every (49|5[01]) s/);
});

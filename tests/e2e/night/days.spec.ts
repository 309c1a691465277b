import type { Page } from "@playwright/test";
import { holterLog, watchEcgs } from "../../support/days.ts";
import { expect, expectAccessible, inkOf, test } from "../page/fixtures.ts";
import { file, saved } from "../page/recordings.ts";

async function pagesPrinted(page: Page) {
  await expect.poll(() => inkOf(page.locator("article eupnea-plot").first())).toBeGreaterThan(0.0005);
  const margin = { top: "10mm", bottom: "10mm", left: "10mm", right: "10mm" };
  return (await page.pdf({ format: "Letter", margin })).toString("latin1").match(/\/Type \/Page\b/g).length;
}

test("a Holter: its nights, other hours, an episode, the table and the report", async ({ app, page }) => {
  await app.open([file("holter.csv", holterLog(46))]);
  const days = page.getByRole("region", { name: "By day" }).getByRole("row");
  await expect(days.nth(2)).toHaveAccessibleName(/^Tue 5 Mar 2024 1[67]\.\d \S+ 1[23]\.\d \S+ 1[0-3] /);
  await expectAccessible(page);

  await app.button(/^Tue 5 Mar 2024 1[01]:..–11:4.$/).click();
  await expect(app.extent).toContainText("11:4");
  await page.getByLabel("Fast from").fill("30");
  await app.button("Set the limits").click();
  await expect(page.getByRole("region", { name: "Episodes" }).getByRole("row")).toHaveCount(3);

  // The apneas last from 01:00 to 02:30.
  await page.getByLabel("Asleep from").fill("3:00");
  await app.button("Set").dblclick();
  await expect(days.nth(2).getByRole("cell").nth(2)).toHaveText(/^\s*0/);
  await page.getByLabel("Night to set").selectOption("Night 2");
  await page.getByLabel("Asleep from").fill("22:00");
  await app.button("Set").click();
  await expect(days.nth(2).getByRole("cell").nth(2)).toHaveText(/^\s*(9|1[01])\s*$/);

  const { content } = await app.export(/Table by day/);
  expect(content.toString()).toMatch(
    /\n2024-03-04,,holter.csv,night,61200,75600,.*\n2024-03-05,,holter.csv,night,129600,162000,/s,
  );
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  await expect(page.getByRole("article")).toContainText("Mon 4 Mar 2024 10:00 – Wed 6 Mar 2024 08:00");
  expect(await pagesPrinted(page)).toBe(1);
  await page.getByLabel("With the hours").check();
  await expect(page.getByRole("region", { name: "By hour" }).getByRole("row")).toHaveCount(1 + 4 + 9);
});

test("a watch's ECGs get dates, short names, a trend and a report", async ({ app, page }, info) => {
  const files = Object.entries(await watchEcgs([14, 15, 14, 13, 14, 22]));
  saved(
    info.outputPath(),
    files.map(([name, text]) => file(name, text)),
  );
  await app.drop([info.outputPath("apple_health_export")]);
  await expect(page.getByRole("row", { name: /^ecg_2024-03-06.csv 2024-03-06 07:30 2[12]/ })).toBeVisible();
  await expect(page.locator("eupnea-trend")).toContainText("1 above, 0 below");
  await expectAccessible(page);
  const { content } = await app.download(app.button("Table by day"));
  expect(content.toString()).toMatch(/\n2024-03-06,07:30:00,ecg_2024-03-06.csv,.*,above,/);
  await app.button("One-page report").click();
  expect(await pagesPrinted(page)).toBe(1);
  await page.goBack();
  await expect(app.button("Export table")).toBeVisible();
});

test("a folder of nights gets its night columns in one step", async ({ app, page }) => {
  await app.choose([4, 5].map((day) => file(`${day}.csv`, holterLog(3.1, `2024-03-0${day}T23:00:00`))));
  await app.button("Read the nights").click();
  await expect(page.getByRole("columnheader", { name: "Disturbed (min/h)" })).toBeVisible();
  await expect(app.button("Export table")).toBeVisible();
  await expect(app.button("Read the nights")).toBeHidden();
});

test("the ramp test: laps, their table and the report", async ({ app, page }) => {
  await app.button("Or a ramp test").click();
  await expect(page.locator("eupnea-workout")).toContainText(/Peak breathing rate\s+(about )?(4[89]|5[0-3])/);
  await expect(app.summary).not.toContainText(/sit (or lie )?still/i);
  await expectAccessible(page);
  await app.button("Lap 7").click();
  await expect(app.extent).toContainText("12:00 – 14:00");
  const { content } = await app.export(/by lap/);
  expect(content.toString()).toMatch(/\nlap,Lap 7,720,840,.*\nrecovery,After 2 min,/s);
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  expect(await pagesPrinted(page)).toBe(1);
});

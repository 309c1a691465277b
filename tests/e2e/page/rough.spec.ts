import { expect, test } from "./fixtures.ts";
import { csv, ecg, file, SAMPLE_RATE } from "./recordings.ts";

test("a rate that is not reliable but has a narrow range is shown as rough", async ({ app, page }) => {
  const dropping = (await ecg(15, 150)).map((value, i) =>
    (i / SAMPLE_RATE) % 14 > 12.8 ? Number.NaN : value,
  );
  await app.open([csv("drops.csv", { II: dropping })]);
  const rough = /about\s*15\s*\(1[1-4]–1[6-9]\)\s*breaths\/min\s*Rough estimate/;
  await expect(app.summary).toContainText(rough);
  await expect(app.summary).not.toContainText("confidence");
  await expect(page.locator("eupnea-moment")).toContainText(rough);
  await expect(page.locator("eupnea-tracks")).toContainText("Likely range");
  await app.expand("Table of values");
  await expect(page.getByRole("row", { name: /^1:00 – 1:32 \(1[45]\.\d\) 1[1-4]–1[6-9] / })).toBeVisible();
});

test("a recording whose range is too wide for a rough rate still gets that range", async ({ app }) => {
  // A fast pulse with scatter and a slow drift, but no rhythm to follow.
  const intervals = Array.from(
    { length: 400 },
    (_, i) => 430 + Math.round(3 * Math.sin(i * i) + 8 * Math.sin(i / 9)),
  );
  await app.open([file("strap.csv", ["rr_ms", ...intervals].join("\n"))]);
  await expect(app.summary).toContainText(/No reliable rate\s*Likely between \d+ and \d+ breaths\/min/);
});

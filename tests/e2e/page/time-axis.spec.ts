import { expect, inkOf, test } from "./fixtures.ts";
import { csv, ecg, wfdb } from "./recordings.ts";

test.describe("with a recording of 200 s", () => {
  test.use({ hasTouch: true });
  test.beforeEach(async ({ app }) => app.open([csv("rest.csv", { II: await ecg(15, 200) })]));

  test("the keyboard moves the cursor, zooms, pans and selects", async ({ app, page }) => {
    await app.axis.press("Home");
    await app.axis.press("+");
    await expect(app.extent).toContainText("0:00 – 1:40");
    await app.axis.press("PageDown");
    await expect(app.extent).toContainText("0:50 – 2:30");
    await app.axis.press("ArrowRight");
    await expect(app.axis).toHaveAttribute("aria-valuetext", /^0:52\.0, 1[45]\.\d breaths\/min$/);
    await expect(page.locator("eupnea-moment")).toContainText("At 0:52");
    for (let step = 0; step < 5; step++) await app.axis.press("Shift+ArrowRight");
    await expect(page.getByRole("group", { name: "Selected range" })).toContainText("0:52 – 1:02");
    await app.axis.press("0");
    await expect(app.extent).toContainText("0:00 – 3:20");
  });

  test("the mouse places the cursor, zooms, pans, and moves the overview's frame", async ({ app, page }) => {
    const middle = await app.pointAt(0.5);
    await page.mouse.click(middle.x, middle.y);
    await expect.poll(() => app.cursor()).toBeCloseTo(100, 0);
    await page.mouse.wheel(0, -400);
    await expect(app.extent).toContainText("1:15 – 2:05");
    await app.drag(0.7, 0.2);
    await expect(app.extent).toContainText("1:40 – 2:30");
    await page.locator("eupnea-overview .strip").click({ position: { x: 2, y: 10 } });
    await expect(app.extent).toContainText("0:00 – 0:50");
  });

  test("two fingers zoom, one pans, and a tap places the cursor", async ({ app, page }) => {
    const session = await page.context().newCDPSession(page);
    const swipe = async (...steps: number[][]) => {
      for (const [index, shares] of steps.entries()) {
        const touchPoints = [];
        for (const [id, share] of shares.entries()) touchPoints.push({ id, ...(await app.pointAt(share)) });
        await session.send("Input.dispatchTouchEvent", {
          type: index ? "touchMove" : "touchStart",
          touchPoints,
        });
      }
      await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    await swipe([0.4, 0.6], [0.35, 0.65], [0.3, 0.7]);
    await expect(app.extent).toContainText("0:50 – 2:30");
    await swipe([0.3], [0.4], [0.6]);
    await expect(app.extent).toContainText("0:20 – 2:00");
    await swipe([0.1]);
    await expect.poll(() => app.cursor()).toBeCloseTo(30, 0);
  });
});

test("it goes from hours down to one beat, in the file's clock time", async ({ app, page }) => {
  await app.open(wfdb("night", await ecg(15, 600, { heart: { rate: 60 } }), { repeats: 12 }));
  await expect(app.extent).toContainText("22:15:00 – 00:15:00");
  await expect(page.getByText("Zoom in to see the ECG")).toBeVisible();
  for (let step = 0; step < 13; step++) await app.axis.press("+");
  await expect(app.extent).toContainText("· 0.9 s");
  const trace = page
    .locator("eupnea-tracks")
    .getByRole("img", { name: /^ECG lead II .* with [01] heartbeats/ });
  await expect.poll(() => inkOf(trace)).toBeGreaterThan(0.001);
});

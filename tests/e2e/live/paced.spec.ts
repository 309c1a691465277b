import { expect, type Page, test } from "@playwright/test";
import { signalFor } from "../../support/devices/signals.ts";
import { button, pass, violations, wear } from "./live-page.ts";

test.use({ viewport: { width: 360, height: 740 } });

const STRAP = "polar-h10";

async function startPacer(page: Page, seconds: number) {
  await wear(page, STRAP, await signalFor(STRAP, seconds, { breathing: { rate: 6, variation: 0 } }));
  await pass(page, 15, 1);
  await button(page, "Pacer").click();
  await page.getByText("Length, rhythm").click();
}

async function type(page: Page, label: string, text: string) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.getByLabel(label, { exact: true }).blur();
}

test("a session ends by itself with its result, which is stored, and the next starts as it was set", async ({
  page,
}) => {
  await startPacer(page, 120);
  await page.getByLabel("Length").selectOption("1 min");
  await type(page, "In (s)", "3");
  await type(page, "Hold in (s)", "2");
  for (const [seconds, cue] of [
    [2, "Breathe in"],
    [2, "Hold"],
    [2, "Breathe out"],
  ] as const) {
    await pass(page, seconds);
    await expect(page.locator(".cue")).toHaveText(cue);
  }
  await expect(page.getByText("0:54 left")).toBeVisible();
  await expect(page.locator(".legend").getByText("Heart rate")).toBeVisible();
  await button(page, "Flip").click();
  await expect(button(page, "Flip")).toHaveAttribute("aria-pressed", "true");
  expect(await violations(page)).toEqual([]);
  await pass(page, 55, 1);
  await expect(page.getByText(/result comes in a few seconds/)).toBeVisible();
  await pass(page, 20, 1);
  const result = page.locator("eupnea-paced-result");
  // The screen is drawn as samples come, and on a busy machine the scoring can outlast those above.
  await expect(async () => {
    await pass(page, 0.25);
    expect(await result.count()).toBe(1);
  }).toPass({ timeout: 45_000 });
  await expect(result).toContainText(
    /1 min at 6\/min[\s\S]*100%[\s\S]*(5\.9|6\.[01])[\s\S]*\d+ ms[\s\S]*5 of 5 breaths/,
  );
  expect(await violations(page)).toEqual([]);

  await button(page, "Disconnect").click();
  await expect(result).toContainText("5 of 5 breaths");
  await wear(page, STRAP, await signalFor(STRAP, 5));
  await button(page, "Pacer").dblclick();
  await expect(page.getByText("1:00 left")).toBeVisible();
  await expect(page.getByText("Pace 6/min")).toBeVisible();
  await button(page, "Disconnect").click();
  await expect(page.getByRole("listitem").last()).toContainText(
    /Paced[\s\S]*1 min at 6\/min · 100% in step · swing \d+ ms/,
  );
});

test("times that make no pace are refused, and the sound follows the breath", async ({ page }) => {
  await startPacer(page, 20);
  await type(page, "Out (s)", "40");
  await expect(page.getByRole("alert")).toContainText("The pace has not changed");
  await expect(page.getByText("Pace 6/min")).toBeVisible();
  await type(page, "Out (s)", "7");
  await expect(page.getByText("Pace 5/min")).toBeVisible();
  await page.evaluate(() => {
    window.AudioContext = class extends OfflineAudioContext {
      constructor() {
        super(1, 8000 * 13, 8000);
        window.audio = this;
      }
    };
  });
  await page.getByLabel("Gentle sound").check();
  const pitches = await page.evaluate(async () => {
    const sound = (await audio.startRendering()).getChannelData(0);
    const pitchAt = (second) =>
      sound
        .subarray(8000 * second, 8000 * (second + 1))
        .filter((value, i, all) => value > 0 && all[i - 1] <= 0).length;
    return [0, 4, 5, 11].map(pitchAt);
  });
  expect(pitches).toEqual([275, 379, 383, 271].map((hz) => expect.closeTo(hz, -0.7)));
});

test("a sweep that is cut short shows which paces were kept, and names no best of one", async ({ page }) => {
  await startPacer(page, 400);
  await page.getByLabel("Length").selectOption("Sweep, 12 min");
  await expect(page.getByText("Pace 7/min, step 1 of 6")).toBeVisible();
  await pass(page, 370, 5);
  await expect(page.getByText("Pace 5.5/min, step 4 of 6")).toBeVisible();
  await button(page, "Disconnect").click();
  await expect(page.locator("eupnea-paced-result tbody tr")).toHaveText([
    /7\.0[\s\S]*Not kept/,
    /6\.5[\s\S]*Not kept/,
    /6\.0\s*100%\s*\d+/,
  ]);
  await expect(page.getByText(/nothing to compare/)).toBeVisible();
  expect(await violations(page)).toEqual([]);
});

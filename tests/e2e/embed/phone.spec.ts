// What a patient can see on a phone, in a host's own page and colours.

import { expect, type Locator } from "@playwright/test";
import { csv, mount, PHONE, test } from "./hosts.ts";
import { chooseFile } from "./patient.ts";

test.use(PHONE);

/** WCAG's ratio between a text and the background of `ground`, from the pixels that their colours paint. */
function contrast(text: Locator, ground: string) {
  return text.evaluate((element, ground) => {
    const canvas = new OffscreenCanvas(1, 1).getContext("2d");
    const luminance = (colour) => {
      canvas.fillStyle = colour;
      canvas.fillRect(0, 0, 1, 1);
      const [r, g, b] = Array.from(canvas.getImageData(0, 0, 1, 1).data, (byte) => byte / 255).map((value) =>
        value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4,
      );
      return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const ratio =
      luminance(getComputedStyle(element).color) /
      luminance(getComputedStyle(element.closest(ground)).backgroundColor);
    return Math.max(ratio, 1 / ratio);
  }, ground);
}

test("text on the host's accent, and in it, can be read in light and dark", async ({ page }) => {
  const analyzer = await mount(
    page,
    '<eupnea-analyzer layout="measure" sources="file"></eupnea-analyzer>'.repeat(2),
  );
  await page.addStyleTag({ url: "/theme.css" });
  await chooseFile(page, "ecg.csv", csv);
  const [button, words] = [
    page.getByRole("button", { name: "Choose the file" }),
    page.getByText("Passed on"),
  ];
  await expect(words).toBeVisible();
  // The first leaves the manual's own theme in force.
  const accents = ["", "yellow", "blue", "red", "lime", "cyan", "#767676", "black", "light-dark(navy, pink)"];
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    for (const accent of accents) {
      await analyzer.evaluateAll((all, accent) => {
        for (const { style } of all) style.setProperty("--eupnea-accent", accent);
      }, accent);
      expect(await contrast(button, "button"), `${accent} ${colorScheme}`).toBeGreaterThanOrEqual(4.5);
      expect(await contrast(words, ".card"), `${accent} ${colorScheme}`).toBeGreaterThanOrEqual(4.5);
    }
  }
});

test("on a dark phone, the frame is as light or dark as its host's page", async ({ page, origins }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await page.evaluate(async (src) => {
    const { EupneaFrame } = await import("/embed.js");
    await new EupneaFrame(document.querySelector("main"), { src, layout: "measure" }).ready;
  }, `${origins.eupnea}/embed.html`);
  const card = page.frameLocator("iframe").locator(".card");
  await expect(card).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.evaluate(() => document.documentElement.style.setProperty("color-scheme", "light dark"));
  await expect(card).toHaveCSS("background-color", "rgb(20, 27, 32)");
  await expect(page.frameLocator("iframe").locator("#notice")).toHaveCSS(
    "background-color",
    "rgb(29, 39, 45)",
  );
  await page.emulateMedia({ colorScheme: "light" });
  await expect(card).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

for (const way of ["element", "iframe"]) {
  test(`in a long page, the ${way} brings a failure and the number into view`, async ({ page, origins }) => {
    if (way === "element")
      await mount(page, '<eupnea-analyzer layout="measure" sources="file"></eupnea-analyzer>');
    else {
      await page.evaluate(async (src) => {
        const { EupneaFrame } = await import("/embed.js");
        await new EupneaFrame(document.querySelector("main"), { src, layout: "measure", sources: ["file"] })
          .ready;
      }, `${origins.eupnea}/embed.html`);
    }
    const window = page.frames().at(-1);
    await page.locator("main").evaluate(({ style }) => style.setProperty("padding-block", "900px"));
    await expect(window.getByRole("heading")).toBeVisible();
    expect(await page.evaluate(() => scrollY)).toBe(0);

    for (const [name, text, sight] of [
      ["ecg.pdf", "%PDF-1.7", ".notice[role=alert]"],
      ["ecg.csv", csv, ".value"],
    ]) {
      await page.evaluate(() => scrollTo(0, 1500));
      await chooseFile(window, name, text);
      await expect(window.locator(sight)).toBeInViewport({ ratio: 0.99 });
    }
  });
}

import type { Page } from "@playwright/test";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { cliIn } from "../../support/cli.ts";
import { expect, expectAccessible, test } from "./fixtures.ts";
import { csv, saved } from "./recordings.ts";

/** Parses an SVG as a drawing program would. */
function drawing(page: Page, content: Buffer) {
  return page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml");
    const all = (selector: string) => [...svg.querySelectorAll(selector)];
    return {
      isValid: all("parsererror").length === 0,
      texts: all("text").map((element) => element.textContent),
      background: svg.querySelector("path").getAttribute("fill"),
      dots: all("path[fill-opacity='0.85']").length,
      images: all("image").length,
      longestPath: Math.max(...all("path").map((path) => path.getAttribute("d").split("L").length)),
    };
  }, content.toString());
}

test("a study gives a figure and its methods, with the breaths of a belt", async ({ app, page }, info) => {
  const folder = info.outputPath("study");
  const people = [7, 12, 15].map(async (rate) => {
    const { leads, breathing } = await simulate({ breathing: { rate } }, 140);
    return csv(`p${rate}.csv`, { II: leads[0], Respiration: breathing });
  });
  saved(folder, await Promise.all(people));
  await page.emulateMedia({ colorScheme: "dark" });
  await app.drop([folder]);
  await expect(app.button("Export table")).toBeVisible();
  await app.button("Phases and method").click();
  const phases = [
    ["<rest> & co", "0", "70"],
    ["task", "70", "140"],
  ];
  for (const [index, texts] of phases.entries()) {
    if (index > 0) await app.button("Add a phase").click();
    for (const [i, field] of ["Name", "From", "To"].entries())
      await page.getByLabel(`${field}, phase ${index + 1}`, { exact: true }).fill(texts[i]);
  }
  await app.button("Apply to all recordings").click();
  await expect(page.getByRole("cell", { name: "task" })).toHaveCount(3);
  await app.button("For a manuscript").click();
  const methods = page.getByRole("region", { name: "Methods", exact: true });
  await expect(methods).toContainText("came from the respiration derived from the ECG.");
  await page.getByLabel("Breaths for RSA").selectOption("recorded");
  await expect(methods).toContainText("came from the recorded respiration channel.");

  const text = (await app.download(app.button("Save as text"))).content.toString();
  const flags = phases.flatMap(([name, from, to]) => ["--phase", `${name}=${from}-${to}`]);
  const cli = cliIn(info.outputPath());
  expect(cli("analyze", "study", ...flags, "--breath-source", "recorded", "--format", "methods").stdout).toBe(
    text,
  );

  await page.getByLabel("Measure").selectOption("rate");
  await expect(
    page.getByRole("img", { name: /by phase. The medians are: <rest> & co 1[12]\.\d/ }),
  ).toBeVisible();
  await expectAccessible(page);
  const figure = await app.download(app.button("Save as SVG"));
  expect(figure.name).toBe("eupnea-rate.svg");
  expect(await drawing(page, figure.content)).toMatchObject({
    isValid: true,
    texts: expect.arrayContaining(["<rest> & co (n = 3)", "task (n = 3)", "Breathing rate (/min)", "12"]),
    background: "#ffffff",
    dots: 6,
    images: 0,
  });

  await app.button("study/p12.csv").click();
  await expect(page.getByRole("img", { name: /^Breathing waveform/i }).locator("canvas")).toBeVisible();
  await app.button("Export").click();
  const charts = await drawing(
    page,
    (await app.download(page.getByRole("button", { name: /drawing/ }))).content,
  );
  expect(charts).toMatchObject({ isValid: true, texts: expect.arrayContaining(["study/p12.csv", "task"]) });
  // The waveform is a line of its samples, and the spectrogram a picture.
  expect(charts.longestPath).toBeGreaterThan(400);
  expect(charts.images).toBeGreaterThan(0);
});

// Eupnea where hosts put it: on a CDN, on a server that gets a new release, and in a tall frame on a phone.

import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test as bare, expect, type Page } from "@playwright/test";
import { preview } from "vite";
import { serve } from "../../support/serve.ts";
import { root } from "../../support/shared.ts";
import { snippet } from "../../support/snippets.ts";
import { csv, mount, PHONE, test } from "./hosts.ts";

const embed = (page: Page, origin: string) =>
  page.evaluate(async (src) => {
    const { EupneaFrame } = await import("/embed.js");
    globalThis.frame = new EupneaFrame(document.querySelector("main"), { src });
    await frame.ready;
  }, `${origin}/embed.html`);

/** Serves a folder with CORS, and with no other policy than that in `headers`. */
async function serveOpenly(outDir: string, headers = {}) {
  const server = await preview({
    configFile: false,
    logLevel: "silent",
    build: { outDir },
    preview: { port: 0, cors: true, headers },
  });
  return { origin: new URL(server.resolvedUrls.local[0]).origin, close: () => void server.close() };
}

bare.describe("element.js from another origin", () => {
  /** Opens a file and the simulated device, which between them start every worker. */
  async function tryUnder(page: Page, policy: (manuals: string) => string) {
    const cdn = await serveOpenly(join(root, "dist"));
    const local = (name: string) =>
      snippet("embedding.md", name).replaceAll(/https:\/\/cdn\.example(\/eupnea-VERSION)?/g, cdn.origin);
    const folder = bare.info().outputPath("host");
    mkdirSync(folder);
    writeFileSync(join(folder, "index.html"), local("cdn.html"));
    const host = await serveOpenly(folder, { "Content-Security-Policy": policy(local("cdn-policy").trim()) });
    try {
      await page.goto(host.origin);
      return await page.locator("eupnea-analyzer").evaluate(async (element, csv) => {
        const message = (error) => error.message;
        const file = await element
          .open([new File([csv], "ecg.csv")])
          .then(({ summary }) => summary.rate.typical, message);
        const device = await element.connect("simulator").then(async () => {
          while (!element.status.live.countdown) await new Promise(requestAnimationFrame);
          return "analysing";
        }, message);
        return { file, device };
      }, csv);
    } finally {
      cdn.close();
      host.close();
    }
  }

  bare("works under the manual's policy", async ({ page }) => {
    expect(await tryUnder(page, (policy) => policy)).toEqual({
      file: expect.closeTo(18, 0),
      device: "analysing",
    });
  });

  bare("names the cause where the policy forbids its workers", async ({ page }) => {
    const cause = expect.stringMatching(/another origin.*blob:/);
    expect(await tryUnder(page, (policy) => policy.replace(" blob:", ""))).toEqual({
      file: cause,
      device: cause,
    });
  });
});

test("an open frame outlives a new release, and the next visit gets that release", async ({ page }, info) => {
  const folder = info.outputPath("site");
  cpSync(join(root, "dist/site"), folder, { recursive: true });
  const files = {};
  const site = await serve(folder, { files });
  try {
    await embed(page, site.origin);
    await expect
      .poll(() => page.frames()[1].evaluate(() => navigator.serviceWorker.controller !== null))
      .toBe(true);
    rmSync(join(folder, "assets"), { recursive: true });
    files["/embed.html"] = readFileSync(join(folder, "embed.html"), "utf8").replace("<title>", "<title>New ");

    const result = await page.evaluate((csv) => frame.open([new File([csv], "ecg.csv")]), csv);
    expect(result.summary.rate.typical).toBeCloseTo(18, 0);
    await expect(page.frameLocator("iframe").locator("eupnea-summary")).toBeVisible();
    await embed(page, site.origin);
    expect(await page.frames()[2].title()).toMatch(/^New /);
  } finally {
    site.close();
  }
});

test("in a host's page, the element does not promise that the ECG stays on the device", async ({ page }) => {
  const analyzer = await mount(page, "<eupnea-analyzer></eupnea-analyzer>");
  await expect(analyzer.getByText("can read the ECG")).toBeVisible();
  await expect(analyzer.getByText("never leaves")).toHaveCount(0);
});

test.describe("on a phone", () => {
  test.use(PHONE);

  test("the frame's Export dialog opens on the screen, and the example is marked throughout", async ({
    page,
    origins,
  }) => {
    await embed(page, origins.eupnea);
    await page.evaluate(() => {
      globalThis.marks = new Set();
      const note = (type, pick) =>
        frame.addEventListener(type, ({ detail }) => marks.add(`${type} ${pick(detail).simulated}`));
      for (const type of ["estimate", "pause", "status"]) note(type, (detail) => detail);
      note("result", ({ source }) => source);
    });
    const frame = page.frameLocator("iframe");
    await frame.getByRole("button", { name: "Try an example" }).click();
    await expect.poll(async () => (await page.locator("iframe").boundingBox()).height).toBeGreaterThan(1300);
    await frame.getByRole("button", { name: "Export", exact: true }).click();
    await expect(frame.getByRole("dialog")).toBeInViewport({ ratio: 0.99 });
    expect(await page.evaluate(() => [...marks].sort())).toEqual([
      "estimate true",
      "pause true",
      "result true",
      "status true",
    ]);
  });
});

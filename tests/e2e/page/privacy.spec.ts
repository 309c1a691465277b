import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { test as bare } from "@playwright/test";
import { serve } from "../../support/serve.ts";
import { root } from "../../support/shared.ts";
import { App, expect, test } from "./fixtures.ts";
import { csv, ecg, file } from "./recordings.ts";

bare("under a sub-path, it is installable and works with the network off", async ({ page, context }) => {
  const host = await serve(join(root, "dist"));
  try {
    await page.goto(`${host.origin}/site/`);
    await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller !== null)).toBe(true);
    const session = await context.newCDPSession(page);
    const { installabilityErrors } = await session.send("Page.getInstallabilityErrors");
    expect(installabilityErrors.filter(({ errorId }) => errorId !== "in-incognito")).toEqual([]);
    expect((await session.send("Page.getAppManifest")).manifest.startUrl).toBe(`${host.origin}/site/`);
  } finally {
    host.close();
  }
  await context.setOffline(true);
  await page.reload();

  // None of the code for this was needed before the network went.
  const app = new App(page);
  await app.open([file("rest.csv.gz", gzipSync(csv("", { II: await ecg(17, 60) }).buffer))]);
  await app.expectRate(17);
  await app.button("Back").click();
  await page.locator("eupnea-analyzer").evaluate((element) => element.connect("simulator"));
  await expect(app.button("Disconnect")).toBeVisible();
});

bare("the page's own policy stops requests to other origins, on a host that sends none", async ({ page }) => {
  const other = await serve(root, { files: { "/probe": "reached" } });
  try {
    await page.route("/", (route) => route.fulfill({ path: join(root, "dist/site/index.html") }));
    await page.goto("/");
    const attempt = (url: string) =>
      fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "stopped",
      );
    expect(await page.evaluate(attempt, `${other.origin}/probe`)).toBe("stopped");
    expect(await page.evaluate(attempt, "/icon.svg")).toBe("sent");
    const policy = await page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
    expect(
      policy.match(/'[^']+'/g).filter((source) => !/^'(self|none|wasm-unsafe-eval)'$/.test(source)),
    ).toEqual([]);
  } finally {
    other.close();
  }
});

test("all that loads up to the first result is under 650 kB gzipped", async ({ page, context }) => {
  const paths = new Set<string>();
  context.on("request", (request) =>
    paths.add(new URL(request.url()).pathname.replace(/\/$/, "/index.html")),
  );
  await page.goto("/");
  await new App(page).open([csv("rest.csv", { II: await ecg(15, 40) })]);
  expect([...paths].some((path) => path.endsWith(".wasm"))).toBe(true);
  const bytes = [...paths].reduce(
    (sum, path) => sum + gzipSync(readFileSync(join(root, "dist/site", path))).length,
    0,
  );
  console.log(`First load: ${Math.round(bytes / 1000)} kB gzipped`);
  expect(bytes).toBeLessThan(650_000);
});

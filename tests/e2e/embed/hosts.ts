import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";
import { minuteOfEcg, toCsvText } from "../../support/example.ts";
import { serve } from "../../support/serve.ts";
import { root } from "../../support/shared.ts";
import { snippet } from "../../support/snippets.ts";

export const samples = await minuteOfEcg(18);
export const csv = toCsvText(samples);

export const PHONE = { viewport: { width: 360, height: 640 }, isMobile: true, hasTouch: true };

/** Puts elements in the host's page. Each keeps some of its events' details in `heard`. */
export async function mount(page: Page, html: string) {
  await page.evaluate(async (html) => {
    await import("/element.js");
    document.querySelector("main").innerHTML = html;
    for (const element of document.querySelectorAll("eupnea-analyzer")) {
      element.heard = { estimate: [], measurement: [], error: [] };
      for (const type in element.heard)
        element.addEventListener(type, ({ detail }) => element.heard[type].push(detail));
    }
  }, html);
  return page.locator("eupnea-analyzer");
}

/** Serves the package's files and an empty page, as a portal without a bundler would. */
function serveHost(eupneaOrigin: string) {
  const ofEmbedding = (name: string) => [`/${name}`, snippet("embedding.md", name)];
  const files = {
    "/index.html":
      '<!doctype html><html lang="en"><meta name="viewport" content="width=device-width"><title>Host</title><main></main><output></output>',
    "/iframe.js": snippet("iframe.md", "iframe.js")
      .replace("eupnea/embed", "/embed.js")
      .replace("https://eupnea.example", eupneaOrigin),
    "/measure.html": snippet("measurement.md", "measure.html"),
    "/measure.js": snippet("measurement.md", "measure.js")
      .replace('"eupnea"', '"/index.js"')
      .replace("eupnea/element", "/element.js"),
    ...Object.fromEntries(["feed.js", "strings.js", "theme.css"].map(ofEmbedding)),
  };
  return serve(join(root, "dist"), { files, directives: "frame-src http://localhost:*" });
}

/** Three origins: Eupnea's site, its host, and a stranger. Any breach of the policy fails the test. */
export const test = base.extend<object, { origins: { eupnea: string; host: string; stranger: string } }>({
  origins: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const eupnea = await serve(join(root, "dist/site"));
      const host = await serveHost(eupnea.origin);
      const stranger = await serveHost(eupnea.origin);
      await use({ eupnea: eupnea.origin, host: host.origin, stranger: stranger.origin });
      for (const server of [eupnea, host, stranger]) server.close();
    },
    { scope: "worker" },
  ],
  page: async ({ page, origins }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "console",
      (message) => /Content Security Policy/.test(message.text()) && faults.push(message.text()),
    );
    await page.goto(origins.host);
    await use(page);
    expect(faults).toEqual([]);
  },
});

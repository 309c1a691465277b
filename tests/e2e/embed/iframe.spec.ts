import { expect, type Frame, type Page } from "@playwright/test";
import { snippet } from "../../support/snippets.ts";
import { csv, samples, test } from "./hosts.ts";

const message = (type: string, detail?: unknown, id?: number) => ({
  protocol: "eupnea",
  version: 1,
  type,
  detail,
  id,
});

/** Keeps every message that a window receives, from anyone, in its `inbox`. */
async function keepMessages(window: Page | Frame): Promise<void> {
  await window.evaluate(() => {
    globalThis.inbox = [];
    addEventListener("message", ({ data }) => inbox.push(data));
  });
}

const received = (window: Page | Frame, type: string) =>
  window.evaluate((type) => inbox.filter((data) => data.type === type), type);

/** Embeds Eupnea through the client as `frame`, whose events go to `events`. */
async function embed(page: Page, origin: string, options = {}): Promise<Frame> {
  await keepMessages(page);
  await page.evaluate(
    async (options) => {
      const { EupneaFrame } = await import("/embed.js");
      globalThis.frame = new EupneaFrame(document.querySelector("main"), options);
      globalThis.events = { estimate: [], samples: [], error: [] };
      for (const type in events) frame.addEventListener(type, ({ detail }) => events[type].push(detail));
      await frame.ready;
    },
    { src: `${origin}/embed.html`, ...options },
  );
  return page.frames()[1];
}

async function addIframe(page: Page, html: string): Promise<Frame> {
  await page.evaluate((html) => {
    document.body.insertAdjacentHTML("beforeend", html);
    return new Promise((resolve) => document.body.lastElementChild.addEventListener("load", resolve));
  }, html.trim());
  return page.frames().at(-1);
}

const feedMinute = (page: Page) =>
  page.evaluate(async (samples) => {
    const feed = frame.feed({ sampleRate: 250, leads: ["II"] });
    const buffer = new Float32Array(250);
    for (let first = 0; first < samples.length; first += 250) {
      buffer.set(samples.slice(first, first + 250));
      feed.push([buffer]);
    }
    await feed.end();
  }, samples);

test("with the manual's snippet, the host gets the rate of a file, and the user sees who gets it", async ({
  page,
  origins,
}) => {
  await page.addScriptTag({ url: "/iframe.js", type: "module" });
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#notice")).toHaveText(
    `Results go to ${origins.host}. Your ECG stays in this frame.`,
  );
  await expect(frame.locator("#blocked")).toBeHidden();
  await frame
    .locator("input[type=file]")
    .first()
    .setInputFiles({ name: "ecg.csv", mimeType: "text/csv", buffer: Buffer.from(csv) });
  await expect(page.locator("output")).toHaveText("18/min");

  const overflow = () => page.frames()[1].evaluate(() => document.documentElement.scrollHeight - innerHeight);
  await expect.poll(overflow).toBe(0);
  expect(await page.frames()[1].evaluate(() => crossOriginIsolated)).toBe(false);
});

test("the host opens a file, and gets its result or a coded error", async ({ page, origins }) => {
  await embed(page, origins.eupnea);
  const open = (text: string) =>
    page.evaluate(
      (text) =>
        frame.open([new File([text], "ecg.csv")]).then(
          (result) => result.summary.rate.typical,
          ({ name, code }) => `${name} ${code}`,
        ),
      text,
    );
  expect(await open(csv)).toBeCloseTo(18, 0);
  expect(await open("")).toMatch(/^EupneaError [a-z-]+$/);
});

test("a feed gives estimates, and no ECG comes back unless the host asked", async ({ page, origins }) => {
  await embed(page, origins.eupnea, { layout: "tile", sources: [] });
  await feedMinute(page);
  expect(await page.evaluate(() => events.estimate.map(({ rate }) => Math.round(rate)))).toEqual(
    Array(6).fill(18),
  );
  expect(await received(page, "samples")).toEqual([]);
});

test("raw ECG goes to a host that asked, but only once the user could see the notice", async ({
  page,
  origins,
}) => {
  await page.locator("main").evaluate((main) => main.toggleAttribute("hidden", true));
  const frame = await embed(page, origins.eupnea, {
    rawEcg: true,
    theme: { "--eupnea-text": "transparent" },
    strings: { "start.private": "Nothing is sent." },
  });
  await feedMinute(page);
  expect(await received(page, "estimate")).toHaveLength(6);
  expect(await received(page, "samples")).toEqual([]);

  await page.locator("main").evaluate((main) => main.toggleAttribute("hidden", false));
  const notice = frame.locator("#notice");
  await expect(notice).toHaveText(`Your raw ECG and the results go to ${origins.host}.`);
  await page.evaluate(() => frame.close());
  await expect(frame.getByText("The ECG from a device is passed on.")).toBeVisible();
  await expect(notice).toBeInViewport();
  await expect(notice).not.toHaveCSS("color", "rgba(0, 0, 0, 0)");
  await feedMinute(page);
  const raw = await page.evaluate(() => events.samples.flatMap(({ leads }) => [...leads[0]]));
  expect(raw.slice(-1000)).toEqual(samples.slice(-1000).map(Math.fround));
});

for (const sender of ["stranger", "host"] as const) {
  test(`messages from another window at the ${sender}'s origin are ignored by both sides`, async ({
    page,
    origins,
  }) => {
    const frame = await embed(page, origins.eupnea);
    await keepMessages(frame);
    const other = await addIframe(page, `<iframe src="${origins[sender]}"></iframe>`);
    await keepMessages(other);

    const restyle = message("configure", { theme: { "--eupnea-accent": "red" } }, 99);
    const forged = message("estimate", { start: 0, end: 32, rate: 40, confidence: 1, reliable: true });
    await other.evaluate(
      ({ restyle, forged, origins }) => {
        parent.frames[0].postMessage(restyle, origins.eupnea);
        parent.postMessage(forged, origins.host);
      },
      { restyle, forged, origins },
    );
    await expect.poll(() => received(frame, "configure")).toContainEqual(restyle);
    await expect.poll(() => received(page, "estimate")).toEqual([forged]);
    await page.evaluate(() => frame.close());

    const accent = () =>
      frame.locator("eupnea-analyzer").evaluate(({ style }) => style.getPropertyValue("--eupnea-accent"));
    expect(await accent()).toBe("");
    expect(await page.evaluate(() => events)).toEqual({ estimate: [], samples: [], error: [] });
    expect(await other.evaluate(() => inbox)).toEqual([]);

    // The same message from the host itself is obeyed.
    await page.evaluate(([data, origin]) => frames[0].postMessage(data, origin), [restyle, origins.eupnea]);
    await expect.poll(accent).toBe("red");
  });
}

test("the frame does not start for a host that names no origin, or not its own", async ({
  page,
  origins,
}) => {
  await keepMessages(page);
  for (const query of ["", "origin=*", "origin=null", `origin=${origins.stranger}`]) {
    const frame = await addIframe(page, `<iframe src="${origins.eupnea}/embed.html?${query}"></iframe>`);
    await expect(frame.locator("#notice")).toContainText("names the host's origin");
    await expect(frame.locator("eupnea-analyzer")).toHaveCount(0);
  }
  expect(await page.evaluate(() => inbox)).toEqual([]);
});

test.describe("an iframe written by hand", () => {
  const byHand = (origins) =>
    snippet("iframe.md", "iframe.html")
      .replace("https://eupnea.example", origins.eupnea)
      .replace("https://portal.example", origins.host);

  test("answers each wrong message with its code, and goes on working", async ({ page, origins }) => {
    await keepMessages(page);
    await addIframe(page, byHand(origins));
    const exchanges = [
      [{ ...message("close"), version: 2 }, "bad-protocol-version"],
      [message("constructor"), "unknown-message"],
      [message("open", { files: ["ecg.csv"] }), "bad-message"],
      [message("feed", { sampleRate: "250" }), "bad-message"],
      [message("push", [[0.1]]), "bad-message"],
      [message("configure", { theme: { display: "none" } }), "bad-message"],
      [message("configure", { strings: { rate: 1 } }), "bad-message"],
      [message("end"), "bad-feed"],
      [message("close"), undefined],
    ];
    await page.evaluate(
      ([messages, origin]) => {
        for (const other of [null, "text", {}]) frames[0].postMessage(other, origin);
        for (const [id, data] of messages.entries()) frames[0].postMessage({ ...data, id }, origin);
      },
      [exchanges.map(([data]) => data), origins.eupnea],
    );
    await expect.poll(() => received(page, "reply")).toHaveLength(exchanges.length);
    const replies = (await received(page, "reply")).sort((a, b) => a.id - b.id);
    expect(replies.map(({ detail }) => detail.error?.code)).toEqual(exchanges.map(([, code]) => code));
    expect(await received(page, "error")).toEqual([]);
  });

  test("tells the user and the host if `allow` is missing", async ({ page, origins }) => {
    await keepMessages(page);
    const frame = await addIframe(page, byHand(origins).replace(/ allow="[^"]*"/, ""));
    await expect(frame.locator("#blocked")).toBeVisible();
    const detail = {
      code: "blocked-by-frame",
      message: expect.stringContaining('allow="serial; bluetooth"'),
    };
    await expect.poll(() => received(page, "error")).toMatchObject([{ detail }]);
  });
});

test("calls reject if the frame is removed, or is no embed page", async ({ page, origins }) => {
  await page.clock.install();
  await embed(page, origins.eupnea);
  const afterRemoval = await page.evaluate(async (csv) => {
    const opening = frame.open([new File([csv], "ecg.csv")]);
    await frame.ready;
    frame.remove();
    return Promise.all([opening, frame.close()].map((call) => call.catch(({ code }) => code)));
  }, csv);
  expect(afterRemoval).toEqual(["frame-closed", "frame-closed"]);

  await page.evaluate(async (src) => {
    globalThis.frame = new frame.constructor(document.body, { src });
    await new Promise((resolve) => frame.iframe.addEventListener("load", resolve));
  }, origins.stranger);
  await page.clock.fastForward(60_000);
  expect(await page.evaluate(() => frame.close().catch(({ code }) => code))).toBe("frame-unavailable");
});

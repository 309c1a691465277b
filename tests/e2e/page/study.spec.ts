import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { simulate } from "../../../wasm/src/engine/simulator.ts";
import { cliIn } from "../../support/cli.ts";
import { edfFile } from "../../support/formats/edf.ts";
import { type App, expect, expectAccessible, test } from "./fixtures.ts";
import { csv, ecg, file, SAMPLE_RATE, saved } from "./recordings.ts";

const PROTOCOL = [
  ["rest", "0", "1:30"],
  ["task", "1:30", "3:00"],
  ["slow", "3:00", "270"],
];

/** A minute and a half at each rate. */
async function session(...rates: number[]) {
  const parts = await Promise.all(rates.map((rate) => ecg(rate, 90, { heart: { rate: 70 } })));
  return new Float32Array(parts.flatMap((part) => [...part]));
}

async function typePhases({ page }: App, phases: string[][]) {
  for (const [index, texts] of phases.entries()) {
    if (index > 0) await page.getByRole("button", { name: "Add a phase" }).click();
    for (const [i, field] of ["Name", "From", "To"].entries())
      await page.getByLabel(`${field}, phase ${index + 1}`, { exact: true }).fill(texts[i]);
  }
}

function parse(table: string) {
  const [header, ...rows] = table
    .trim()
    .split("\r\n")
    .map((line) => line.split(","));
  return rows.map((cells) => Object.fromEntries(header.map((name, i) => [name, cells[i]])));
}

test("a study goes from folder to table, is restored after a reload, and the CLI gives the same table", async ({
  app,
  page,
}, info) => {
  const folder = info.outputPath("study");
  saved(folder, [
    csv("p1.csv", { II: await session(12, 20, 6) }),
    csv("p2.csv", { II: await session(14, 28, 10) }),
  ]);
  const exportTable = async () => (await app.download(app.button("Export table"))).content.toString();
  await app.drop([folder]);
  await expect(app.button("Export table")).toBeVisible();
  await app.button("Phases and method").click();
  await typePhases(app, PROTOCOL);
  await app.button("Apply to all recordings").click();
  await expect(page.getByRole("cell", { name: "slow" })).toHaveCount(2);
  await expect(page.getByRole("img", { name: /^Breathing outside 9–24/ })).toHaveCount(2);
  const before = parse(await exportTable());
  await expectAccessible(page);

  await app.button("study/p1.csv").click();
  await app.button("Correct").click();
  await app.pointAtBeat(45 / 270);
  await app.button("Remove beat").click();
  await expect(app.button("Add beat")).toBeVisible();
  await page.goBack();
  await expect(page.getByRole("rowheader", { name: "study/p1.csv Corrected" })).toBeVisible();
  const study = await app.download(app.button("Save study"));
  writeFileSync(join(folder, study.name), study.content);

  let warned = false;
  page.on("dialog", (dialog) => {
    warned = true;
    return dialog.accept();
  });
  await page.reload();
  expect(warned).toBe(false);
  await app.drop([folder]);
  const table = await exportTable();
  const rows = parse(table);
  expect(rows.map(({ phase }) => phase)).toEqual(["rest", "task", "slow", "rest", "task", "slow"]);
  for (const [i, rate] of [12, 20, 6, 14, 28, 10].entries())
    expect(Math.abs(Number(rows[i].rate_per_min) - rate)).toBeLessThan(1);
  expect(rows.map(({ beat_edits }) => Number(beat_edits))).toEqual([1, 0, 0, 0, 0, 0]);
  expect(rows[0].rmssd_ms).not.toBe(before[0].rmssd_ms);
  expect(rows.slice(3)).toEqual(before.slice(3));
  expect(cliIn(info.outputPath())("analyze", "study", "--format", "table").stdout).toBe(table);
});

test("a study that is saved again keeps the work on recordings that are damaged or absent", async ({
  app,
  page,
}) => {
  const [a, b, c, d] = await Promise.all(
    [10, 15, 20, 25].map(async (rate, i) => csv(`${"abcd"[i]}.csv`, { II: await ecg(rate, 100) })),
  );
  const save = async () => {
    await expect(app.button("Export table")).toBeVisible();
    const { name, content } = await app.download(app.button("Save study"));
    return file(name, content);
  };
  await app.choose([a, b, c, d]);
  await expect(app.button("Export table")).toBeVisible();
  await app.button("Phases and method").click();
  await typePhases(app, [PROTOCOL[0]]);
  await app.button("Apply to all recordings").click();
  await expect(page.getByRole("cell", { name: "rest" })).toHaveCount(4);
  const first = await save();

  await page.reload();
  const cutShort = file("d.csv", d.buffer.subarray(0, 250_000));
  await app.choose([{ ...a, name: "renamed.csv" }, file("b.csv", "damaged"), cutShort, first]);
  const second = await save();
  const { study } = JSON.parse(second.buffer.toString());
  expect(study.map(({ source }) => source.name)).toEqual(["d.csv", "renamed.csv", "b.csv", "c.csv", "d.csv"]);

  await page.reload();
  await app.choose([a, b, c, d, second]);
  await expect(page.getByRole("cell", { name: "rest" })).toHaveCount(4);
});

test("a row opens its own recording after a table in the folder has been overwritten", async ({
  app,
}, info) => {
  const folder = info.outputPath("study");
  const [table] = saved(folder, [
    file("all.csv", "recording,format,\r\n"),
    csv("p1.csv", { II: await ecg(10, 100) }),
    csv("p2.csv", { II: await ecg(20, 100) }),
  ]);
  await app.drop([folder]);
  writeFileSync(table, (await app.download(app.button("Export table"))).content);
  await app.button("study/p2.csv").click();
  await app.expectRate(20);
});

test("the table sorts and scores, leads from one recording to the next, and keeps what is done in each", async ({
  app,
  page,
}) => {
  const belted = async (name: string, rate: number) => {
    const { leads, breathing } = await simulate({ sampleRate: SAMPLE_RATE, breathing: { rate } }, 100);
    return csv(name, { II: leads[0], Respiration: breathing });
  };
  await app.choose([
    await belted("a.csv", 20),
    await belted("b.csv", 10),
    csv("c.csv", { II: await ecg(15, 100) }),
  ]);
  await expect(app.button("Export table")).toBeVisible();
  const errorOf = (name: string) => page.getByRole("row", { name }).getByRole("cell").nth(6);
  await expect(errorOf("a.csv")).toHaveText(/^0\.\d\d\s*Respiration$/);
  await expect(errorOf("c.csv")).toHaveText("–");
  await expect(page.getByRole("table")).not.toContainText(/\b(\d+)–\1\b/);
  await app.button("Breathing rate (/min)").click();
  await expect(page.getByRole("rowheader")).toHaveText([/b\.csv/, /c\.csv/, /a\.csv/]);

  await app.button("b.csv").click();
  await app.drag(0.01, 0.3);
  await app.button("Exclude it").click();
  await app.button("Next recording").click();
  await expect(page.getByRole("heading", { name: "c.csv" })).toBeVisible();
  await app.button("Previous recording").click();
  await expect(app.summary).toContainText(/Reliable\s*100% of what is not excluded/);
  await app.button("Undo").click();
  await expect(app.button("Include again")).toBeHidden();
  await page.keyboard.press("Control+Shift+Z");
  await expect(app.button("Include again")).toBeVisible();
  await app.button("Back").click();
  await expect(app.button("b.csv")).toBeFocused();

  await app.button("Phases and method").click();
  await page.getByRole("combobox", { name: "Method" }).selectOption("quaternion");
  await expect(page.getByText(/^Not changed: .*leads/)).toHaveCount(3);
  await page.getByRole("combobox", { name: "Method" }).selectOption("qrs-slopes");
  await expect(page.getByRole("cell", { name: "qrs-slopes" })).toHaveCount(3);
  await app.button("Undo").click();
  await expect(page.getByRole("cell", { name: "fusion" })).toHaveCount(3);
  const study = await app.download(app.button("Save study"));

  await app.button("c.csv").click();
  await app.expand("Phases and notes");
  await typePhases(app, [PROTOCOL[0]]);
  await app.button("Apply to all recordings").click();
  await expect(page.getByRole("cell", { name: "rest" })).toHaveCount(3);
  await app.button("Phases and method").click();
  await app.choose([file(study.name, study.content)], "Restore saved work");
  await expect(page.getByRole("columnheader", { name: "Phase" })).toBeHidden();
  const rows = parse((await app.download(app.button("Export table"))).content.toString());
  expect(rows.map(({ excluded_s }) => Math.round(Number(excluded_s)))).toEqual([0, 29, 0]);
});

test("Back goes one screen back, and asks before work is lost, as a reload does", async ({ app, page }) => {
  const recording = csv("rest.csv", { II: await ecg(15, 100) });
  await app.open([recording]);
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  await page.getByLabel("Notes").fill("Coughed <b>twice</b>");
  await page.goBack();
  await expect(app.axis).toBeVisible();

  const dialog = page.waitForEvent("dialog");
  await page.evaluate(() => void setTimeout(() => location.reload()));
  expect((await dialog).type()).toBe("beforeunload");
  await (await dialog).dismiss();
  await page.goBack();
  await app.button("Stay").click();
  await expect.poll(() => page.evaluate(() => history.state?.screensDeep)).toBe(1);
  await page.goBack();
  const result = await app.download(page.getByRole("alertdialog").getByRole("button", { name: "Save" }));

  await app.open([recording, file(result.name, result.content)]);
  await expect(page.getByText("Restored from rest.result.json")).toBeVisible();
  await app.expand("Phases and notes");
  await expect(page.getByLabel("Notes")).toHaveValue("Coughed <b>twice</b>");
  await app.button("Back").click();

  await app.open([
    csv("other.csv", { II: await ecg(15, 100, { heart: { rate: 90 } }) }),
    file(result.name, result.content),
  ]);
  await expect(page.getByText("was saved from another recording")).toBeVisible();
});

test("phases come from markers, a drag or the keyboard, and reach the report", async ({ app, page }) => {
  const samples = [...(await session(12, 20))].map((value) => Math.round(1000 * value));
  const marks = { 0: "rest", 90: "task" };
  const annotations = Array.from(
    { length: 180 },
    (_, s) => `+${s}\x14\x14\0${marks[s] ? `+${s}\x14${marks[s]}\x14\0` : ""}`,
  );
  const edf = edfFile([{ label: "ECG", unit: "uV", perRecord: SAMPLE_RATE, samples }], { annotations });
  await app.open([file("marked.edf", Buffer.from(edf))]);
  await app.expand("Phases and notes");
  await app.button("Take phases from the markers").click();
  const rateOf = (phase: string) => page.getByRole("row", { name: phase }).locator(".rate");
  await expect(rateOf("task")).toHaveText(/^(19\.[5-9]|20\.[0-4])$/);

  await app.drag(0.1, 0.4);
  await page.getByLabel("Phase name").fill("quiet");
  await page.keyboard.press("Enter");
  await expect(rateOf("quiet")).toHaveText(/^(11\.[5-9]|12\.[0-4])$/);

  const end = page.getByLabel("To, phase 3");
  await end.fill("1:00");
  expect(await end.evaluate((input: HTMLInputElement) => input.validationMessage)).toMatch(
    /end after its start/,
  );
  await end.fill("2:30");
  await end.press("Enter");
  await expect(page.getByRole("row", { name: "task" })).toContainText("22:31:45 – 22:32:45");
  const { content } = await app.export(/^Table of phases/);
  expect(parse(content.toString()).map(({ phase }) => phase)).toEqual(["rest", "quiet", "task"]);
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  await expect(page.getByRole("article").getByRole("rowheader")).toHaveText([
    /rest/,
    /quiet/,
    /task/,
    /Whole/,
  ]);
});

test("next and previous lead through doubtful beats and pauses, which can be corrected", async ({
  app,
  page,
}) => {
  const signal = await ecg(14, 240, {
    heart: { rate: 80 },
    breathing: { pauses: [{ start: 150, end: 175 }] },
  });
  await app.open([csv("hold.csv", { II: signal })]);
  const beats = async () => (await app.export(/^Heartbeats/)).content.toString().trim().split("\n");
  const found = await beats();
  const panel = page.getByRole("region", { name: "Correct beats and pauses" });
  await app.button("Correct").click();
  await app.pointAtBeat(0.25);
  await app.button("Remove beat").click();
  await expect(panel.getByRole("status")).toContainText("No heartbeat");
  expect(await beats()).toHaveLength(found.length - 1);

  await app.axis.press("Home");
  await app.button("Next doubtful beat").click();
  expect(Math.abs((await app.cursor()) - 60)).toBeLessThan(2);
  await app.button("Add beat").click();
  await app.button("Reject beat").click();
  await expect(panel.getByRole("status")).toContainText("not used");
  expect(await beats()).toHaveLength(found.length);
  await app.button("As found").click();
  expect(await beats()).toEqual(found);

  await app.button("Next pause").click();
  await app.button("Dismiss pause").click();
  await expect(app.summary).toContainText(/Possible pauses\s*0/);
  expect(parse((await app.export(/^Possible pauses/)).content.toString())).toMatchObject([
    { dismissed: "true" },
  ]);
  await app.button("Keep pause").click();
  await expect(app.summary).toContainText(/Possible pauses\s*1/);
});

test("the channel that is drawn is not the reference, which the user names for the report", async ({
  app,
  page,
}) => {
  const { leads, breathing } = await simulate({ sampleRate: SAMPLE_RATE, breathing: { rate: 16 } }, 100);
  await app.open([csv("aux.csv", { II: leads[0], Aux: breathing })]);
  const pinkPixels = () =>
    page
      .getByRole("img", { name: /^Breathing waveform/ })
      .locator("canvas")
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
        return data.filter((red, i) => i % 4 === 0 && red > data[i + 1] + 80).length;
      });
  expect(await pinkPixels()).toBe(0);
  await page.getByLabel("Recorded breathing to draw").selectOption("Aux");
  await expect.poll(pinkPixels).toBeGreaterThan(500);
  await expect(app.button("Undo")).toBeHidden();
  await app.button("Leads and method").click();
  await expect(page.getByLabel("Reference breathing")).toHaveValue("");
  await page.getByLabel("Reference breathing").selectOption("Aux");
  await app.button("Analyse again").click();
  await expect(app.button("Undo")).toBeEnabled();
  await page.getByLabel("Recorded breathing to draw").selectOption("");
  await app.button("Export").click();
  await app.button(/^One-page report/).click();
  await expect(page.getByRole("article")).toContainText(
    /Against Aux, in \d+ reliable windows: mean error 0\.\d\d/,
  );
  await page.keyboard.press("Control+Z");
  await expect(page.getByRole("article")).not.toContainText("Against Aux");
});

test("what is typed outlasts Next, Back and Save, and a corrected sampling rate leaves the protocol", async ({
  app,
  page,
}) => {
  const bare = async (name: string, rate: number) => file(name, `ecg\n${(await ecg(rate, 100)).join("\n")}`);
  await app.choose([await bare("a.csv", 12), await bare("b.csv", 20)]);
  await expect(app.button("Export table")).toBeVisible();
  await page.getByLabel("Sampling rate (Hz)").fill(String(SAMPLE_RATE));
  await app.button("Use for all 2").click();
  await expect(page.getByText("2 analysed", { exact: true })).toBeVisible();
  await app.button("Phases and method").click();
  await typePhases(app, [PROTOCOL[0]]);

  await app.button("a.csv").click();
  await app.button("Back").click();
  await expect(page.getByText("Not applied yet")).toBeVisible();
  await app.download(app.button("Save study"));
  await expect(page.getByRole("cell", { name: "rest" })).toHaveCount(2);

  await app.button("a.csv").click();
  await app.button("Leads and method").click();
  await page.getByRole("combobox", { name: "Method" }).selectOption("qrs-slopes");
  await app.button("Analyse again").click();
  await app.button("Undo").click();
  await expect(page.getByRole("combobox", { name: "Method" })).toHaveValue("fusion");
  await page.getByLabel("Sampling rate (Hz)").fill("200");
  await app.button("Next recording").click();
  await expect(page.getByRole("heading", { name: "b.csv" })).toBeVisible();
  await app.expand("Phases and notes");
  await page.getByLabel("Name, phase 1").fill("calm");
  await app.button("Back").click();
  const { study } = JSON.parse((await app.download(app.button("Save study"))).content.toString());
  expect(study.map(({ settings }) => [settings.sampleRate, settings.phases])).toEqual([
    [200, [{ name: "rest", start: 0, end: 90 }]],
    [SAMPLE_RATE, [{ name: "calm", start: 0, end: 90 }]],
  ]);
});

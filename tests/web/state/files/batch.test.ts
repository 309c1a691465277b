import { beforeEach, expect, test, vi } from "vitest";
import { EupneaError } from "../../../../wasm/src/base/errors.ts";
import { Batch } from "../../../../web/src/state/files/batch.ts";
import { download } from "../../../../web/src/storage/download.ts";

const { SAVED } = vi.hoisted(() => ({ SAVED: { phases: [{ name: "saved", start: 0, end: 50 }] } }));

vi.mock("../../../../web/src/storage/download.ts");
vi.mock("../../../../wasm/src/worker/client.ts", () => ({
  /**
   * Each recording lasts 200 s, and has two markers. A "bare" one has no sampling rate, and the others have
   * saved settings. The files that are restored are of "b" alone.
   */
  FileWorker: class {
    async call(task, [argument, names]) {
      await new Promise((resolve) => setTimeout(resolve));
      if (task === "find") this.names = names;
      if (task === "open") this.name = this.names[argument];
      const isBare = this.name?.startsWith("bare");
      if (task === "survey") {
        if (isBare && !argument.sampleRate) throw new EupneaError("need-sample-rate", "Give the rate.");
        this.result = { settings: argument, source: { duration: 200 } };
      }
      const markers = [
        { time: 0, text: "rest" },
        { time: 90, text: "task" },
      ];
      const channels = [{ length: 50_000, sampleRate: isBare ? null : 250 }];
      const saved = isBare ? undefined : { file: "study.eupnea.json", settings: SAVED };
      return {
        open: { markers, channels, warnings: [], saved },
        survey: this.result,
        row: { name: argument, result: this.result, work: { settings: this.result?.settings } },
        restoreAmongMany: this.name === "b" ? { notes: "Restored." } : undefined,
      }[task];
    }
    close() {}
  },
}));

beforeEach(() => {
  vi.stubGlobal("navigator", {});
  vi.mocked(download).mockClear();
});

/** A saved study of which nothing has been analysed, as after an early Cancel. */
const stoppedStudy = () => new Batch([{ name: "study.eupnea.json" }], ["a", "b", "c"], {}, () => {});

async function settingsAfter(batch: Batch) {
  await expect.poll(() => batch.running, { timeout: 60_000 }).toBe(false);
  return batch.rows.map(({ work }) => work?.settings);
}

test("saving a study again keeps the work on recordings that were not yet analysed", async () => {
  expect(await stoppedStudy().save()).toBe(true);
  const { study } = JSON.parse(await vi.mocked(download).mock.calls[0][1].text());
  expect(study).toEqual(Array(3).fill({ settings: SAVED }));
});

test("a save that is cancelled meanwhile writes no file", async () => {
  const batch = stoppedStudy();
  const saving = batch.save();
  batch.stop();
  expect([await saving, vi.mocked(download).mock.calls]).toEqual([false, []]);
});

test("undoing a change gives saved phases back to recordings that it was the first to analyse", async () => {
  const batch = stoppedStudy();
  batch.setPhases([{ name: "new", start: 10, end: 20 }]);
  await settingsAfter(batch);
  batch.step(-1);
  expect(await settingsAfter(batch)).toEqual(Array(3).fill(SAVED));
});

test("the last marker's phase lasts to the end, also in a recording that was not yet analysed", async () => {
  const batch = stoppedStudy();
  batch.setPhases("markers");
  expect((await settingsAfter(batch))[2].phases).toEqual([
    { name: "rest", start: 0, end: 90 },
    { name: "task", start: 90, end: 200 },
  ]);
});

async function analysed(...names: string[]) {
  const batch = new Batch([], names, {}, () => {});
  await batch.analyzeRest();
  return batch;
}

async function savedSettings() {
  const { study } = JSON.parse(await vi.mocked(download).mock.lastCall[1].text());
  return study.map(({ settings }) => settings);
}

const NEW = [{ name: "new", start: 10, end: 20 }];
const TYPED = [{ name: "new", from: "10", to: "0:20" }];

/** Resolves in the middle of a run, as soon as a recording has taken its change. */
const halfway = (batch: Batch) =>
  new Promise((resolve) => batch.addEventListener("change", () => batch.run?.done === 1 && resolve(true)));

test("a cancelled change is taken back from the recordings that it had reached, and stays typed", async () => {
  const batch = await analysed("a", "b", "c", "d", "e");
  batch.typed.phases = TYPED;
  batch.setPhases(NEW);
  await halfway(batch);
  expect(batch.rows[0].work.settings.phases).toEqual(NEW);
  batch.stop();
  expect(await settingsAfter(batch)).toEqual(Array(5).fill(SAVED));
  expect(batch.entries.map(({ edits }) => [edits.present, edits.beside(1)])).toEqual(
    Array(5).fill([SAVED, undefined]),
  );
  expect([batch.canStep(-1), batch.typed.phases]).toEqual([false, TYPED]);
});

test("a cancel spares, and marks, a recording that was corrected after the change reached it", async () => {
  const batch = await analysed("a", "b", "c", "d", "e");
  batch.setPhases(NEW);
  await halfway(batch);
  batch.entries[0].edits.push({ phases: NEW, notes: "Mine." });
  batch.stop();
  expect(batch.entries[0].edits.present.notes).toBe("Mine.");
  expect(batch.entries.map(({ keptCancelled }) => keptCancelled)).toEqual([true, false, false, false, false]);
});

test("Save applies a protocol that is typed, and says that an unfinished one is not saved", async () => {
  const batch = await analysed("a", "b");
  batch.typed.phases = TYPED;
  expect([batch.unsaved, await batch.save(), batch.unsaved]).toEqual([true, true, false]);
  expect(await savedSettings()).toEqual(Array(2).fill({ phases: NEW }));
  batch.typed.phases = [{ name: "half", from: "10", to: "" }];
  expect([await batch.save(), batch.typed.wasRefused, batch.unsaved]).toEqual([false, true, true]);
});

test("one sampling rate goes to the files that state none, is work to save, and can be undone and redone", async () => {
  const batch = await analysed("a", "bare1", "bare2");
  batch.giveSampleRate(130);
  const given = [SAVED, { sampleRate: 130 }, { sampleRate: 130 }];
  expect([await settingsAfter(batch), batch.unsaved]).toEqual([given, true]);
  batch.step(-1);
  expect([await settingsAfter(batch), batch.lackingRate.length]).toEqual([[SAVED, undefined, undefined], 2]);
  batch.step(1);
  expect(await settingsAfter(batch)).toEqual(given);
});

test("Save applies the sampling rates that are typed, each recording's own first", async () => {
  const batch = await analysed("bare1", "bare2");
  batch.entries[0].typedRate = 500;
  batch.typed.sampleRate = 130;
  expect(await batch.save()).toBe(true);
  expect(await savedSettings()).toEqual([{ sampleRate: 500 }, { sampleRate: 130 }]);
});

test("restoring one recording's result leaves the other rows without a word", async () => {
  const batch = await analysed("a", "b", "c");
  batch.restore([]);
  expect(await settingsAfter(batch)).toEqual([SAVED, { notes: "Restored." }, SAVED]);
  expect([batch.entries.flatMap(({ refusal }) => refusal ?? []), batch.restoration.fitted.size]).toEqual([
    [],
    1,
  ]);
});

test("one recording's own phases do not pass for the study's protocol", async () => {
  const batch = await analysed("a", "b", "c");
  batch.entries[0].edits.push({ phases: NEW });
  expect(batch.protocol).toEqual({ phases: SAVED.phases, exceptions: 1 });
});

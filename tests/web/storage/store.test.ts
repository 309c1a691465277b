import "fake-indexeddb/auto";
import { deleteDB, openDB } from "idb";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { exportRecording } from "../../../web/src/storage/export.ts";
import { isoTime, isSimulated } from "../../../web/src/storage/format.ts";
import { overviewCsv } from "../../../web/src/storage/overview.ts";
import { setStorageWanted } from "../../../web/src/storage/preference.ts";
import { Recorder } from "../../../web/src/storage/recorder.ts";
import {
  amendRecording,
  deleteRecording,
  listRecordings,
  readPieces,
} from "../../../web/src/storage/store.ts";
import version1 from "./version-1.json" with { type: "json" };
import optional from "./version-1-optional.json" with { type: "json" };
import version2 from "./version-2.json" with { type: "json" };

const START = { started: Date.UTC(2026, 2, 9), utcOffset: 0 };

beforeEach(() => {
  vi.stubGlobal("indexedDB", new IDBFactory());
  vi.stubGlobal("navigator", {});
  setStorageWanted(true);
});
afterEach(() => vi.restoreAllMocks());

const INFO = { sampleRate: 100, labels: ["ECG"], unit: "mV", respiration: false };
const second = (n: number) => ({ first: 100 * n, leads: [new Float32Array(100).fill(n)] });
const storedDuration = async () => (await listRecordings())[0]?.recording.duration;

async function storedPieces(id?: string) {
  const pieces = [];
  for await (const piece of readPieces(id ?? (await listRecordings())[0].recording.id)) pieces.push(piece);
  return pieces;
}

async function loadFixture(fixture = version1) {
  const database = await openDB("eupnea", 1, {
    upgrade(fresh) {
      fresh.createObjectStore("recordings", { keyPath: "id" });
      fresh.createObjectStore("pieces");
    },
  });
  const floats = (values) => Float32Array.from(values, (value: number) => value ?? Number.NaN);
  for (const recording of fixture.recordings) await database.put("recordings", recording);
  for (const { key, value } of fixture.pieces) {
    const typed = value.leads && { leads: value.leads.map(floats), respiration: floats(value.respiration) };
    await database.put("pieces", { ...value, ...typed }, key);
  }
  database.close();
}

test("version 1 is listed and read", async () => {
  await loadFixture();
  const listed = await listRecordings();
  expect(listed.map(({ state }) => state)).toEqual(["interrupted", "finished"]);
  const [ecg, strap] = await Promise.all(listed.map(({ recording }) => exportRecording(recording, "csv")));
  expect(ecg.name).toBe("protocentral 2026-03-09 22-15-07.csv");
  expect((await ecg.text()).split("\r\n")).toEqual([
    "time_s,ECG (mV),Resp",
    "0,0.1,7",
    "0.01,-0.25,8",
    "0.02,,9",
    "0.03,,",
    "0.04,,",
    "0.05,1.5,10",
    "0.06,0.002,11",
    "",
  ]);
  expect((await strap.text()).split("\r\n")).toEqual(["rr_ms", "750", "875", "-3375", "1000", ""]);
});

test("version 1 with its optional fields is listed and read", async () => {
  await loadFixture(optional);
  const [{ recording }] = await listRecordings();
  expect(recording.outcome.rate.typical).toBe(14.2);
  const csv = await exportRecording(recording, "csv");
  expect(csv.name).toBe("simulated host 2026-03-09 22-15-07.csv");
  expect(await csv.text()).toBe("time_s,ECG (mV),Resp,simulated\r\n0,0.1,7,true\r\n0.01,-0.25,8,true\r\n");
});

test("version 2 is listed and read, and shares a table with version 1", async () => {
  await loadFixture(version2);
  await loadFixture(optional);
  const recordings = (await listRecordings()).map(({ recording }) => recording);
  expect(overviewCsv(recordings).split("\r\n").slice(1)).toEqual([
    "2026-03-09T22:15:07.000+01:00,host,0,14.2,12,16.5,false,0.9,68,false,,,,,true",
    "2026-03-09T22:15:07.000+01:00,heart-rate,400,6.5,6,14,false,0.9,64,true,true,6.5,0.96,120.5,false",
    "2026-03-09T22:15:07.000+01:00,heart-rate,400,6.5,6,14,false,0.9,64,true,false,3.8,,,false",
    "2026-03-11T01:30:00.000+02:00,protocentral,0,41.2,37,45.5,true,0.1,150,false,,,,,false",
    "",
  ]);
  const strap = await exportRecording(
    recordings.find(({ id }) => id === "paced"),
    "csv",
  );
  expect((await strap.text()).split("\r\n")).toEqual(["rr_ms", "750", "875", "-398375", ""]);
});

test("deleting a recording removes its samples, and no other's", async () => {
  await loadFixture();
  await deleteRecording("ecg");
  expect((await listRecordings()).map(({ recording }) => recording.id)).toEqual(["strap"]);
  expect([(await storedPieces("ecg")).length, (await storedPieces("strap")).length]).toEqual([0, 2]);
});

test("samples are stored without waiting for more, or for the end", async () => {
  new Recorder("cyton", INFO, START, false).add({ first: 0, leads: [Float32Array.of(1, 2)] });
  await expect.poll(storedDuration, { timeout: 60_000 }).toBe(0.02);
  expect(await listRecordings()).toMatchObject([{ state: "interrupted", recording: { version: 2 } }]);
});

test("a long recording reads back whole and in order", async () => {
  const recorder = new Recorder("cyton", INFO, START, false);
  const pieces = Array.from({ length: 450 }, (_, i) => second(2 * i));
  for (const piece of pieces) recorder.add(piece);
  await recorder.finish();
  expect(await storedPieces()).toEqual(pieces);
  expect(await listRecordings()).toMatchObject([{ state: "finished", recording: { duration: 899 } }]);
});

test("full storage keeps what it had, and recording resumes once there is room", async () => {
  const recorder = new Recorder("cyton", INFO, START, false);
  recorder.add(second(0));
  await expect.poll(storedDuration, { timeout: 60_000 }).toBe(1);
  vi.spyOn(IDBObjectStore.prototype, "put").mockImplementationOnce(() => {
    throw new DOMException("Full.", "QuotaExceededError");
  });
  recorder.add(second(1));
  await expect.poll(() => recorder.trouble, { timeout: 60_000 }).toBe("storage-full");
  recorder.add(second(2));
  await recorder.finish();
  expect(await storedPieces()).toEqual([second(0), second(2)]);
});

test("with storage off, no database is made", async () => {
  setStorageWanted(false);
  const recorder = new Recorder("cyton", INFO, START, false);
  recorder.add(second(0));
  await recorder.finish();
  expect([await listRecordings(), await indexedDB.databases(), recorder.storing]).toEqual([[], [], false]);
});

test.each([
  ["simulator", true],
  ["host", true],
  ["host", false],
])("a recording from %s with simulated %s says so in both exports", async (device, simulated) => {
  const recorder = new Recorder(device, INFO, START, simulated);
  recorder.add(second(0));
  await recorder.finish();
  const [{ recording }] = await listRecordings();
  const [edf, csv] = [await exportRecording(recording, "edf"), await exportRecording(recording, "csv")];
  expect((await edf.text()).slice(88, 168).trim()).toMatch(simulated ? /Eupnea simulated$/ : /Eupnea$/);
  expect((await csv.text()).split("\r\n").slice(0, 2)).toEqual(
    simulated ? ["time_s,ECG (mV),simulated", "0,0,true"] : ["time_s,ECG (mV)", "0,0"],
  );
  expect(edf.name.startsWith("simulat")).toBe(simulated);
});

test("a simulator's recording without the mark counts as simulated", () => {
  expect(["simulator", "cyton"].map((device) => isSimulated({ device }))).toEqual([true, false]);
});

test.each([
  [60, "2026-03-09T22:15:07.050+01:00"],
  [0, "2026-03-09T21:15:07.050+00:00"],
  [-210, "2026-03-09T17:45:07.050-03:30"],
])("a start %i minutes ahead of UTC is written %s", (utcOffset, text) => {
  expect(isoTime({ started: Date.parse(text), utcOffset })).toBe(text);
});

/** The connections that are opened from now on. */
function watchConnections() {
  const open = vi.spyOn(indexedDB, "open");
  return () => open.mock.results.map(({ value }) => value.result);
}

test("a database that was closed by force is opened again, and nothing is lost", async () => {
  const persist = vi.fn(async () => true);
  vi.stubGlobal("navigator", { storage: { persist } });
  const connections = watchConnections();
  const recorder = new Recorder("cyton", INFO, START, false);
  recorder.add(second(0));
  await expect.poll(() => recorder.stored, { timeout: 60_000 }).toBeDefined();
  for (const connection of connections()) connection.close();
  recorder.add(second(2));
  await recorder.finish();
  expect([await storedPieces(), recorder.trouble]).toEqual([[second(0), second(2)], undefined]);
  expect(persist).toHaveBeenCalledOnce();
});

test("after the site's data is cleared, the loss is told and the rest is kept", async () => {
  const recorder = new Recorder("cyton", INFO, START, false);
  const pieces = Array.from({ length: 420 }, (_, i) => second(2 * i));
  for (const piece of pieces.slice(0, 210)) recorder.add(piece);
  await expect.poll(() => recorder.stored, { timeout: 60_000 }).toBeDefined();
  await deleteDB("eupnea");
  for (const piece of pieces.slice(210)) recorder.add(piece);
  await recorder.finish();
  expect((await storedPieces()).map(({ first }) => first)).toEqual(
    pieces.slice(210).map(({ first }) => first),
  );
  expect([recorder.trouble, recorder.storing]).toEqual(["storage-failed", true]);
});

test("a corrected sampling rate is stored, and the duration follows it", async () => {
  const recorder = new Recorder("chords", INFO, START, false);
  recorder.add(second(0));
  recorder.findings.sampleRate = 200;
  await recorder.finish();
  expect(await listRecordings()).toMatchObject([{ recording: { sampleRate: 200, duration: 0.5 } }]);
});

test("amending a recording keeps the rest of it, and brings no deleted one back", async () => {
  await loadFixture();
  const outcome = { rate: null, heartRate: 70, reliable: 0, pauses: 0 };
  await deleteRecording("strap");
  for (const id of ["ecg", "strap"]) await amendRecording(id, { outcome });
  expect((await listRecordings()).map(({ recording }) => recording)).toEqual([
    { ...version1.recordings[0], outcome },
  ]);
});

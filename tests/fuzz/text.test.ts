import fc from "fast-check";
import { describe, expect } from "vitest";
import { EupneaError } from "../../wasm/src/base/errors.ts";
import { bytesSource } from "../../wasm/src/readers/common/sources.ts";
import { filledParts } from "../../wasm/src/readers/common/timing/time-axis.ts";
import { Timeline } from "../../wasm/src/readers/common/timing/timeline.ts";
import { openXlsx } from "../../wasm/src/readers/formats/text/xlsx.ts";
import { withingsCsv } from "../support/formats/containers.ts";
import { range, workbookParts } from "../support/text.ts";
import { SAMPLES, TEXT_EXAMPLES } from "../support/text-examples.ts";
import { fuzz, mutatedFiles, readOrRefuse } from "./harness.ts";

const short = (text: string) => text.split("\n").slice(0, 50).join("\n");
const table = (header: string, row: (value: number, i: number) => string) =>
  short([header, ...SAMPLES.map(row)].join("\n"));
const files = (...texts: (string | Uint8Array)[]) =>
  mutatedFiles(...texts.map((text) => ({ "a.txt": text })));
const { fhir, movesenseJson, ...devices } = TEXT_EXAMPLES;

/** Runs work that may refuse its input, and says whether it did not. */
async function succeeds(work: () => unknown) {
  try {
    await work();
    return true;
  } catch (error) {
    if (error instanceof EupneaError) return false;
    throw error;
  }
}

describe("damaged text is read or refused:", () => {
  const tables = files(
    table("time (s),ECG (mV),note", (value, i) => `${i / 250},${value / 1000},"a, b"`),
    table("Zeit;EKG", (value, i) => `05.03.2024 23:59:59,${900 + 2 * i};${value},5`),
    Buffer.from(`\ufeff${table("Fs: 250", String)}`, "utf16le"),
    table("ms,type,ecg", (value, i) => `${12 * i},${i % 3 ? "ECG" : "ACC"},"[${value}, 1, 2]"`),
    table("time,rr_ms", (value, i) => `${0.8 * i},${800 + (value % 40)}`),
    table("ecg,fs,unit,phase", (value, i) => `${value},250,uV,${i < 20 ? "rest" : "task"}`),
    table(
      "time,rr,flag",
      (value, i) => `10:00:${10 + i},${i % 2 ? 500 : `490|${500 + (value % 9)}`},${i % 9 ? "N" : "V"}`,
    ),
    table("R_Peaks", (value, i) => `${200 * i + (value % 9)}`),
    table("[HEADER]\nSTARTTIME=01.01.2020 12:00.00\n[CUSTOM1]", (value) => `${800 + (value % 40)}`),
    table("1577880000.0, IBI", (value, i) => `${9 + 0.9 * i},0.8${Math.abs(value % 9)}`),
    table(
      "4 msec/sample\n2 channels\nECG\nmV\nPulse\nVolts\nCH1,CH2\n40,40",
      (value, i) => `${value},${i % 2}`,
    ),
    SAMPLES.join(" "),
    ...Object.values(devices).map(short),
  );
  fuzz("delimited text", tables, readOrRefuse);

  fuzz("JSON", files(fhir, movesenseJson), readOrRefuse);

  const records = SAMPLES.slice(0, 40).map((voltage, i) => ({
    date: 1.7e9 + i / 250,
    voltage,
    units: "mcV",
  }));
  const packet = (i: number) => ({
    time: 40 * i,
    type: "ECG",
    lead: i % 2 ? "I" : "II",
    data: SAMPLES.slice(i, i + 10),
  });
  const logs = [
    { ecg: [{ samplingFrequency: 250, voltageMeasurements: records }] },
    { fs: 250, labels: ["I", "II"], data: SAMPLES.slice(0, 40).map((value) => [value, 1]) },
    { ecg: { ...SAMPLES.slice(0, 40) } },
  ].map((log) => JSON.stringify(log));
  fuzz("JSON logs", files(...logs, range(12, (i) => JSON.stringify(packet(i))).join("\n")), readOrRefuse);

  const strip = range(2000, (i) => i % 7);
  fuzz(
    "a recording in each row",
    files(withingsCsv(["2020-01-01T08:00:00Z", 300, strip], ["2020-01-03T08:00:00Z", 300, strip])),
    readOrRefuse,
    25,
  );

  // The XML is damaged before it is packed, since damage to the archive would hardly reach it.
  const parts = workbookParts([["time", "ecg"], ...range(30, (i) => [i / 250, SAMPLES[i]])]);
  fuzz("workbook", mutatedFiles(parts), (damaged) =>
    succeeds(async () => {
      const members = Object.entries(damaged).map(([name, bytes]) => bytesSource(name, Buffer.from(bytes)));
      const recording = await openXlsx("a.xlsx", members);
      if (recording.channels.length > 0) expect((await recording.read([0], 0, 40))[0]).toHaveLength(40);
    }),
  );

  const step = fc.oneof(
    { arbitrary: fc.constantFrom(4, 4, 4, 5, 3, 0), weight: 12 },
    fc.integer({ min: -50, max: 900 }),
    fc.double(),
  );
  const rows = fc.array(fc.tuple(step, fc.constantFrom(1, 1, 1, 0, 16)), { maxLength: 300, size: "max" });
  fuzz("time stamps", rows, (stamps) =>
    succeeds(() => {
      const timeline = new Timeline("a", {});
      let time = 0;
      for (const [step, count] of stamps) {
        if (Math.abs(step) < 1e6) time += step;
        timeline.add(Math.abs(step) < 1e6 ? time : step, count);
      }
      const axis = timeline.finish();
      // Every sample keeps one place, in the file's order.
      let [placed, position] = [0, 0];
      for (const { from, to, at } of filledParts(axis, 0, axis.length)) {
        expect(from === placed && at >= position).toBe(true);
        [placed, position] = [to, at + to - from];
      }
      expect([placed, position]).toEqual([timeline.samples, axis.length]);
    }),
  );
});

import { zipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { expectSamples, openOnly, refusal, samplesOf } from "../../../../support/reading.ts";
import { open, workbookParts } from "../../../../support/text.ts";
import {
  appleWatch,
  GERMAN_KEYS,
  labChartBlock,
  observation,
  SAMPLES,
  sampledData,
  TEXT_EXAMPLES,
} from "../../../../support/text-examples.ts";

describe("the text of a device or program", () => {
  it.each([
    ["polar", "polar", "ecg", 130, 1e-3],
    ["movesense", "movesense", "Sample", 200, 1],
    ["movesenseJson", "movesense", "ECG", 128, 1],
    ["openBci", "openbci", "EXG Channel 0", 250, 1e-3],
    ["shimmer", "shimmer", "S_ECG_LL-RA_24BIT_CAL", 512, 1e-3],
    ["labChart", "labchart", "ECG", 200, 1e-3],
    ["rdsamp", "rdsamp", "MLII", 125, 1e-3],
    ["arduinoMonitor", "text", "ECG", 200, 1],
    ["arduinoPlotter", "text", "ECG", 200, 1],
    ["fhir", "fhir", "II", 250, 1e-3],
  ])("%s", async (example, format, label, sampleRate, gain) => {
    const recording = await open(TEXT_EXAMPLES[example]);
    expect(recording.format).toBe(format);
    expect(recording.channels[0]).toMatchObject({ label, sampleRate });
    expectSamples(await samplesOf(recording), SAMPLES, gain);
  });

  it("OpenSignals says what each device's sensors are", async () => {
    const recording = await open(TEXT_EXAMPLES.openSignals);
    expect(recording.channels.map(({ kind }) => kind)).toEqual([
      "other",
      "respiration",
      undefined,
      "other",
      "ecg",
    ]);
    expect(recording).toMatchObject({ format: "opensignals", startTime: "2024-03-05T07:03:47.500" });
    expect(recording.channels[4].sampleRate).toBe(100);
    expectSamples(await samplesOf(recording, 4), SAMPLES);
  });

  it("an OpenSignals rate that overflows is no rate", async () => {
    const recording = await open(TEXT_EXAMPLES.openSignals.replace('rate":100', 'rate":1e999'));
    expect(recording.channels[4].sampleRate).toBeNull();
  });

  it("LabChart is read up to a block with another rate", async () => {
    const recording = await open(labChartBlock("0.005 s", 0, 200) + labChartBlock("0.001 s", 200, 400));
    expectSamples(await samplesOf(recording), SAMPLES.slice(0, 200), 1e-3);
    expect(recording.warnings).toEqual([expect.stringMatching(/change at line 207/)]);
  });
});

describe("an Apple Watch export", () => {
  const unknownKeys = GERMAN_KEYS.map((_, i) => `項目${"一二三四五六七八九十"[i]}`);
  const comma = (value: number) => `${value}`.replace(".", ",");
  const arabic = (text: string) => text.replace(/\d/g, (digit) => "٠١٢٣٤٥٦٧٨٩"[digit]).replace(".", "٫");

  it.each([
    ["German", TEXT_EXAMPLES.appleWatch],
    ["German without quotes", TEXT_EXAMPLES.appleWatch.replace('"512,469 Hertz"', "512,469 Hertz")],
    [
      "French",
      appleWatch(unknownKeys, '"512,469\u00a0hertz"', "Dérivation I", (value) => `"${comma(value)}"`),
    ],
    [
      "Swedish",
      appleWatch(unknownKeys, '"512,469 hertz"', "Avledning I", (value) => comma(value).replace("-", "−")),
    ],
    [
      "English, saved again by a spreadsheet",
      appleWatch(unknownKeys, "512.469 hertz", "Lead I", (value) => `${value},`),
    ],
    ["Japanese", appleWatch(unknownKeys, "512.469ヘルツ", "第I誘導", String)],
    ["Arabic", appleWatch(unknownKeys, arabic("512.469 هرتز"), "I", (value) => arabic(`${value}`))],
  ])("in %s", async (_, content) => {
    const recording = await open(content);
    expect(recording).toMatchObject({
      format: "apple-watch",
      startTime: "2024-03-05T10:20:30+01:00",
      warnings: [],
    });
    expect(recording.channels).toEqual([
      { label: "Lead I", unit: "mV", sampleRate: 512.469, length: 400, kind: "ecg" },
    ]);
    expectSamples(
      await samplesOf(recording),
      SAMPLES.map((value) => value + 0.125),
      1e-3,
    );
    expect(JSON.stringify(recording)).not.toMatch(/Ada|1950/);
  });
});

describe("FHIR SampledData", () => {
  const read = (resource: object) => open(JSON.stringify(resource));

  it("applies origin and factor, parts its dimensions, and takes E, L and U as missing", async () => {
    const part = sampledData("x", [1, 10, "E", 20, 3, "U"], {
      dimensions: 2,
      factor: 2,
      origin: { value: 5, unit: "mV" },
    });
    const recording = await read({
      resourceType: "Bundle",
      entry: [{ resource: { resourceType: "Observation", ...part } }],
    });
    expectSamples(await samplesOf(recording, 0), [7, Number.NaN, 11]);
    expectSamples(await samplesOf(recording, 1), [25, 45, Number.NaN]);
  });

  it("takes a period in seconds with a warning, and R5's interval", async () => {
    const inSeconds = await read(observation(sampledData("131329", SAMPLES, { period: 1 / 512 })));
    expect(inSeconds).toMatchObject({
      channels: [{ sampleRate: 512 }],
      warnings: [expect.stringMatching(/seconds/)],
    });
    const r5 = await read(
      observation(sampledData("131329", SAMPLES, { period: undefined, interval: 2, intervalUnit: "ms" })),
    );
    expect(r5.channels[0].sampleRate).toBe(500);
  });

  it("gives no start time for an offset that does not exist", async () => {
    expect((await open(TEXT_EXAMPLES.fhir)).startTime).toBe("2024-03-05T10:20:30+01:00");
    expect((await open(TEXT_EXAMPLES.fhir.replace("+01:00", "+91:00"))).startTime).toBeUndefined();
  });

  it("refuses a resource without samples", async () => {
    await expect(read({ resourceType: "Patient" })).rejects.toMatchObject(
      refusal("no-signal", /SampledData/),
    );
    await expect(read({ some: "thing" })).rejects.toMatchObject(refusal("unsupported-format", /JSON/));
    await expect(open(TEXT_EXAMPLES.fhir.slice(0, 900))).rejects.toMatchObject(
      refusal("damaged-file", /cut short/),
    );
  });
});

describe("a workbook", () => {
  const xlsxFile = (...sheets) => zipSync(workbookParts(...sheets));
  const notes = [["About"], ["Nothing here"]];

  it("is read from the sheet that holds samples", async () => {
    const rows = SAMPLES.map((value, i) => [null, i / 250, i === 9 ? null : value]);
    const recording = await openOnly({
      "a.xlsx": xlsxFile(notes, [["Title"], [null, "Time", "R&D ECG (µV)"], ...rows]),
    });
    expect(recording).toMatchObject({
      format: "xlsx",
      channels: [{ label: "R&D ECG", sampleRate: 250 }],
      warnings: [],
    });
    expectSamples(await samplesOf(recording), SAMPLES.with(9, Number.NaN), 1e-3);
  });

  it("is refused if none does", async () => {
    await expect(openOnly({ "a.xlsx": xlsxFile(notes) })).rejects.toMatchObject(
      refusal("no-signal", /no sheet/),
    );
  });
});

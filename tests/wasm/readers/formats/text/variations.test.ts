import { describe, expect, it } from "vitest";
import { expectSamples, refusal, samplesOf } from "../../../../support/reading.ts";
import { open, range, spikes } from "../../../../support/text.ts";

const values = spikes(1200).map((value) => value + 0.25);
const header = ["time (s)", "ECG (µV)", "Resp"];
const rows = values.map((value, i) => [(i / 250).toFixed(3), String(value), String((i * 7) % 13)]);
const table = (separator = ",", cell = (text: string) => text, lines = [header, ...rows]) =>
  lines.map((row) => row.map(cell).join(separator)).join("\n");
const clean = table();
const comma = (text: string) => text.replace(".", ",");
const utf16 = (text: string) => Buffer.from(text, "utf16le");

describe("text as people save it gives what a clean file gives:", () => {
  it.each<[string, string | Uint8Array]>([
    ["the clean file", `${clean}\n`],
    ["no final line end", clean],
    ["a byte-order mark", `\ufeff${clean}`],
    ["UTF-16", utf16(`\ufeff${clean}`)],
    ["UTF-16, big-endian", utf16(`\ufeff${clean}`).swap16()],
    ["UTF-16 without a mark", utf16(clean)],
    ["a Windows code page", Buffer.from(clean, "latin1")],
    ["CRLF", clean.replaceAll("\n", "\r\n")],
    ["CR", clean.replaceAll("\n", "\r")],
    ["CR CR LF", clean.replaceAll("\n", "\r\r\n")],
    ["semicolons", table(";")],
    ["tabs", table("\t")],
    ["bars", table("|")],
    ["colons", table(":")],
    ["spaces", table(" ")],
    ["aligned columns", table(" ", (cell) => cell.padStart(12))],
    ["a space after each comma", table(", ")],
    ["a trailing separator", clean.replaceAll("\n", ",\n")],
    ["decimal commas", table(";", comma)],
    ["decimal commas between spaces", table(" ", comma)],
    ["decimal commas in quotes", table(",", (cell) => `"${comma(cell)}"`)],
    ["thousands commas", table(",", (cell) => cell.replace(/^(\d)(\d{3}\.\d+)$/, '"$1,$2"'))],
    ["thousands points", table(";", (cell) => comma(cell).replace(/^(\d)(\d{3},)/, "$1.$2"))],
    ["thousands spaces", table(";", (cell) => comma(cell).replace(/^(\d)(\d{3},)/, "$1\u00a0$2"))],
    ["exponents", table(",", (cell) => (/^[-\d]/.test(cell) ? Number(cell).toExponential() : cell))],
    ["a typographic minus", clean.replaceAll("-", "−")],
    ["a typographic minus in UTF-16", utf16(`\ufeff${clean.replaceAll("-", "−")}`)],
    ["double quotes", table(",", (cell) => `"${cell}"`)],
    ["single quotes", table(",", (cell) => `'${cell}'`)],
    ["a title and details", `Night study, ward 3\n\nExported:,2024-01-05\nRows,1200\n${clean}`],
    ["comments", `# made by a logger, v2\n% 3 channels\n${clean.replace("\n0.400", "\n# marker 1\n0.400")}`],
    ["a commented header", `# ${clean}`],
    ["Excel's separator line", `sep=;\n${table(";")}`],
    ["a units row", table(",", undefined, [["time", "ECG", "Resp"], ["s", "µV", ""], ...rows])],
    ["a row of dashes", table(",", undefined, [header, ["-", "-", "---"], ...rows])],
    ["group names above the header", `Clock,Signals,\n${clean}`],
    ["blank rows", `${clean.replace("\n0.400", "\n\n  \n,,\n0.400")}\n,,\n\n`],
    [
      "time in the last column",
      table(
        ",",
        undefined,
        [header, ...rows].map(([a, b, c]) => [b, c, a]),
      ),
    ],
    [
      "an index column",
      table(
        ",",
        undefined,
        [header, ...rows].map((row, i) => [i ? `${i - 1}` : "", ...row]),
      ),
    ],
    [
      "a column of notes",
      table(
        ",",
        undefined,
        [header, ...rows].map((row, i) => [...row, i % 90 ? "" : '"a, b"']),
      ),
    ],
    ["zeros that a memory card left", `${clean}\n${"\0".repeat(5000)}`],
  ])("%s", async (_, content) => {
    const recording = await open(content);
    expect(recording.channels).toEqual([
      { label: "ECG", unit: "mV", sampleRate: 250, length: 1200 },
      { label: "Resp", unit: "", sampleRate: 250, length: 1200 },
    ]);
    expectSamples(await samplesOf(recording), values, 1e-3);
    expect(recording.warnings).toEqual([]);
  });
});

describe("a table without a header", () => {
  const whole = spikes(3000);

  it("finds its column of seconds", async () => {
    const recording = await open(table(",", undefined, rows));
    expect(recording.channels.map(({ label, sampleRate }) => [label, sampleRate])).toEqual([
      ["column 2", 250],
      ["column 3", 250],
    ]);
    expectSamples(await samplesOf(recording), values);
  });

  it("never assumes a rate", async () => {
    expect((await open(whole.map(String))).channels).toMatchObject([{ sampleRate: null, length: 3000 }]);
  });

  it("tells one column with decimal commas from two of whole numbers", async () => {
    const fractions = whole.map((value, i) => value + (i % 97) / 100);
    expectSamples(await samplesOf(await open(fractions.map((value) => comma(value.toFixed(2))))), fractions);
    const pairs = await open(whole.map((value, i) => `${value},${400 + ((i * 7) % 50)}`));
    expect(pairs.channels).toHaveLength(2);
    expectSamples(await samplesOf(pairs), whole);
  });

  it("reads a line for each lead", async () => {
    const recording = await open([whole.join(","), whole.map((value) => -value).join(",")]);
    expectSamples(await samplesOf(recording, 1), whole, -1);
  });

  it("takes no label from a line about the person", async () => {
    for (const line of ["Patient: Ada Example", "Name Ada", "ECG of Ada Example, born 1950"]) {
      expect((await open([line, ...whole.map(String)])).channels[0].label).toBe("column 1");
    }
  });

  it.each([
    ["# Sampling Rate (Hz):= 1000.00", 1000],
    ["fs=256", 256],
    ["Sample rate: 1,000 Hz", 1000],
    ["Abtastrate;512,5 Hz", 512.5],
    ["Sampling frequency 2 kHz", 2000],
    ["4 msec/sample", 250],
    ["Resp sample rate: 125\nECG sample rate: 500", 500],
    ["Sample rate: 125\nSample rate: 500", null],
    ["Notch filter: 50 Hz", null],
    ["Heart rate: 120", null],
  ])("reads the rate from %j", async (line, rate) => {
    expect((await open([line, ...whole.map(String)])).channels[0].sampleRate).toBe(rate);
  });
});

describe("damaged text", () => {
  const withCell = (cell: string) =>
    table(",", undefined, [header, ...rows.with(600, [rows[600][0], cell, "1"])]);
  const withHole = values.with(600, Number.NaN);

  it.each(["", "NaN", "n/a", "#N/A", "#DIV/0!", "-", "inf"])(
    "keeps the place of the missing value %j",
    async (cell) => {
      const recording = await open(withCell(cell));
      expectSamples(await samplesOf(recording), withHole, 1e-3);
      expect(recording.warnings).toEqual([]);
    },
  );

  it.each(["about 12", "1.2.3", "12,5,7"])("names the line of %j", async (cell) => {
    const recording = await open(withCell(cell));
    expectSamples(await samplesOf(recording), withHole, 1e-3);
    expect(recording.warnings).toEqual([expect.stringMatching(/^Line 602 holds .* cannot be read/)]);
  });

  it("keeps the place of a lone column's missing values", async () => {
    const lines = values.map(String).with(5, '""').with(6, "!").with(7, "nan").with(8, "1?3");
    expectSamples(await samplesOf(await open(["ecg", ...lines])), [...values].fill(Number.NaN, 5, 9));
  });

  it("keeps rows of empty cells where no time column would show the gap, but not those at the end", async () => {
    const lines = values.map((value) => `${value},${-value}`).fill(",", 300, 500);
    const recording = await open(["I,II", ...lines, ",", ","]);
    expectSamples(await samplesOf(recording), [...values].fill(Number.NaN, 300, 500));
  });

  it("warns of many blank lines in a lone column, which may be a gap", async () => {
    const recording = await open(["ecg", ...values.map(String).fill("", 300, 500)]);
    expect(recording.warnings).toEqual([expect.stringMatching(/blank lines from line 302/)]);
  });

  it("skips a repeated header and a footer, and says so", async () => {
    const recording = await open(`${clean.replace("\n0.400", `\n${header}\n0.400`)}\nTotal,1200\n`);
    expectSamples(await samplesOf(recording), values, 1e-3);
    expect(recording.warnings).toEqual([expect.stringMatching(/Skipped 2 lines.*line 102/)]);
  });

  it("reads what is there of a file that is cut short", async () => {
    const recording = await open(clean.slice(0, clean.lastIndexOf(",") - 3));
    expectSamples(await samplesOf(recording), values.slice(0, -1), 1e-3);
    expect(recording.warnings).toEqual([expect.stringMatching(/cut short/)]);
  });

  it.each<[string, string, string, RegExp]>([
    ["commas in two roles", table(",", comma), "ambiguous-text", /semicolons/],
    ["a header alone", `${header}\n`, "unsupported-format", /no rows of samples/],
    [
      "prose",
      "These are 3 notes.\nThey date from 2020, or so.\n".repeat(30),
      "unsupported-format",
      /no rows/,
    ],
    ["times alone", `time\n${rows.map(([time]) => time).join("\n")}`, "no-signal", /no column of samples/],
    [
      "a gap of years",
      `t (s),ecg\n${range(2000, (i) => `${i / 250 + (i > 999 ? 1e8 : 0)},${values[i % 999]}`).join("\n")}`,
      "too-large",
      /days/,
    ],
    ["too many columns", `${"1,".repeat(2500)}2\n`.repeat(50), "too-large", /channels/],
  ])("refuses %s", async (_, content, code, message) => {
    await expect(open(content)).rejects.toMatchObject(refusal(code, message));
  });
});

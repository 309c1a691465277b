import { expect, test } from "vitest";
import { type DayRow, unusual, usualBand } from "../../../../wasm/src/analysis/days/rows.ts";
import { shortNames } from "../../../../wasm/src/base/short-names.ts";
import { daysCsv } from "../../../../wasm/src/export/day-tables.ts";
import { reportFile, trendReport } from "../../../../wasm/src/export/sheet/report.ts";
import { legendOf } from "../../../../wasm/src/export/sheet/shapes.ts";
import { english } from "../../../../wasm/src/export/sheet/texts.ts";
import { trendChart } from "../../../../wasm/src/export/sheet/trend.ts";

function row(
  day: number,
  typical: number,
  { rough = false, ...rest } = {} as Record<string, unknown>,
): DayRow {
  const time = new Date(Date.UTC(2024, 2, 1 + day, 7, 30)).toISOString();
  return {
    time,
    name: `ecg ${day}`,
    rate: { typical, low: typical - 1, high: typical + 1, rough: Boolean(rough) },
    ...rest,
  };
}

const well = [13, 14, 14, 15, 14, 13.5, 14.5, 14].map((rate, day) => row(day, rate));

test("a few days of illness stand out of the usual band", () => {
  const rows = [...well, row(8, 21), row(9, 22), row(10, 20)];
  const band = usualBand(rows);
  // The median is 14, and the median deviation from it 0.5.
  expect(band.low).toBeCloseTo(14 - 2 * 1.4826 * 0.5);
  expect(rows.map((each) => unusual(each, band)).filter(Boolean)).toEqual(["above", "above", "above"]);
});

test("paced and rough rates are marked, and neither make nor leave the band", () => {
  const others = [row(8, 6, { paced: true }), row(9, 25, { rough: true })];
  const band = usualBand([...well, ...others]);
  expect(band).toEqual(usualBand(well));
  expect(others.map((each) => unusual(each, band))).toEqual([undefined, undefined]);
  const chart = trendChart(english, [...well, ...others]);
  expect(legendOf(chart).map(({ label }) => label)).toEqual([
    "Reliable",
    "Paced",
    "Rough, not reliable",
    "Usual band",
  ]);
  expect(chart.alternative).toContain("6.0 paced, Sun 10 Mar 2024 07:30: about 25");
  expect(usualBand([...well.slice(0, 4), ...others])).toBeUndefined();
});

test("the report of a year keeps its latest rows, and counts the rest", () => {
  const [{ rows, footnote }] = trendReport(
    english,
    Array.from({ length: 365 }, (_, day) => row(day, 14)),
    0,
  ).tables;
  expect(rows.at(-1).name).toBe("Fri 28 Feb 2025 07:30");
  expect(rows.length).toBeLessThan(45);
  expect(footnote).toBe(`And ${365 - rows.length} earlier.`);
});

test("a recording's name stays text", () => {
  const rows = [row(0, 14, { name: '"><script>a</script>' }), row(1, 14, { name: "=1+1" })];
  expect(reportFile(trendReport(english, rows, 0))).not.toContain("<script");
  expect(daysCsv(rows)).toContain(",'=1+1,");
});

test("a short name keeps only the folders that tell it from others", () => {
  expect(shortNames(["export/ecg/a.csv", "export/p1/rest.edf", "export/p2/rest.edf", "b", "b"])).toEqual([
    "a.csv",
    "p1/rest.edf",
    "p2/rest.edf",
    "b",
    "b",
  ]);
});

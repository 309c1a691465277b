import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { cliIn } from "../../support/cli.ts";
import { holterIntervals, holterLog, watchEcgs } from "../../support/days.ts";

const folder = mkdtempSync(join(tmpdir(), "eupnea-days-"));
afterAll(() => rmSync(folder, { recursive: true }));
const cli = cliIn(folder);
const undated = `rr_s\n${holterIntervals(0.5).join("\n")}`;
const files = { "day.csv": holterLog(22), "undated.csv": undated, ...(await watchEcgs([14, 15, 16])) };
for (const [name, text] of Object.entries(files)) {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), text);
}
const nightsOf = (...args: string[]) =>
  JSON.parse(cli("analyze", "undated.csv", "--json", ...args).stdout).nights.map(({ start, end }) => [
    start,
    end,
  ]);

test("a day's report and tables need no other flag", () => {
  const { stdout } = cli(
    "analyze",
    "day.csv",
    "--out",
    "out",
    ...["report", "days", "episodes"].flatMap((name) => ["--format", name]),
  );
  const saved = (suffix: string) => readFileSync(join(folder, `out/day.${suffix}`), "utf8");
  expect(stdout).toMatch(/Rate at night +1[23]\.\d.*\n +Rate by day +1[67]\.\d/);
  expect(saved("days.csv")).toMatch(/\n2024-03-04,,day.csv,night,46800,75600,1[23]\./);
  expect(saved("episodes.csv")).toMatch(/,slow,[67][\d.]*,,2024-03-05T0[01]:/);
  expect(saved("report.html")).toMatch(/Mon 4 Mar 2024 10:00.*<svg.*not a certified medical device/s);
});

test("a second --sleep is a second night, and times of day go by the given start", () => {
  expect(nightsOf("--sleep", "0-600", "--sleep", "900-1500")).toEqual([
    [0, 600],
    [900, 1500],
  ]);
  expect(nightsOf("--sleep", "23:50-00:05", "--start-time", "2024-03-04T23:45:00")).toEqual([[300, 1200]]);
});

test.each([
  [["--sleep-hours", "late"], 2, /two times of day/],
  [["--sleep-hours", "23:00-07:00", "--sleep", "0-60"], 2, /once, or else/],
  [["--slow", "30"], 2, /slow is below fast/],
  [["--sleep-hours", "23:00-07:00"], 1, /need a clock/],
  [["--format", "days"], 1, /--start-time/],
])("%j is refused", (args, status, message) => {
  expect(cli("analyze", "undated.csv", ...args)).toMatchObject({
    status,
    stderr: expect.stringMatching(message),
  });
});

test("many recordings make one report, which counts those without a date", () => {
  const { status, stdout } = cli(
    "analyze",
    "apple_health_export",
    "undated.csv",
    "--format",
    "report",
    "--jobs",
    "1",
  );
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Fri 1 Mar 2024 – Sun 3 Mar 2024.*>ecg_2024-03-03\.csv.*want of a date or a result: 1/s,
  );
});

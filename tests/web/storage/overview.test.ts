import { expect, test } from "vitest";
import { trendRows } from "../../../web/src/storage/overview.ts";

const recording = (utc: string, typical: number, more = {}) => ({
  device: "polar-h10",
  started: Date.parse(`2026-03-${utc}:00Z`),
  utcOffset: 120,
  duration: 600,
  outcome: { rate: { typical }, reliable: 0.9 },
  ...more,
});
const pacedFor = (seconds: number) => ({ paced: [{ steps: [{ start: 10, end: 10 + seconds }] }] });

test("the trend goes by the local day, marks paced recordings, and leaves out simulated and thin ones", () => {
  const rows = trendRows([
    recording("01T23:00", 6, pacedFor(300)),
    recording("01T08:00", 12, pacedFor(60)),
    recording("01T09:00", 30, { device: "simulator" }),
    recording("01T10:00", 30, { outcome: { rate: { typical: 30 }, reliable: 0.1 } }),
    recording("01T11:00", 30, { outcome: undefined }),
  ]);
  expect(rows.map(({ time, rate, paced }) => [time.slice(0, 16), rate.typical, paced])).toEqual([
    ["2026-03-02T01:00", 6, true],
    ["2026-03-01T10:00", 12, false],
  ]);
});

test("one day makes no trend", () => {
  expect(trendRows([recording("01T08:00", 12), recording("01T09:00", 14)])).toEqual([]);
});

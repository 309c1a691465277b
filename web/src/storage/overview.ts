// All the stored recordings at a glance: as rows for the trend, and as one CSV.
import { type DayRow, rounded, toCsv } from "../../../wasm/src/page.ts";
import { THIN_EVIDENCE } from "../strings/wording.ts";
import { isoTime, isSimulated, type Outcome, type StoredRecording } from "./format.ts";
import { isPaced, mainStep, paceOfStep, shareInStep } from "./paced.ts";

function rateOf({ rate, rough }: Outcome): DayRow["rate"] {
  if (rate) return { ...rate, rough: false };
  return rough ? { typical: rough.rate, low: rough.low, high: rough.high, rough: true } : null;
}

/** Those of real people that have a rough rate, or were mostly reliable. None unless they span two days. */
export function trendRows(recordings: readonly StoredRecording[]): DayRow[] {
  const rows = recordings.flatMap((recording): DayRow[] => {
    const { outcome } = recording;
    if (!outcome || isSimulated(recording) || !(outcome.rough || outcome.reliable >= THIN_EVIDENCE))
      return [];
    return [{ time: isoTime(recording), rate: rateOf(outcome), paced: isPaced(recording) }];
  });
  return new Set(rows.map(({ time }) => time.slice(0, 10))).size < 2 ? [] : rows;
}

/** A row for each recording, the oldest first, and one more for each further paced session in it. */
export function overviewCsv(recordings: readonly StoredRecording[]): string {
  const rows = recordings
    .toSorted((a, b) => a.started - b.started)
    .flatMap((recording) => {
      const { outcome, device, duration, paced } = recording;
      const rate = outcome && rateOf(outcome);
      return (paced ?? [undefined]).map((session) => {
        const step = session && mainStep(session);
        return [
          ...[isoTime(recording), device, rounded(duration, 1)],
          ...[rate?.typical, rate?.low, rate?.high].map((value) => rounded(value, 2)),
          ...[rate?.rough, rounded(outcome?.reliable, 3), rounded(outcome?.heartRate, 1)],
          ...[isPaced(recording), session?.sweep, step && paceOfStep(step)],
          ...[
            rounded(session && shareInStep(session.steps), 3),
            rounded(step?.swing, 1),
            isSimulated(recording),
          ],
        ];
      });
    });
  return toCsv(
    [
      ...["start_time", "device", "duration_s"],
      ...["rate_per_min", "rate_low_per_min", "rate_high_per_min"],
      ...["rough", "reliable_share", "heart_rate_per_min"],
      ...["paced", "sweep", "pace_per_min"],
      ...["in_step_share", "rsa_ms", "simulated"],
    ],
    rows,
  );
}

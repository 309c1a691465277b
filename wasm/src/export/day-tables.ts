// The CSVs of days, episodes and laps.
import { type DayRow, dayRows, unusual, usualBand } from "../analysis/days/rows.ts";
import { startTimeOf } from "../analysis/night/sleep.ts";
import { EupneaError } from "../base/errors.ts";
import type { Lap, RangedRate, Workout, WorkoutMoment } from "../base/long-types.ts";
import type { Result } from "../base/result-types.ts";
import { type Cell, rounded, toCsv } from "./csv.ts";
import { timedCsv } from "./tables.ts";

function rateHeader(prefix: string): string[] {
  return ["rate_per_min", "rate_low_per_min", "rate_high_per_min", "rough"].map((name) => prefix + name);
}

function rateCells(rate: RangedRate | null | undefined): Cell[] {
  return [rounded(rate?.typical, 2), rounded(rate?.low, 2), rounded(rate?.high, 2), rate?.rough];
}

/** The source on the clock that the user gave it, if they did. */
export function clockedSource(result: Result): Result["source"] {
  return { ...result.source, startTime: startTimeOf(result) };
}

/** Throws if there is no row: a table by day needs dates. */
export function checkDated(rows: readonly DayRow[]): void {
  if (rows.length > 0) return;
  throw new EupneaError(
    "bad-settings",
    "No recording has a date, so there is no table by day. Give one with --start-time.",
  );
}

/** A row for each night or dated recording. */
export function daysCsv(rows: readonly DayRow[]): string {
  checkDated(rows);
  const band = usualBand(rows);
  return toCsv(
    [
      ...["date", "time", "recording", "part", "start_s", "end_s"],
      ...rateHeader(""),
      ...["usual_low_per_min", "usual_high_per_min", "against_usual"],
      ...["reliable_share", "heart_rate_per_min", "possible_pauses"],
      ...["minutes", "judged_minutes", "disturbed_minutes", "disturbed_minutes_per_hour"],
      ...rateHeader("day_"),
      "simulated",
    ],
    rows.map((row) => [
      row.time.slice(0, 10),
      row.time.slice(11, 19),
      row.name,
      row.night === undefined ? "recording" : row.night ? "night" : "day",
      rounded(row.span?.start, 3),
      rounded(row.span?.end, 3),
      ...rateCells(row.rate),
      rounded(band?.low, 2),
      rounded(band?.high, 2),
      unusual(row, band),
      rounded(row.reliable, 3),
      rounded(row.heartRate, 1),
      row.pauses,
      row.night?.minutes,
      row.night?.judgedMinutes,
      row.night?.disturbedMinutes,
      rounded(row.night?.disturbedPerHour, 1),
      ...rateCells(row.day),
      row.simulated ?? false,
    ]),
  );
}

/** It throws only once it is read: among many recordings, one without a date is merely left out. */
export function* resultDaysCsv(result: Result): Generator<string> {
  yield daysCsv(dayRows(result));
}

export function episodesCsv(result: Result): Iterable<string> {
  return timedCsv(
    ["start_s", "end_s", "duration_s", "kind", "rate_per_min", "periodic_cycle_s"],
    (result.episodes ?? []).map(({ start, end, kind, rate, cycle }) => [
      rounded(start, 3),
      rounded(end, 3),
      rounded(end - start, 3),
      kind,
      rounded(rate, 2),
      rounded(cycle, 1),
    ]),
    clockedSource(result),
  );
}

function workoutOf({ workout }: Result): Workout {
  if (workout) return workout;
  throw new EupneaError("bad-settings", 'The table of laps needs the setting "workout", or --workout.');
}

/** A row for the whole workout, for each lap, for the peak, and for each moment of the recovery. */
export function lapsCsv(result: Result): Iterable<string> {
  const { whole, laps, peak, recovery } = workoutOf(result);
  const lapRow = (part: string, lap: Lap): Cell[] => [
    part,
    lap.name,
    rounded(lap.start, 3),
    rounded(lap.end, 3),
    ...rateCells(lap.rate),
    rounded(lap.heartRate, 1),
    ...rateCells(lap.peakRate),
    rounded(lap.reliable, 3),
    rounded(lap.rough, 3),
    rounded(lap.power, 0),
    rounded(lap.watchRate, 2),
  ];
  const header = [
    ...["part", "name", "start_s", "end_s", ...rateHeader(""), "heart_rate_per_min", ...rateHeader("peak_")],
    ...["reliable_share", "rough_share", "power_w", "watch_rate_per_min"],
  ];
  const momentRow = (part: string, name: string, { time, rate, heartRate }: WorkoutMoment): Cell[] => {
    const cells = [part, name, rounded(time, 3), rounded(time, 3), ...rateCells(rate), rounded(heartRate, 1)];
    return header.map((_, i) => cells[i]);
  };
  return timedCsv(
    header,
    [
      lapRow("workout", whole),
      ...laps.map((lap) => lapRow("lap", lap)),
      ...(peak ? [momentRow("peak", "Fastest breathing", peak)] : []),
      ...recovery.map((moment, i) =>
        momentRow(
          "recovery",
          i ? `After ${Math.round((moment.time - recovery[0].time) / 60)} min` : "End of effort",
          moment,
        ),
      ),
    ],
    clockedSource(result),
    2,
  );
}

// One row for each night or dated recording, and what is usual among such rows.
import { dateOf, wallSeconds } from "../../base/format.ts";
import type { RangedRate } from "../../base/long-types.ts";
import type { NightFigures } from "../../base/night-types.ts";
import type { Result } from "../../base/result-types.ts";
import { median } from "../../base/statistics.ts";
import type { Span } from "../../base/types.ts";
import { startTimeOf } from "../night/sleep.ts";
import { middleRate, rangedSummary } from "../summaries/ranged.ts";

export interface DayRow {
  /** ISO 8601, on the recording's own clock. A night has only a date: that of its evening. */
  time: string;
  rate: RangedRate | null;
  /** The recording's. */
  name?: string;
  /** The breathing followed a pacer, so it says nothing of what is usual. */
  paced?: boolean;
  simulated?: boolean;
  reliable?: number;
  heartRate?: number | null;
  pauses?: number | null;
  /** Where it lies in its recording. */
  span?: Span;
  /** Of a night. Null for a last day, whose night was not recorded. */
  night?: NightFigures | null;
  /** The rate in the day before the night, where the recording has days. */
  day?: RangedRate | null;
}

/** A night that starts before this time of day belongs to the evening before. */
const SMALL_HOURS_S = 6 * 3600;

/** The range of a short recording is that of its windows, which is wider than their spread. */
function wholeRate({ summary, estimates }: Result): RangedRate | null {
  const rate = rangedSummary(summary);
  const own = rate && middleRate(estimates);
  return rate && own
    ? { ...rate, low: Math.min(rate.low, own.low), high: Math.max(rate.high, own.high) }
    : rate;
}

/** A row for each night that was judged, or else one for the whole. None without a date. */
export function dayRows(result: Result): DayRow[] {
  const { nights, night, summary } = result;
  const { name, simulated } = result.source;
  const time = startTimeOf(result);
  const origin = wallSeconds(time);
  if (time === undefined || origin === undefined) return [];
  if (!nights || !night) {
    const [rate, { reliable, heartRate }] = [wholeRate(result), summary];
    const span = { start: 0, end: result.source.duration };
    return [
      { time, name, simulated, span, rate, reliable, heartRate, pauses: result.pauses.length || (rate && 0) },
    ];
  }
  const { days = [] } = night;
  const rows = nights.map(({ start, end, summary, ...figures }): DayRow => {
    const before = days.find((day) => day.end === start);
    const rate = rangedSummary(summary);
    return {
      time: dateOf(origin + start - SMALL_HOURS_S),
      name,
      simulated,
      span: { start, end },
      rate,
      reliable: summary.reliable,
      heartRate: summary.heartRate,
      pauses: figures.pauses || (rate && 0),
      night: figures,
      ...(days.length > 0 && { day: before ? rangedSummary(before.summary) : null }),
    };
  });
  const alone = days
    .filter(({ end }) => !nights.some(({ start }) => start === end))
    .map(({ summary, ...span }): DayRow => {
      return {
        time: dateOf(origin + span.start),
        name,
        simulated,
        span,
        rate: null,
        night: null,
        day: rangedSummary(summary),
      };
    });
  return inOrder([...rows, ...alone]);
}

export function inOrder(rows: readonly DayRow[]): DayRow[] {
  return rows.toSorted((a, b) => a.time.localeCompare(b.time));
}

export interface UsualBand {
  low: number;
  high: number;
  /** How many rates it rests on. */
  count: number;
}

const FEWEST_FOR_BAND = 5;
/** Makes a median absolute deviation the standard deviation of a normal distribution. */
const SD_PER_DEVIATION = 1.4826;
/** Breaths/min each way. A smaller change is within the error of the rates themselves. */
const LEAST_REACH = 1;

/** A rate that says what is usual: reliable, and not paced. */
function restingRate({ rate, paced }: DayRow): number | undefined {
  return rate && !rate.rough && !paced ? rate.typical : undefined;
}

/** Two robust standard deviations around the median, so that a week of illness does not become usual. */
export function usualBand(rows: readonly DayRow[]): UsualBand | undefined {
  const rates = rows.flatMap((row) => restingRate(row) ?? []);
  if (rates.length < FEWEST_FOR_BAND) return undefined;
  const middle = median(rates);
  const deviation = median(rates.map((rate) => Math.abs(rate - middle)));
  const reach = Math.max(LEAST_REACH, 2 * SD_PER_DEVIATION * deviation);
  return { low: Math.max(0, middle - reach), high: middle + reach, count: rates.length };
}

export function unusual(row: DayRow, band: UsualBand | undefined): "above" | "below" | undefined {
  const rate = restingRate(row);
  if (rate === undefined || !band) return undefined;
  return rate > band.high ? "above" : rate < band.low ? "below" : undefined;
}

const FEWEST_DATES = 3;

/** Whether many recordings have the dates for a trend. A study in phases is of many people, and has none. */
export function hasTrend(
  recordings: readonly { days?: DayRow[]; result?: Pick<Result, "phases"> }[],
): boolean {
  const dates = new Set(recordings.flatMap(({ days = [] }) => days.map(({ time }) => time.slice(0, 10))));
  return dates.size >= FEWEST_DATES && !recordings.some(({ result }) => result?.phases);
}

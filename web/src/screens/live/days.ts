import { median } from "../../../../wasm/src/page.ts";
import { isSimulated, type StoredRecording } from "../../storage/format.ts";
import { SECONDS_PER_DAY } from "../../strings/format.ts";
import { THIN_EVIDENCE } from "../../strings/wording.ts";
import { extent } from "../../widgets/chart/frame.ts";
import { dots, line, paired } from "../../widgets/chart/painters.ts";
import type { Scene } from "../../widgets/chart/plot.ts";

/** A rate on a day, counted from 1970 by the recording's own clock. */
export interface DayRate {
  day: number;
  rate: number;
}

const TICK_PIXELS = 64;
/** A steady rate must look steady, so the scale reaches at least this many breaths/min each way. */
const LEAST_SWING = 2;

/** The typical rates of real recordings that were mostly reliable, in order of their days. */
export function ratesByDay(recordings: readonly StoredRecording[]): DayRate[] {
  return recordings
    .flatMap((recording) => {
      const { outcome, started, utcOffset } = recording;
      if (!outcome?.rate || outcome.reliable < THIN_EVIDENCE || isSimulated(recording)) return [];
      return {
        day: Math.floor((started / 1000 + 60 * utcOffset) / SECONDS_PER_DAY),
        rate: outcome.rate.typical,
      };
    })
    .sort((a, b) => a.day - b.day);
}

export function dailyMedians(rates: readonly DayRate[]): DayRate[] {
  return [...new Set(rates.map(({ day }) => day))].map((day) => ({
    day,
    rate: median(rates.filter((each) => each.day === day).map(({ rate }) => rate)),
  }));
}

export function dateOf(day: number): string {
  return new Date(1000 * SECONDS_PER_DAY * day).toISOString().slice(0, 10);
}

/** A dot for each recording, and a line through each day's median. */
export function daysScene(rates: readonly DayRate[], label: string): Scene {
  const [all, medians] = [rates, dailyMedians(rates)].map((list) =>
    paired(
      list.map(({ day }) => day),
      list.map(({ rate }) => rate),
    ),
  );
  const [first, last] = [rates[0].day, rates[rates.length - 1].day];
  const sorted = rates.map(({ rate }) => rate).sort((a, b) => a - b);
  const ticks = (width: number): Map<number, string> => {
    const step = Math.ceil(((last - first + 1) * TICK_PIXELS) / width);
    const days = Array.from({ length: Math.floor((last - first) / step) + 1 }, (_, i) => first + i * step);
    return new Map(
      days.map((day) => [day, last - first > 365 ? dateOf(day).slice(0, 7) : dateOf(day).slice(5)]),
    );
  };
  return {
    x: { range: extent([[first, last]], 0.08), ticks },
    y: { range: [Math.max(0, sorted[0] - LEAST_SWING), sorted[sorted.length - 1] + LEAST_SWING], label },
    layers: [line(medians, { colour: "accent", width: 2 }), dots(all, "ink", 3, 0.7)],
  };
}

import { MINUTE_S, stageAt } from "../analysis/night/describe.ts";
import { EupneaError } from "../base/errors.ts";
import type { Night, NightFigures } from "../base/night-types.ts";
import type { Result } from "../base/result-types.ts";
import type { Span } from "../base/types.ts";
import { type Cell, rounded } from "./csv.ts";
import { clockedSource } from "./day-tables.ts";
import { timedCsv } from "./tables.ts";

function nightOf({ night }: Result): Night {
  if (night) return night;
  throw new EupneaError("bad-settings", 'The tables of a night need the setting "night", or --night.');
}

/** A row per minute. */
export function minutesCsv(result: Result): Iterable<string> {
  const { minutes, scored } = nightOf(result);
  const periodic = result.periodicBreathing ?? [];
  return timedCsv(
    ["start_s", "probability", "disturbed", "reason", "periodic_cycle_s", "stage"],
    minutes.map((minute) => {
      const middle = minute.start + MINUTE_S / 2;
      return [
        minute.start,
        rounded(minute.probability, 3),
        minute.disturbed,
        minute.reason,
        rounded(periodic.find(({ start, end }) => start <= middle && middle < end)?.cycle, 1),
        stageAt(scored, minute),
      ];
    }),
    clockedSource(result),
  );
}

/** A row for all the sleep, for each night if there are several, for each hour and for each stage. */
export function nightCsv(result: Result): Iterable<string> {
  const { sleep, summary, hours, stages = [] } = nightOf(result);
  const { nights = [] } = result;
  const row = (part: string, { start, end }: Span, figures: NightFigures): Cell[] => [
    part,
    rounded(start, 3),
    rounded(end, 3),
    figures.minutes,
    figures.judgedMinutes,
    figures.disturbedMinutes,
    rounded(figures.disturbedPerHour, 1),
    rounded(figures.rate, 2),
    rounded(figures.heartRate, 1),
    figures.pauses,
    figures.scoredMinutes,
    figures.lowestOxygen,
  ];
  return timedCsv(
    [
      "part",
      "start_s",
      "end_s",
      "minutes",
      "judged_minutes",
      "disturbed_minutes",
      "disturbed_minutes_per_hour",
      "rate_per_min",
      "heart_rate_per_min",
      "possible_pauses",
      "scored_minutes",
      "lowest_spo2_percent",
    ],
    [
      row("sleep period", sleep, summary),
      ...(nights.length > 1 ? nights.map((night, i) => row(`night ${i + 1}`, night, night)) : []),
      ...hours.map((hour, i) => row(`hour ${i + 1}`, hour, hour)),
      ...stages.map((figures) => row(`stage ${figures.stage}`, sleep, figures)),
    ],
    clockedSource(result),
    1,
  );
}

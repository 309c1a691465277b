// What the CLI says of a night.

import type { Night, NightFigures, PeriodicSummary } from "../../base/night-types.ts";
import type { Result } from "../../base/result-types.ts";
import { overlapsAny } from "../../base/spans.ts";
import { commonest } from "../../base/statistics.ts";
import type { MinuteReason } from "../../base/types.ts";
import { counted } from "../../base/words.ts";
import { spanOfMinute } from "./describe.ts";
import { MINUTE_REASON_TEXT, NIGHT_CAUTION } from "./texts.ts";

/** The commonest reason why minutes of the sleep period have no answer, if any has none. */
export function mainReason({ minutes, sleep, summary }: Night): MinuteReason | undefined {
  if (summary.judgedMinutes === summary.minutes) return undefined;
  return commonest(
    minutes
      .filter((minute) => minute.reason !== "outside-sleep" && overlapsAny(spanOfMinute(minute), [sleep]))
      .flatMap(({ reason }) => reason ?? []),
  );
}

function disturbedLine({ disturbedPerHour, disturbedMinutes, judgedMinutes }: NightFigures): string {
  const count = `${disturbedMinutes} of ${counted(judgedMinutes, "minute")}`;
  if (disturbedPerHour !== null) return `${disturbedPerHour.toFixed(0)} min per hour (${count})`;
  return judgedMinutes > 0 ? `too few minutes have an answer (${count} disturbed)` : "no answer";
}

function periodicLine({ seconds, cycle }: PeriodicSummary): string {
  return `waxes and wanes about every ${cycle.toFixed(0)} s, for ${Math.round(seconds / 60)} min`;
}

/** A remark for a table of many recordings, if one is due. */
export function periodicNote(summary: Partial<Result["summary"]> = {}): string[] {
  return summary.periodicBreathing ? [`The breathing ${periodicLine(summary.periodicBreathing)}.`] : [];
}

/** Rows of a label and a text, for a recording's summary. `clock` writes a time. */
export function nightRows({ summary, night }: Result, clock: (seconds: number) => string): string[][] {
  const rows: string[][] = [];
  if (summary.periodicBreathing) {
    const more = night ? "" : "; --night looks closer";
    rows.push(["Periodic breathing", `${periodicLine(summary.periodicBreathing)}${more}`]);
  }
  if (!night) return rows;
  const { rate, minutes, judgedMinutes, scoredMinutes } = night.summary;
  const reason = mainReason(night);
  rows.push(
    ["Sleep period", `${clock(night.sleep.start)}-${clock(night.sleep.end)}`],
    ["Sleeping rate", rate === null ? "no reliable rate" : `${rate.toFixed(1)} /min`],
    ["Disturbed breathing", disturbedLine(night.summary)],
    ["", NIGHT_CAUTION],
  );
  if (reason) {
    const count = counted(minutes - judgedMinutes, "minute");
    rows.push(["No answer", `${count}, mostly for ${MINUTE_REASON_TEXT[reason]}`]);
  }
  if (scoredMinutes !== undefined)
    rows.push(["Scored in the file", `${counted(scoredMinutes, "minute")} with apnea or hypopnea`]);
  return rows;
}

// What the CLI says of a night.

import type { NightFigures, PeriodicSummary } from "../../base/night-types.ts";
import type { Result } from "../../base/result-types.ts";
import { counted } from "../../base/words.ts";
import { mainReason } from "./describe.ts";
import { LONGEST_NIGHT_S, spansDays } from "./sleep.ts";
import { MINUTE_REASON_TEXT, NIGHT_CAUTION } from "./texts.ts";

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
export function nightRows(result: Result, clock: (seconds: number) => string): string[][] {
  const { summary, night, source } = result;
  const rows: string[][] = [];
  if (summary.periodicBreathing) {
    const more = night ? "" : "; --night looks closer";
    rows.push(["Periodic breathing", `${periodicLine(summary.periodicBreathing)}${more}`]);
  }
  if (!night && source.duration > LONGEST_NIGHT_S)
    rows.push(["Nights", "--night sums up each night and day"]);
  if (!night || spansDays(result)) return rows;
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

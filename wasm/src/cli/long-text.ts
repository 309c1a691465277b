// What the CLI says of days, workouts and episodes, in the words of their reports.

import { hasTrend } from "../analysis/days/rows.ts";
import { spansDays } from "../analysis/night/sleep.ts";
import type { Result } from "../base/result-types.ts";
import { checkDated, daysCsv } from "../export/day-tables.ts";
import { cutTo } from "../export/sheet/fit.ts";
import type { Sheet, Table } from "../export/sheet/model.ts";
import { episodeTable, nightSheet } from "../export/sheet/night.ts";
import { reportFile, trendReport } from "../export/sheet/report.ts";
import { figureRows, tableRows } from "../export/sheet/text.ts";
import { english } from "../export/sheet/texts.ts";
import { trendSheet } from "../export/sheet/trend.ts";
import { workoutSheet } from "../export/sheet/workout.ts";
import { type BatchRow, studyDays } from "../export/study.ts";
import { formatTable } from "./terminal.ts";

const MOST_ROWS = 32;

function tableText(whole: Table, indent: string): string {
  const table = cutTo(whole, MOST_ROWS);
  const rows = table.rows.length > 0 ? tableRows(table) : [[table.title]];
  return `\n${formatTable(rows, indent)}${table.footnote ? `${indent}${table.footnote}\n` : ""}`;
}

function sheetText(sheet: Sheet, indent: string): string {
  return `\n${formatTable(figureRows(sheet), indent)}${sheet.tables.map((table) => tableText(table, indent)).join("")}`;
}

/** Empty for a plain sitting. */
export function longText(result: Result, indent: string): string {
  const { night, workout, episodes = [] } = result;
  if (night && spansDays(result)) return sheetText(nightSheet(english, result, night), indent);
  if (workout) return sheetText(workoutSheet(english, result, workout), indent);
  return episodes.length > 0 ? tableText(episodeTable(english, result), indent) : "";
}

/** Empty unless the recordings' dates make a trend. */
export function trendText(rows: readonly BatchRow[]): string {
  return hasTrend(rows) ? sheetText(trendSheet(english, studyDays(rows)), "") : "";
}

/** The formats that put many recordings in order of their dates. */
export const TREND_FORMATS = {
  days: (rows: readonly BatchRow[]): string => daysCsv(studyDays(rows)),
  report(rows: readonly BatchRow[]): string {
    const days = studyDays(rows);
    checkDated(days);
    return reportFile(trendReport(english, days, rows.filter((row) => !row.days?.length).length));
  },
};

export function isTrendFormat(name: string): name is keyof typeof TREND_FORMATS {
  return Object.hasOwn(TREND_FORMATS, name);
}

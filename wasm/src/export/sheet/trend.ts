// The rate over days and weeks: of a Holter's nights, of many recordings, or of stored live ones.
import { type DayRow, type UsualBand, unusual, usualBand } from "../../analysis/days/rows.ts";
import { formatDate, formatNumber, formatPercent, SECONDS_PER_DAY, wallSeconds } from "../../base/format.ts";
import type { RangedRate } from "../../base/long-types.ts";
import { dateAxis, numberAxis } from "./axes.ts";
import type { Cell, Chart, Figure, Layer, Point, Sheet, Table, Tone } from "./model.ts";
import { numberCell, rateCell, rateFigure, tableOf } from "./parts.ts";
import type { Words } from "./texts.ts";

/** A chart's text alternative gives this many rows. */
const ROWS_READ_OUT = 14;
/** In days: a night stands to the right of its date, and the day before it to the left. */
const DAY_NIGHT_OFFSET = 0.12;

interface Placed extends RangedRate {
  x: number;
}

function nameOf({ time, night }: DayRow): string {
  return night === undefined ? `${formatDate(time)} ${time.slice(11, 16)}` : formatDate(time);
}

function placed(rows: readonly DayRow[], part: "rate" | "day"): Placed[] {
  return rows.flatMap((row) => {
    const rate = row[part];
    const day = Math.floor((wallSeconds(row.time) ?? 0) / SECONDS_PER_DAY);
    const offset = row.day === undefined ? 0 : part === "day" ? -DAY_NIGHT_OFFSET : DAY_NIGHT_OFFSET;
    return rate ? { ...rate, x: day + offset } : [];
  });
}

function marks(
  rates: readonly Placed[],
  kind: "dots" | "rings" | "diamonds",
  tone: Tone,
  label: string,
): Layer[] {
  return [
    { kind: "whiskers", ranges: rates.map(({ x, low, high }) => [x, low, high]), tone, alpha: 0.4 },
    { kind, points: rates.map(({ x, typical }): Point => [x, typical]), tone, label },
  ];
}

export function trendChart(t: Words, rows: readonly DayRow[]): Chart {
  const band = usualBand(rows);
  const isNights = rows.every(({ night }) => night !== undefined);
  const own = placed(
    rows.filter(({ paced }) => !paced),
    "rate",
  );
  const paced = placed(
    rows.filter(({ paced }) => paced),
    "rate",
  );
  const awake = placed(rows, "day");
  const days = rows.map(({ time }) => Math.floor((wallSeconds(time) ?? 0) / SECONDS_PER_DAY));
  const x = dateAxis(Math.min(...days), Math.max(...days));
  const ends = [...own, ...paced, ...awake, ...(band ? [band] : [])].flatMap(({ low, high }) => [low, high]);
  const title = t("trend.chart");
  const latest = rows.slice(-ROWS_READ_OUT).map((row) => `${nameOf(row)}: ${markedRate(t, row).text}`);
  const boxes = band ? [{ start: x.range[0], end: x.range[1], ...band }] : [];
  const firm = (rates: Placed[]): Placed[] => rates.filter(({ rough }) => !rough);
  return {
    title,
    alternative: `${title}. ${latest.join(", ")}`,
    x,
    y: numberAxis(ends, 1.5, t("unit.rate")),
    layers: [
      { kind: "boxes", boxes, tone: "accent", alpha: 0.12, label: t("trend.usual") },
      ...marks(
        [...own, ...awake].filter(({ rough }) => rough),
        "rings",
        "doubt",
        t("sheet.roughKey"),
      ),
      ...marks(paced, "diamonds", "reference", t("trend.paced")),
      ...marks(firm(awake), "diamonds", "accent", t("days.awake")),
      ...marks(firm(own), "dots", "ink", t(isNights ? "days.asleep" : "trend.rate")),
    ],
    height: 160,
  };
}

function markedRate(t: Words, { rate, paced }: DayRow): Cell {
  const cell = rateCell(t, rate);
  return paced ? { ...cell, text: `${cell.text} ${t("trend.pacedMark")}` } : cell;
}

/** Rounding must not turn a few minutes into none. */
export function formatPerHour(perHour: number | null | undefined): string {
  return formatNumber(perHour, perHour && perHour < 1 ? 1 : 0);
}

/** A row for each night or recording. Where only some fit, they are the latest. */
export function dayTable(t: Words, rows: readonly DayRow[]): Table {
  const band = usualBand(rows);
  const isNights = rows.every(({ night }) => night !== undefined);
  const isOneRecording = new Set(rows.map(({ name }) => name)).size === 1;
  const against = (row: DayRow): string | undefined => {
    const side = unusual(row, band);
    return side && t(`trend.${side}`);
  };
  const table = tableOf(t, t("days.byDay"), rows, (row) => ({ name: nameOf(row), span: row.span }), [
    [t("days.column.recording"), ({ name }) => (isOneRecording ? undefined : shortened(name ?? ""))],
    [t("days.column.day"), ({ day }) => (day === undefined ? undefined : rateCell(t, day))],
    [t(isNights ? "days.column.night" : "night.column.rate"), (row) => markedRate(t, row)],
    [t("days.column.usual"), against],
    [t("days.column.disturbed"), ({ night }) => (night ? formatPerHour(night.disturbedPerHour) : undefined)],
    [t("night.column.pauses"), ({ pauses }) => numberCell(pauses)],
    [t("night.column.heartRate"), ({ heartRate }) => numberCell(heartRate)],
    [
      t("days.column.reliable"),
      ({ reliable }) => (reliable === undefined ? undefined : formatPercent(reliable)),
    ],
    [
      t("days.column.judged"),
      ({ night }) => (night ? formatPercent(night.judgedMinutes / night.minutes) : undefined),
    ],
  ]);
  const cut: Table["cut"] = (shown) => ({
    rows: table.rows.slice(-shown),
    footnote: t("sheet.earlier", { count: rows.length - shown }),
  });
  return { ...table, cut };
}

const LONGEST_NAME = 28;

/** Names differ most at their ends. */
function shortened(name: string): string {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `…${letters.slice(1 - LONGEST_NAME).join("")}` : name;
}

function bandFigure(t: Words, band: UsualBand | undefined): Figure {
  const label = t("trend.usual");
  if (!band) return { label, value: formatNumber(null), note: t("trend.tooFew") };
  const value = `${formatNumber(band.low)}–${formatNumber(band.high)}`;
  return { label, value, unit: t("unit.rate"), note: t("trend.usualFrom", { count: band.count }) };
}

/** The rows are in order of time, and there is at least one. */
export function trendSheet(t: Words, rows: readonly DayRow[]): Sheet {
  const band = usualBand(rows);
  const latest = rows.findLast(({ rate, paced }) => rate && !paced);
  const count = (side: string): number => rows.filter((row) => unusual(row, band) === side).length;
  const [above, below] = [count("above"), count("below")];
  const outside: Figure = {
    label: t("trend.outside"),
    value: String(above + below),
    unit: t("trend.outOf", { count: band?.count ?? 0 }),
    note: t("trend.sides", { above, below }),
  };
  const unanswered = rows.filter(({ rate }) => !rate).length;
  return {
    figures: [
      rateFigure(t, t("trend.latest"), latest?.rate ?? null, latest && formatDate(latest.time, "short")),
      bandFigure(t, band),
      ...(band ? [outside] : []),
    ],
    remarks: [
      ...(unanswered > 0
        ? [{ text: t("trend.unanswered", { count: unanswered, all: rows.length }), doubtful: true }]
        : []),
      { text: t("trend.caution") },
    ],
    charts: [trendChart(t, rows)],
    tables: [dayTable(t, rows)],
  };
}

import { EupneaError } from "../../../base/errors.ts";
import { differences, median, shareOf } from "../../../base/statistics.ts";
import { saysIntervals } from "../../common/intervals/recognize.ts";
import { saysEcg } from "../../common/names.ts";
import { parseNumber } from "../../common/numbers.ts";
import { epochUnit } from "../../common/timing/epoch.ts";
import type { Column } from "./columns.ts";
import { usualWidth } from "./dialect.ts";
import { stampsIn, type TimeColumn } from "./time-column.ts";

export interface Signals {
  signals: Column[];
  /** A row holds a packet: in a list, or in all its cells from the signal's on. */
  packet?: "list" | "cells";
}

/** Where rows of several kinds are mixed, the cell that marks those of the ECG or of the beat intervals. */
export interface RowFilter {
  column: number;
  text: string;
}

const LEAST_ECG_HZ = 100;
const FEWEST_SPREAD_SAMPLES = 8;

/** The column from which on a row is one packet: "sample_0" and its like, or "samples" above many cells. */
function findSpreadPacket(values: readonly Column[], width: number): Column | undefined {
  const numbered = values.filter(({ label }) => /^sample[ _]?\d+$/i.test(label));
  if (numbered.length >= 4 && numbered.at(-1) === values.at(-1)) return numbered[0];
  const last = values.findLast(({ label }) => label !== "");
  return last &&
    width > 2 * (last.index + 1) + 2 &&
    /samples|e[ck]g|values|data/i.test(last.label) &&
    last.index > 0
    ? last
    : undefined;
}

/** Whether rows come too slowly for an ECG, and each holds as many cells without a name as one would fill. */
function hasRowPerPacket(
  values: readonly Column[],
  rows: readonly string[][],
  time: TimeColumn | undefined,
): boolean {
  if (!time || values.length < FEWEST_SPREAD_SAMPLES) return false;
  const names = new Set(values.map(({ label }) => label.replace(/[\d\s_]/g, "")).filter(Boolean));
  const stamps = stampsIn(rows, time);
  const unit =
    time.unitSeconds ??
    epochUnit(stamps[0]) ??
    (values.length >= LEAST_ECG_HZ && time.evenness > 0.9 && !time.isCounter ? 1 : 0);
  const rowSeconds = median(differences(stamps)) * unit;
  const isSlow = rowSeconds > 0.05 && rowSeconds < 60 && values.length / rowSeconds >= 0.99 * LEAST_ECG_HZ;
  return names.size <= 1 && isSlow && followsOn(values, rows);
}

/** Whether a row's first sample is nearer to the last of the row above than to its own row's last. */
function followsOn(values: readonly Column[], rows: readonly string[][]): boolean {
  const step = (from: Column, to: Column, down: number): number =>
    median(
      rows
        .slice(1)
        .map(
          (row, i) =>
            Math.abs(parseNumber(row[to.index] ?? "") - parseNumber(rows[i + 1 - down][from.index] ?? "")) ||
            0,
        ),
    );
  const [first, last] = [values[0], values[values.length - 1]];
  return step(last, first, 1) <= step(first, last, 0);
}

/** Which of the columns that hold neither text nor time are read, and how. */
export function findSignals(
  values: readonly Column[],
  rows: readonly string[][],
  time: TimeColumn | undefined,
): Signals {
  const lists = values.filter(({ type }) => type === "list");
  const list = values.some(saysEcg) ? lists.find(saysEcg) : lists[0];
  if (list) return { signals: [list], packet: "list" };
  const spread = hasRowPerPacket(values, rows, time) ? values[0] : findSpreadPacket(values, usualWidth(rows));
  return spread
    ? { signals: [spread], packet: "cells" }
    : { signals: values.filter(({ type }) => type !== "list") };
}

/** Refuses rows such as "0,004,1,25", where cells that start with a zero are the fractions of others. */
export function checkCommas(name: string, rows: readonly string[][], namedColumns: number): void {
  const hasFractions = shareOf(rows, (row) => row.slice(1).some((cell) => /^0\d+$/.test(cell))) > 0.02;
  const isPadded = new Set(rows.flat().map((cell) => cell.length)).size <= 2;
  if (
    !hasFractions ||
    usualWidth(rows) <= namedColumns ||
    (namedColumns === 0 && (isPadded || usualWidth(rows) < 4))
  )
    return;
  throw new EupneaError(
    "ambiguous-text",
    `${name} seems to use commas both between its columns and as the decimal mark. Save it with semicolons or tabs between the columns.`,
  );
}

export function findRowFilter(columns: readonly Column[], rows: readonly string[][]): RowFilter | undefined {
  for (const { index } of columns.filter(({ type }) => type === "text")) {
    const cells = rows.map((row) => row[index] ?? "");
    const kinds = [...new Set(cells)];
    const text =
      kinds.find((kind) => /^(e[ck]g[\w ]{0,4}|(lead[ _]?)?(I{1,3}|V[1-6]))$/i.test(kind)) ??
      kinds.find(saysIntervals);
    const changes = differences(cells.map((cell) => Number(cell === text))).filter(
      (step) => step !== 0,
    ).length;
    // "Interval 2" may as well name a part of a workout, which lasts for many rows.
    const fewestChanges = saysIntervals(text ?? "") ? rows.length / 20 : 2;
    if (text !== undefined && !kinds.includes("") && changes > fewestChanges) return { column: index, text };
  }
  return undefined;
}

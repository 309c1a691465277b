// Columns that repeat one fact about the samples on every row.
import { commonest } from "../../../base/statistics.ts";
import { statesRate } from "../../common/names.ts";
import { parseNumber } from "../../common/numbers.ts";
import { standardUnit } from "../../common/units.ts";
import type { Column } from "./columns.ts";

export interface StatedColumns {
  rate?: Column;
  /** In Hz, if all rows agree on it. */
  sampleRate?: number;
  /** Of the samples, where it is a voltage. */
  unit?: string;
  /** The mark on Eupnea's own exports of simulated data. */
  simulated: boolean;
}

export function findStatedColumns(columns: readonly Column[], rows: readonly string[][]): StatedColumns {
  const cellsOf = ({ index }: Column): string[] =>
    [...new Set(rows.map((row) => row[index] ?? ""))].filter(Boolean);
  const usualCell = (label: RegExp): string => {
    const index = columns.find((column) => label.test(column.label))?.index ?? -1;
    return commonest(rows.map((row) => row[index] ?? "")) ?? "";
  };
  const ratesOf = (column: Column): number[] =>
    cellsOf(column).map((cell) => parseNumber(cell, column.style));
  const rate = columns.find((column) => {
    const rates = statesRate(column.label, Number.MAX_VALUE) ? ratesOf(column) : [];
    return rates.length > 0 && rates.every((value) => statesRate(column.label, value));
  });
  const rates = rate ? ratesOf(rate) : [];
  const unit = usualCell(/^units?$/i);
  return {
    rate,
    sampleRate: rates.length === 1 ? rates[0] : undefined,
    unit: standardUnit(unit).unit === "mV" ? unit : undefined,
    simulated: /^true$/i.test(usualCell(/^simulated$/)),
  };
}

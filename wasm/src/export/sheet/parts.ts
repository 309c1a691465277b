// What every sheet is put together from.
import { formatNumber, formatPercent } from "../../base/format.ts";
import type { RangedRate } from "../../base/long-types.ts";
import type { Summary } from "../../base/result-types.ts";
import type { Span } from "../../base/types.ts";
import type { Cell, Figure, Table } from "./model.ts";
import type { Words } from "./texts.ts";

/** A heading, and each item's cell. A column is left out where no item has one. */
export type Column<Item> = readonly [string, (item: Item) => Cell | string | undefined];

export function numberCell(value: number | null | undefined, digits = 0): string | undefined {
  return value === undefined ? undefined : formatNumber(value, digits);
}

/** Rounded outward, so that it claims no more than was found. */
function formatLimits({ low, high }: Pick<RangedRate, "low" | "high">): string {
  return `${Math.floor(low)}–${Math.ceil(high)}`;
}

/** A rough rate has no decimals, and says that it is rough. */
export function rateCell(t: Words, rate: RangedRate | null): Cell {
  if (!rate) return { text: formatNumber(null) };
  const note = `(${formatLimits(rate)})`;
  return rate.rough
    ? { text: t("sheet.about", { rate: formatNumber(rate.typical, 0) }), note, doubtful: true }
    : { text: formatNumber(rate.typical), note };
}

export function rateFigure(t: Words, label: string, rate: RangedRate | null, note?: string): Figure {
  const { text: value, doubtful } = rateCell(t, rate);
  const range = rate
    ? t(rate.rough ? "sheet.rough" : "sheet.range", { range: formatLimits(rate) })
    : t("rate.none");
  return { label, value, doubtful, unit: t("unit.rate"), note: note ? `${range} · ${note}` : range };
}

export function plainFigures(t: Words, { rate, heartRate, reliable }: Summary, pauses: number): Figure[] {
  return [
    { label: t("days.column.reliable"), value: formatPercent(reliable) },
    { label: t("summary.heartRate"), value: formatNumber(heartRate, 0), unit: t("unit.heartRate") },
    // Where breathing was never seen, finding no pause means nothing.
    { label: t("summary.pauses"), value: formatNumber(pauses || (rate && 0), 0) },
  ];
}

export function tableOf<Item>(
  t: Words,
  title: string,
  items: readonly Item[],
  head: (item: Item) => { name: string; span?: Span },
  all: readonly Column<Item>[],
): Table {
  const columns = all.filter(([, cell]) => items.some((item) => cell(item) !== undefined));
  const rows = items.map((item) => ({
    ...head(item),
    cells: columns
      .map(([, cell]) => cell(item) ?? "")
      .map((text) => (typeof text === "string" ? { text } : text)),
  }));
  return {
    title,
    columns: columns.map(([heading]) => heading),
    rows,
    cut: (shown) => ({
      rows: rows.slice(0, shown),
      footnote: t("sheet.more", { count: rows.length - shown }),
    }),
  };
}

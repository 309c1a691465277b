import { html, type TemplateResult } from "lit";
import type { NightFigures } from "../../../../wasm/src/page.ts";
import { formatNumber } from "../../strings/format.ts";
import type { StringKey, Translate } from "../../strings/index.ts";

/** A heading, a figure and its decimals. A column is left out where the file gives it nothing. */
const COLUMNS: readonly [StringKey, (figures: NightFigures) => number | null | undefined, number][] = [
  ["night.column.minutes", ({ minutes }) => minutes, 0],
  ["night.noAnswer", ({ minutes, judgedMinutes }) => minutes - judgedMinutes, 0],
  ["night.column.disturbed", (all) => (all.judgedMinutes > 0 ? all.disturbedMinutes : null), 0],
  ["night.column.perHour", ({ disturbedPerHour }) => disturbedPerHour, 0],
  ["night.column.scored", ({ scoredMinutes }) => scoredMinutes, 0],
  ["night.column.rate", ({ rate }) => rate, 1],
  ["night.column.heartRate", ({ heartRate }) => heartRate, 0],
  ["night.column.pauses", ({ pauses }) => pauses, 0],
  ["night.column.oxygen", ({ lowestOxygen }) => lowestOxygen, 0],
];

export function figuresTable<Row extends NightFigures>(
  t: Translate,
  title: string,
  rows: readonly Row[],
  nameOf: (row: Row) => unknown,
): TemplateResult {
  const columns = COLUMNS.filter(([, figure]) => rows.some((row: Row): boolean => figure(row) !== undefined));
  const line = (row: Row): TemplateResult => html`
    <tr>
      <th scope="row">${nameOf(row)}</th>
      ${columns.map(([, figure, digits]) => html`<td class="number">${formatNumber(figure(row), digits)}</td>`)}
    </tr>
  `;
  return html`
    <div class="scroll" role="region" aria-label=${title} tabindex="0">
      <table>
        <thead>
          <tr><th scope="col">${title}</th>${columns.map(([key]) => html`<th scope="col" class="number">${t(key)}</th>`)}</tr>
        </thead>
        <tbody>${rows.map(line)}</tbody>
      </table>
    </div>
  `;
}

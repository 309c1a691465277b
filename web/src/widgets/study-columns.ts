// The figures of a recording or a phase, as every table of them shows them.

import { css, html, nothing, type TemplateResult } from "lit";
import {
  formatPerHour,
  HF_BAND,
  isTooShort,
  missesBreathing,
  type StudyLine,
  startTimeOf,
} from "../../../wasm/src/page.ts";
import type { Column } from "../state/files/table-order.ts";
import { formatDateTime, formatDuration, formatNumber, formatPercent } from "../strings/format.ts";
import type { Translate } from "../strings/index.ts";
import { describeRough, formatPauses, formatRange, THIN_EVIDENCE } from "../strings/wording.ts";

export type FigureColumn = Exclude<Column, "recording" | "phase">;

export const PHASE_COLUMNS: readonly FigureColumn[] = [
  "rate",
  "rateSd",
  "reliable",
  "pauses",
  "heartRate",
  "rmssd",
  "sdnn",
  "rsa",
  "lf",
  "hf",
  "hfAtBreathing",
  "rejected",
];

const TEXTS: Record<FigureColumn, (line: StudyLine) => string> = {
  rate: ({ summary }) => formatNumber(summary?.rate?.typical),
  range: ({ summary }) => (summary ? formatRange(summary) : ""),
  rateSd: ({ summary }) => formatNumber(summary?.rateSd),
  reliable: (line) => formatPercent(isTooShort(line) ? undefined : line.summary?.reliable),
  pauses: ({ summary }) => formatPauses(summary?.pauses, summary?.rate),
  heartRate: ({ summary }) => formatNumber(summary?.heartRate, 0),
  rmssd: ({ summary }) => formatNumber(summary?.rmssd),
  sdnn: ({ summary }) => formatNumber(summary?.sdnn),
  rsa: ({ summary }) => formatNumber(summary?.rsa),
  lf: ({ summary }) => formatNumber(summary?.lf, 0),
  hf: ({ summary }) => formatNumber(summary?.hf, 0),
  hfAtBreathing: ({ summary }) => formatNumber(summary?.hfAtBreathing, 0),
  rejected: ({ summary }) => formatPercent(summary?.rejectedShare),
  error: ({ referenceError }) => formatNumber(referenceError, 2),
  date: ({ row }) => formatDateTime((row.work && startTimeOf(row.work)) ?? ""),
  nightRate: ({ night }) => formatNumber(night?.rate),
  disturbed: ({ night }) => formatPerHour(night?.disturbedPerHour),
  length: ({ start = 0, end = 0 }) => formatDuration(end - start),
  method: ({ row }) => row.result?.method ?? "",
};

export const studyColumnStyles = css`
  td.number { white-space: nowrap; }
  .number { padding-inline: 0.5rem; }
  .reference { display: block; white-space: normal; }
  .rate { font-size: 1.15em; font-weight: 600; }
  .thin, .flag { color: var(--doubt); }
  td .flag { position: absolute; margin-inline-start: 0.15em; font-size: 0.875em; font-weight: 400; }
  td:has(.flag) { position: relative; }
`;

/** The cells of a line. The band of HRV matters only in a table that has HRV. */
export function figureCells(
  t: Translate,
  line: StudyLine,
  columns: readonly FigureColumn[],
): TemplateResult[] {
  const flagged = missesBreathing(line.summary) && columns.includes("rsa");
  const flag = t("batch.outsideBand", HF_BAND);
  return columns.map((column: FigureColumn): TemplateResult => {
    if (column === "error" && typeof line.referenceError === "number") {
      return html`<td class="number">${TEXTS.error(line)} <span class="reference small muted">${line.row.reference?.source}</span></td>`;
    }
    if (column !== "rate") return html`<td class="number">${TEXTS[column](line)}</td>`;
    if (isTooShort(line)) return html`<td class="number muted">${t("batch.tooShort")}</td>`;
    const rough = line.summary?.rough;
    if (rough) return html`<td class="number thin">${describeRough(t, rough)}</td>`;
    const thin = (line.summary?.reliable ?? 0) < THIN_EVIDENCE;
    return html`<td class="number"><span class="rate ${thin ? "thin" : ""}">${TEXTS.rate(line)}</span>${
      flagged ? html`<span class="flag" role="img" aria-label=${flag} title=${flag}>†</span>` : nothing
    }</td>`;
  });
}

/** What goes under a table with `PHASE_COLUMNS`. */
export function measuresNote(t: Translate, lines: readonly StudyLine[]): TemplateResult {
  const flagged = lines.some(({ summary }: StudyLine): boolean => missesBreathing(summary));
  return html`<p class="measures small muted">
    ${flagged ? html`<span class="flag">† ${t("batch.outsideBand", HF_BAND)}</span>` : nothing} ${t("batch.measures")}
  </p>`;
}

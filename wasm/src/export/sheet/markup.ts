// A sheet's markup and styles. The page fills them in with Lit, and the CLI as text.
import type { Cell, Chart, Figure, Layer, Report, Row, Sheet, Table } from "./model.ts";
import { KEY, keyOf, legendOf } from "./shapes.ts";

export interface Medium<T> {
  /** A template tag that keeps text as text. */
  html(strings: TemplateStringsArray, ...values: unknown[]): T;
  plot(chart: Chart): T;
  /** A row's name, which may lead somewhere. */
  name(row: Row): T | string;
}

/** Sizes on paper are in pixels, as `fitted` counts on them. */
export const SHEET_STYLES = `
  .parts > * + * { margin-top: 0.75rem; }
  .figures { display: flex; flex-wrap: wrap; gap: 0.75rem 2.5rem; }
  .value { font-size: 1.75rem; font-weight: 550; line-height: 1.25; letter-spacing: -0.02em; }
  .value span { font-size: 0.875rem; font-weight: 400; letter-spacing: 0; }
  .doubtful { color: var(--doubt); }
  .value.doubtful { font-weight: 400; }
  .remarks .doubtful { font-weight: 500; }
  figcaption { display: flex; flex-wrap: wrap; align-items: center; gap: 0 0.875rem; min-height: 1.5rem; font-size: 0.75rem; }
  figcaption strong { margin-inline-end: auto; font-size: 0.8125rem; font-weight: 600; }
  .key { display: inline-flex; align-items: center; gap: 0.375rem; }
  .key svg { flex: none; }
  .parts figure + figure { margin-top: 0.125rem; }
  .parts :is(th, td) { padding-block: 0.25rem; }
  .parts tbody :is(th, td) { white-space: nowrap; font-variant-numeric: tabular-nums; }
  .parts thead th:first-child { color: var(--ink); font-weight: 600; }
  .parts td .small { font-size: 0.75rem; }
  .paper { font-size: 14px; }
  .paper h2, .paper .notes li { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; overflow-wrap: anywhere; }
  .paper .figures { flex-wrap: nowrap; justify-content: space-between; gap: 20px; padding-block: 10px; border-block: 1px solid var(--line); }
  .paper :is(table, thead th, td .small) { font-size: 12px; }
  .paper :is(th, td) { padding-block: 1px; line-height: 16px; }
  .paper tbody th { max-width: 280px; overflow: hidden; text-overflow: ellipsis; }
  .paper .notes { font-size: 12px; }
  .paper :is(figure, tr, .notes) { break-inside: avoid; }
`;

function doubtClass({ doubtful }: Cell | Figure): string {
  return doubtful ? "doubtful" : "";
}

function figureMarkup<T>({ html }: Medium<T>, figure: Figure): T {
  return html`<div>
    <p class="label">${figure.label}</p>
    <p class="value ${doubtClass(figure)}">${figure.value} <span class="muted">${figure.unit}</span></p>
    <p class="small muted">${figure.note}</p>
  </div>`;
}

function keyMarkup<T>({ html }: Medium<T>, layer: Layer): T {
  const { path, stroke, dash = [] } = keyOf(layer);
  const colour = `var(--${layer.tone})`;
  return html`<span class="key muted"><svg width="${KEY.width}" height="${KEY.height}" aria-hidden="true">
    <path d="${path}" fill="${stroke ? "none" : colour}" stroke="${colour}" stroke-width="${stroke ?? 0}"
      stroke-dasharray="${dash.join(" ") || "none"}" opacity="${Math.max(0.25, layer.alpha ?? 1)}" />
  </svg>${layer.label}</span>`;
}

function chartMarkup<T>(medium: Medium<T>, chart: Chart): T {
  const keys = legendOf(chart).map((layer) => keyMarkup(medium, layer));
  return medium.html`<figure><figcaption><strong>${chart.title}</strong>${keys}</figcaption>${medium.plot(chart)}</figure>`;
}

function tableMarkup<T>({ html, name }: Medium<T>, { title, columns, rows, footnote }: Table): T {
  const cell = (each: Cell): T =>
    html`<td class="number ${doubtClass(each)}">${each.text} <span class="small muted">${each.note}</span></td>`;
  return html`<div class="scroll" role="region" aria-label="${title}" tabindex="0">
    <table>
      <thead><tr><th scope="col">${title}</th>${columns.map((text) => html`<th scope="col" class="number">${text}</th>`)}</tr></thead>
      <tbody>${rows.map((row) => html`<tr><th scope="row">${name(row)}</th>${row.cells.map(cell)}</tr>`)}</tbody>
    </table>
    <p class="small muted">${footnote}</p>
  </div>`;
}

export function sheetMarkup<T>(medium: Medium<T>, { figures, remarks, charts, tables }: Sheet): T {
  const { html } = medium;
  const said = remarks.map((remark) => html`<span class="${doubtClass(remark)}">${remark.text}</span> `);
  return html`<div class="parts">
    ${figures.length > 0 ? html`<div class="figures">${figures.map((figure) => figureMarkup(medium, figure))}</div>` : ""}
    ${remarks.length > 0 ? html`<p class="remarks small">${said}</p>` : ""}
    ${charts.map((chart) => chartMarkup(medium, chart))}
    ${tables.map((table) => tableMarkup(medium, table))}
  </div>`;
}

export function reportMarkup<T>(medium: Medium<T>, report: Report): T {
  const { html } = medium;
  return html`<article class="paper parts">
    <div>
      <p class="label">${report.kind}</p>
      <h2>${report.name}</h2>
      <p class="small muted">${report.details}</p>
    </div>
    ${sheetMarkup(medium, report)}
    <ul class="notes muted">${report.notes.map((note) => html`<li>${note}</li>`)}</ul>
  </article>`;
}

// A report as one HTML file, which needs nothing else and prints as the page's does.
import { type Medium, reportMarkup, SHEET_STYLES } from "./markup.ts";
import type { Chart, Report } from "./model.ts";
import { type Area, shapeOf } from "./shapes.ts";

/** In pixels. Printing scales it to the paper. */
const WIDTH = 892;
const MARGIN = { left: 50, right: 4, top: 6, bottom: 6 };
const LINE_HEIGHT = 16;
const HALF_LETTER_WIDTH = 3.3;

const STYLES = `
  :root { --ink: #14232b; --muted: #55666f; --line: #dde4e7; --accent: #0a6c78; --doubt: #8f5a00; --danger: #b3261e; --reference: #b0348a; }
  body { width: ${WIDTH}px; margin: 2rem auto; color: var(--ink); font-family: system-ui, sans-serif; line-height: 1.45; }
  h2, p, ul, figure { margin: 0; padding: 0; list-style: none; }
  h2 { font-size: 1.125rem; font-weight: 600; }
  .muted, .label, thead th { color: var(--muted); }
  .small, .label { font-size: 0.8125rem; }
  table { width: 100%; border-collapse: collapse; }
  th, td { padding-inline: 0.75rem; border-bottom: 1px solid var(--line); font-weight: 400; text-align: start; vertical-align: bottom; }
  th:first-child { padding-inline-start: 0; }
  .number { text-align: end; }
  figure > svg { display: block; font-size: 11px; fill: var(--muted); text-anchor: middle; stroke-linejoin: round; stroke-linecap: round; }
  @media print { body { margin: 0; zoom: 0.77; } }
  ${SHEET_STYLES}`;

/** Text that is markup already. */
class Markup {
  constructor(readonly text: string) {}
}

function escaped(value: unknown): string {
  if (value instanceof Markup) return value.text;
  if (Array.isArray(value)) return value.map(escaped).join("");
  return String(value ?? "").replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function html(strings: TemplateStringsArray, ...values: unknown[]): Markup {
  return new Markup(String.raw({ raw: strings }, ...values.map(escaped)));
}

function areaOf({ x, y, height: whole }: Chart): Area {
  const below = x.show ? MARGIN.bottom : MARGIN.bottom + LINE_HEIGHT * (x.label ? 2 : 1);
  const [width, height] = [WIDTH - MARGIN.left - MARGIN.right, whole - MARGIN.top - below];
  return {
    width,
    height,
    x: (value) => (width * (value - x.range[0])) / (x.range[1] - x.range[0]),
    y: (value) => (height * (y.range[1] - value)) / (y.range[1] - y.range[0]),
  };
}

function axes({ x, y }: Chart, area: Area): Markup {
  const { width, height } = area;
  const across = [...x.ticks(width)].map(([value, text]) => {
    const at = Math.round(area.x(value));
    const isShown = !x.show && at + text.length * HALF_LETTER_WIDTH <= width + MARGIN.right;
    return html`<path d="M${at} 0v${height}" stroke="var(--line)" /><text x="${at}" y="${height + LINE_HEIGHT}">${isShown ? text : ""}</text>`;
  });
  const upward = [...y.ticks(height)].map(([value, text]) => {
    const at = Math.round(area.y(value));
    return html`<path d="M0 ${at}h${width}" stroke="var(--line)" /><text x="-5" y="${at + 4}" text-anchor="end">${text}</text>`;
  });
  return html`${across}${upward}
    <text x="${width / 2}" y="${height + 2 * LINE_HEIGHT}">${x.label}</text>
    <text transform="translate(${12 - MARGIN.left} ${height / 2}) rotate(-90)">${y.label}</text>`;
}

function plot(chart: Chart): Markup {
  const area = areaOf(chart);
  const layers = chart.layers.map((layer) => {
    const { path, stroke, dash = [] } = shapeOf(layer, area);
    const colour = `var(--${layer.tone})`;
    return html`<path d="${path}" fill="${stroke ? "none" : colour}" stroke="${colour}" stroke-width="${stroke ?? 0}"
      stroke-dasharray="${dash.join(" ") || "none"}" opacity="${layer.alpha ?? 1}" />`;
  });
  return html`<svg width="${WIDTH}" height="${chart.height}" role="img" aria-label="${chart.alternative}">
    <g transform="translate(${MARGIN.left} ${MARGIN.top})">
      ${axes(chart, area)}<svg width="${area.width}" height="${area.height}">${layers}</svg>
    </g>
  </svg>`;
}

const MEDIUM: Medium<Markup> = { html, plot, name: ({ name }) => name };

export function reportHtml(report: Report): string {
  return html`<!doctype html>
<html lang="en">
<head><meta charset="utf-8"><title>${report.name}</title><style>${new Markup(STYLES)}</style></head>
<body>${reportMarkup(MEDIUM, report)}</body>
</html>
`.text;
}

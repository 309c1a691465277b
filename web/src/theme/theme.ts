import { type CSSResult, css } from "lit";

/**
 * The short names that components use, each backed by a public `--eupnea-*` property.
 * Light or dark follows the `color-scheme` that the element inherits, so it matches its host page.
 */
const tokens = css`
  :host {
    --surface: var(--eupnea-surface, light-dark(#ffffff, #141b20));
    --ink: var(--eupnea-text, light-dark(#14232b, #e6edf0));
    --muted: var(--eupnea-muted, light-dark(#55666f, #9aabb3));
    --line: var(--eupnea-border, light-dark(#dde4e7, #2a363d));
    --accent: var(--eupnea-accent, light-dark(#0a6c78, #5cc8d2));
    --on-accent: var(--eupnea-on-accent, light-dark(#ffffff, #06262b));
    --accent-text: var(--accent);
    --accent-hover: color-mix(in srgb, var(--accent) 85%, var(--ink));
    --doubt: var(--eupnea-doubt, light-dark(#8f5a00, #e8b35a));
    --danger: var(--eupnea-danger, light-dark(#b3261e, #ff9d94));
    --reference: var(--eupnea-reference, light-dark(#b0348a, #f291d0));
    --radius: var(--eupnea-radius, 12px);
    --wash: color-mix(in srgb, var(--ink) 4%, var(--surface));
    display: block;
    min-width: 0;
    color: var(--ink);
    font-family: var(--eupnea-font, inherit);
    line-height: 1.45;
  }
  /* A host's accent may be any colour, so what is written on it or in it is derived from it. */
  @supports (color: light-dark(lch(from light-dark(red, red) min(l, 1) c h), red)) {
    :host {
      /* 1 for white and 0 for black. At a luminance of 0.179 both have the same contrast, 4.58:1. */
      --on-level: clamp(0, (0.179 - 0.2126 * r - 0.7152 * g - 0.0722 * b) * 100000, 1);
      --on-accent: var(--eupnea-on-accent, color(from var(--accent) srgb-linear var(--on-level) var(--on-level) var(--on-level)));
      --accent-hover: color-mix(in srgb, var(--accent) 85%, rgb(from var(--on-accent) calc(255 - r) calc(255 - g) calc(255 - b)));
      --accent-text: light-dark(
        lch(from var(--accent) min(l, 42) min(c, 55) h),
        lch(from var(--accent) max(l, 70) min(c, 55) h)
      );
    }
  }
`;

const text = css`
  *, *::before, *::after { box-sizing: border-box; }
  :host([hidden]), [hidden] { display: none !important; }
  h2, h3, h4, p, ul, dl, dd, figure { margin: 0; }
  h2 { font-size: 1.125rem; font-weight: 600; letter-spacing: -0.01em; }
  h3, h4 { font-size: 0.875rem; font-weight: 600; }
  ul { padding: 0; list-style: none; }
  a { color: var(--accent-text); }
  .muted { color: var(--muted); }
  .small { font-size: 0.8125rem; }
  .label { color: var(--muted); font-size: 0.8125rem; font-weight: 500; }
  .icon { flex: none; width: 1.125rem; height: 1.125rem; }
  .by-touch { display: none; }
  @media (pointer: coarse), (max-width: 30rem) {
    .by-mouse { display: none; }
    .by-touch { display: revert; }
  }
  .visually-hidden {
    position: absolute; width: 1px; height: 1px; overflow: hidden;
    clip-path: inset(50%); white-space: nowrap;
  }
`;

const controls = css`
  :focus-visible { outline: 2px solid var(--accent-text); outline-offset: 2px; }
  button, select, input, textarea { color: inherit; font: inherit; font-size: 0.875rem; accent-color: var(--accent); }
  button, select, textarea, input:is([type="number"], [type="text"], [type="datetime-local"]) {
    min-height: 2.25rem; max-width: 100%; padding: 0.25rem 0.75rem;
    border: 1px solid color-mix(in srgb, var(--muted) 35%, var(--line));
    border-radius: calc(var(--radius) * 2 / 3); background: var(--surface);
  }
  textarea, input:is([type="number"], [type="text"], [type="datetime-local"]) { border-color: var(--muted); }
  textarea { width: 100%; resize: vertical; }
  input:is([type="checkbox"], [type="radio"]) { flex: none; width: 1.125rem; height: 1.125rem; margin: 0; }
  button {
    display: inline-flex; align-items: center; justify-content: center; gap: 0.4rem;
    font-weight: 500; cursor: pointer;
  }
  button:hover { background: var(--wash); }
  button:disabled, button[aria-disabled="true"] { opacity: 0.5; cursor: default; }
  button.primary { border-color: transparent; background: var(--accent); color: var(--on-accent); }
  button.primary:hover { background: var(--accent-hover); }
  button.quiet { padding-inline: 0.5rem; border-color: transparent; }
  button.quiet:not(:hover) { background: none; }
  button.unsaved::before { content: ""; width: 0.5rem; height: 0.5rem; border-radius: 50%; background: var(--doubt); }
  button.link {
    min-height: 1.5rem; padding: 0; border: 0; background: none; color: var(--accent-text);
    font-size: inherit; text-align: start; vertical-align: baseline; display: inline-block; text-decoration: underline; text-underline-offset: 0.2em;
    text-decoration-color: color-mix(in srgb, currentColor 35%, transparent);
  }
  button[aria-pressed="true"] {
    border-color: var(--accent); background: color-mix(in srgb, var(--accent) 10%, var(--surface));
  }
  label { display: inline-flex; align-items: center; gap: 0.5rem; min-height: 1.5rem; font-size: 0.875rem; }
  fieldset { min-width: 0; margin: 0; padding: 0; border: 0; }
  legend { padding: 0; }
  summary { cursor: pointer; }
  progress {
    width: 100%; height: 0.375rem; overflow: hidden; border: 0; border-radius: 1rem;
    appearance: none; background: var(--line);
  }
  progress::-webkit-progress-bar { background: var(--line); }
  progress::-webkit-progress-value { background: var(--accent); }
  progress::-moz-progress-bar { background: var(--accent); }
`;

const blocks = css`
  .card { padding: 1.25rem; border: 1px solid var(--line); border-radius: var(--radius); background: var(--surface); }
  dialog.card {
    width: min(26rem, 100vw - 1.5rem); max-width: none; color: inherit; box-shadow: 0 1rem 3rem rgb(0 0 0 / 0.25);
  }
  dialog::backdrop { background: rgb(0 0 0 / 0.35); }
  .row { display: flex; flex-wrap: wrap; align-items: center; gap: 0.5rem; }
  .stack { display: grid; grid-template-columns: minmax(0, 1fr); align-content: start; gap: 1rem; }
  .pair { flex-wrap: nowrap; gap: 0; }
  .push { margin-inline-start: auto; }
  .badge {
    padding: 0.125rem 0.5rem; border-radius: 1rem; font-size: 0.75rem; font-weight: 600; white-space: nowrap;
    color: var(--doubt); background: color-mix(in srgb, var(--doubt) 10%, var(--surface));
  }
  .notice {
    --tone: var(--doubt);
    padding: 0.75rem 1rem; font-size: 0.875rem; overflow-wrap: anywhere;
    border: 1px solid color-mix(in srgb, var(--tone) 35%, var(--surface));
    border-radius: calc(var(--radius) * 2 / 3); background: color-mix(in srgb, var(--tone) 7%, var(--surface));
  }
  .notice.error { --tone: var(--danger); }
  .scroll { position: relative; overflow: auto; }
  table { width: 100%; border-collapse: collapse; font-size: 0.875rem; }
  th, td { padding: 0.5rem 0.75rem; border-bottom: 1px solid var(--line); text-align: start; }
  th { font-weight: 500; }
  thead th { color: var(--muted); font-size: 0.8125rem; vertical-align: bottom; }
  tbody tr:last-child > * { border-bottom: 0; }
  tr > :first-child { padding-inline-start: 0; }
  .number { font-variant-numeric: tabular-nums; text-align: end; }
  @media (max-width: 30rem) { .card { padding: 0.875rem; } }
`;

/** The styles that every component starts from. */
export const theme: CSSResult[] = [tokens, text, controls, blocks];
